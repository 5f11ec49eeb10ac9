/** A file and all that it imports, as the text of one script or style sheet. See `scripts/bundle-plugin.mjs`. */
declare module '*?bundle' {
  const bundle: { text: string; hash: string };
  export default bundle;
}
