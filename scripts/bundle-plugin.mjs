// Gives the build and the tests two kinds of import:
// - './file?bundle' is that file, bundled and minified, as text with its hash for a content policy.
// - './file?wasm' is that file of AssemblyScript, compiled, as an array of bytes.
import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import { build } from 'esbuild';
import { compileWasm } from './compile-wasm.mjs';

async function bundleAsText(path) {
  const { outputFiles } = await build({
    entryPoints: [path],
    bundle: true,
    minify: true,
    target: ['es2022', 'safari16'],
    write: false,
  });
  const text = outputFiles[0].text.trim();
  const hash = `sha256-${createHash('sha256').update(text).digest('base64')}`;
  return { text, hash };
}

const MAKERS = { bundle: bundleAsText, wasm: async (path) => [...(await compileWasm(path))] };
const SPECIFIER = /^(.*)\?(bundle|wasm)$/;

const moduleFor = async (path, kind) => `export default ${JSON.stringify(await MAKERS[kind](path))};`;

export const forEsbuild = {
  name: 'generated-imports',
  setup(builder) {
    builder.onResolve({ filter: SPECIFIER }, ({ path, resolveDir }) => {
      const [, file, kind] = SPECIFIER.exec(path);
      return {
        path: path.replace(/\W/g, '_'),
        namespace: 'generated',
        pluginData: [resolve(resolveDir, file), kind],
      };
    });
    builder.onLoad({ filter: /./, namespace: 'generated' }, async ({ pluginData }) => ({
      contents: await moduleFor(...pluginData),
    }));
  },
};

export const forVite = {
  name: 'generated-imports',
  enforce: 'pre',
  resolveId(id, importer) {
    const [, file, kind] = SPECIFIER.exec(id) ?? [];
    // The ending keeps Vite from taking the module for a style sheet.
    return kind && `\0${resolve(importer, '..', file)}.as-${kind}`;
  },
  load(id) {
    const [, path, kind] = /^\0(.*)\.as-(bundle|wasm)$/.exec(id) ?? [];
    return kind && moduleFor(path, kind);
  },
};
