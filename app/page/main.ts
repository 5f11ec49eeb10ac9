/** The page. It shows things and takes input; all work on maps is done in `../worker`. */

import { openDropsOn } from './dropping.ts';
import { setUpFrame } from './frame.ts';
import { MapView } from './map/map-view.ts';
import { setUpOpening } from './opening.ts';
import { setUpShowing } from './showing.ts';
import { warmUpWorker } from './spare-worker.ts';
import { setUpCompareTab } from './tabs/compare.ts';
import { setUpDownloadTab } from './tabs/download.ts';
import { setUpFogTab } from './tabs/fog.ts';
import { setUpLeftOut } from './tabs/left-out.ts';

const view = new MapView();
setUpFrame();
setUpOpening();
setUpShowing(view);
setUpFogTab(view);
setUpDownloadTab();
setUpLeftOut();
setUpCompareTab(view);
openDropsOn(document);
warmUpWorker();
