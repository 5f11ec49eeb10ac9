// Builds dist/wxx.html, the page, from app/ and the package's built browser entry.
// The build calls it. After a build, `node scripts/page.mjs` makes the page alone.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { licencesFor } from './notices.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const read = (path) => readFileSync(resolve(root, path), 'utf8');
const hashOf = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** One file of app/ with all that it imports. Each of `texts` becomes a constant in it. */
async function bundle(path, texts = {}) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: [`app/${path}`],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    target: ['es2022', 'safari16.4'],
    loader: { '.wxx': 'binary' },
    legalComments: 'none',
    define: Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, JSON.stringify(text)])),
  });
  // esbuild escapes `</script`. The start of a comment would also change how a script element is read.
  return { text: outputFiles[0].text.trim().replaceAll('<!--', '\\x3c!--'), metafile };
}

/** Nothing may load or be sent, and only these scripts and styles may run. */
function policyFor(scripts, styles, hasWorkers) {
  const hashes = (bundles) => bundles.map(({ text }) => hashOf(text)).join(' ');
  return [
    "default-src 'none'",
    // The workers pack maps with WebAssembly. This allows no `eval` of JavaScript.
    `script-src ${hashes(scripts)}${hasWorkers ? " 'wasm-unsafe-eval'" : ''}`,
    `style-src ${hashes(styles)}`,
    ...(hasWorkers ? ['worker-src blob:'] : []),
    'img-src blob: data:',
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}

/** Fills in the `{{slots}}`, the style and the script of an HTML file of app/, and drops its other comments. */
function documentOf(path, script, style, slots) {
  const parts = {
    ...slots,
    '<!--style-->': `<style>${style.text}</style>`,
    '<!--script-->': `<script>${script.text}</script>`,
  };
  return read(`app/${path}`).replace(/\{\{\w+}}|<!--.*?-->/g, (slot) => parts[slot] ?? '');
}

async function islandPicture() {
  const wxx = await import('wxx-streams');
  const island = await wxx.readMap(readFileSync(`${root}examples/island.wxx`));
  let svg = '';
  for await (const chunk of wxx.streamMap(island).pipeThrough(new wxx.SvgRenderStream({ grid: true })))
    svg += chunk;
  return `data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')}`;
}

export async function pageText() {
  const [worker, style, playersScript, playersStyle] = await Promise.all(
    ['worker/main.ts', 'styles/main.css', 'players/main.ts', 'styles/players-window.css'].map((path) =>
      bundle(path),
    ),
  );
  const playersWindow = documentOf('players/window.html', playersScript, playersStyle, {
    '{{policy}}': policyFor([playersScript], [playersStyle], false),
  });
  const script = await bundle('page/main.ts', {
    WORKER_CODE: worker.text,
    PLAYERS_WINDOW_HTML: playersWindow,
  });
  const html = documentOf('page.html', script, style, {
    // The players' window is held to the page's policy as well as to its own.
    '{{policy}}': policyFor([script, playersScript], [style, playersStyle], true),
    '{{island}}': await islandPicture(),
  });
  // The page travels alone, so it carries our licence and those of the packages in it.
  return `${html}<!--\n${licencesFor(worker.metafile, script.metafile).replace(/-{2,}/g, '-')}-->\n`;
}

export async function buildPage() {
  writeFileSync(`${root}dist/wxx.html`, await pageText());
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await buildPage();
