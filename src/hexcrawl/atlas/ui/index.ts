/**
 * The parts of the user interface that the atlas and the page (`app/`) share. They run only in a browser, and this is
 * the one module of `src` that the page imports. Their styles are in `ui.css`.
 *
 * - `sheet.ts` shows pictures of a map through a camera (`camera.ts`), and keeps their names readable (`names.ts`).
 * - `controls.ts` moves the camera by pointer, key and button.
 * - `panel.ts` is the search box (`search.ts`) above the page of a hex or a lore entry (`pages.ts`).
 */
export { FOG } from '../../../render/look/terrain-look.ts';
export { UNDER_FOG, whySecretInWords } from '../why-secret.ts';
export type { Camera, View } from './camera.ts';
export { type Painter, watchKeys, watchPointers, zoomButtons } from './controls.ts';
export { type Child, element } from './elements.ts';
export { plainMapName } from './names.ts';
export { Panel } from './panel.ts';
export { Sheet, type SheetPicture, svgPicture } from './sheet.ts';
