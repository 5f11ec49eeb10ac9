// Makes `import x from './file?bundle'` give that file, bundled and minified, as text with its hash for a content policy.
import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import { build } from 'esbuild';

async function moduleFor(path) {
  const { outputFiles } = await build({
    entryPoints: [path],
    bundle: true,
    minify: true,
    target: ['es2022', 'safari16'],
    write: false,
  });
  const text = outputFiles[0].text.trim();
  const hash = `sha256-${createHash('sha256').update(text).digest('base64')}`;
  return `export default ${JSON.stringify({ text, hash })};`;
}

export const forEsbuild = {
  name: 'bundle-as-text',
  setup(builder) {
    builder.onResolve({ filter: /\?bundle$/ }, ({ path, resolveDir }) => ({
      path: path.replace(/\W/g, '_'),
      namespace: 'bundle',
      pluginData: resolve(resolveDir, path.replace('?bundle', '')),
    }));
    builder.onLoad({ filter: /./, namespace: 'bundle' }, async ({ pluginData }) => ({
      contents: await moduleFor(pluginData),
    }));
  },
};

export const forVite = {
  name: 'bundle-as-text',
  enforce: 'pre',
  // The ending keeps Vite from taking the module for a style sheet.
  resolveId: (id, importer) =>
    id.endsWith('?bundle') ? `\0${resolve(importer, '..', id.replace('?bundle', ''))}.bundle` : undefined,
  load: (id) => (/^\0.*\.bundle$/.test(id) ? moduleFor(id.slice(1, -'.bundle'.length)) : undefined),
};
