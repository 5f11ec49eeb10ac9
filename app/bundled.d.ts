/** What `scripts/page.mjs` puts into the page's script. */

/** The whole script of the worker. */
declare const WORKER_CODE: string;
/** The style sheet for the atlas's panel. */
declare const ATLAS_PANEL_STYLE: string;

declare module '*.wxx' {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}
