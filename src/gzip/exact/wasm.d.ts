/** A file of AssemblyScript, as the bytes of its WebAssembly. See `scripts/bundle-plugin.mjs`. */
declare module '*?wasm' {
  const bytes: number[];
  export default bytes;
}
