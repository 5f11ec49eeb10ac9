/** What `scripts/page.mjs` puts into the page's script. */

/** The whole script of the worker. */
declare const WORKER_CODE: string;
/** The whole document of the players' window. */
declare const PLAYERS_WINDOW_HTML: string;

declare module '*.wxx' {
  const bytes: Uint8Array<ArrayBuffer>;
  export default bytes;
}
