/**
 * The game master's window. It shows things and takes input; all work on maps is done in workers (`../worker`, run
 * from `jobs/`). Its parts share one state (`state.ts`). From opening a map to the players' window, the steps are:
 *
 * 1. `opening/` reads a file, offers a repair or to carry fog over, and makes an `OpenMap` (`open-map.ts`).
 * 2. `showing.ts` has a worker draw the map, and shows it in the `MapView` (`map-view.ts`, with `../map`).
 * 3. `tabs/` explores the map, paints fog, reveals things, makes downloads and compares maps. Each edit goes to the
 *    `OpenMap`, which has the undo history. A download is listed in `tabs/download.ts` and in `Product`
 *    (`../messages.ts`), and made in `../worker/make.ts`.
 * 4. `players/feed.ts` has the player copy drawn after each edit, and sends the pictures to the players' window or the
 *    preview. Both are a `PlayersScreen` (`../players`).
 * 5. `remember/` keeps the map and its edits in the browser, if the user asks for that. `remember/format.ts` says
 *    what is stored.
 */
import { warmUpWorkers } from './jobs/spare-workers.ts';
import { setUpLayers } from './layers.ts';
import { setUpLayout } from './layout.ts';
import { MapView } from './map-view.ts';
import { setUpDropping } from './opening/dropping.ts';
import { setUpOpening } from './opening/opening.ts';
import { setUpPreview } from './players/preview.ts';
import { setUpPlayersWindow } from './players/window.ts';
import { setUpRemembering } from './remember/remembering.ts';
import { setUpShowing } from './showing.ts';
import { setUpCompareTab } from './tabs/compare.ts';
import { setUpDownloadTab } from './tabs/download.ts';
import { setUpExploreTab } from './tabs/explore.ts';
import { setUpFogTab } from './tabs/fog.ts';
import { setUpLeftOut } from './tabs/left-out.ts';
import { setUpUndo } from './undo.ts';

const view = new MapView();
setUpLayout();
// The players' screens are the first to hear of an edit.
setUpPlayersWindow(view);
const printForPlayers = setUpPreview(view);
setUpOpening();
setUpShowing(view);
setUpLayers(view);
setUpUndo();
setUpExploreTab(view);
setUpFogTab(view);
setUpDownloadTab(printForPlayers);
setUpLeftOut();
setUpDropping(setUpCompareTab(view));
setUpRemembering(view);
warmUpWorkers();
