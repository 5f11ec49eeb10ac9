// Builds dist/wxx.html, the page, from app/ and the package's built browser entry.
// The build calls it. After a build, `node scripts/page.mjs` makes the page alone.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const read = (path) => readFileSync(resolve(root, path), 'utf8');
const hashOf = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** One file of app/ with all that it imports, and the folders of the packages that went into it. */
async function bundle(path, define = {}) {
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
    define,
  });
  const inputs = Object.keys(Object.values(metafile.outputs)[0].inputs);
  // Our built files hold some packages themselves, each under a comment with its path.
  const sources = inputs.flatMap((input) =>
    input.startsWith('dist/') ? (read(input).match(/(?<=^\/\/ )\S+$/gm) ?? []) : input,
  );
  const packages = sources.flatMap((source) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(source)?.[0] ?? []);
  return { text: outputFiles[0].text.trim(), packages };
}

/** The page travels alone, so it carries our licence and those of the packages in it. */
function licencesOf(folders) {
  const notices = ['.', ...new Set(folders.sort())].map((folder) => {
    const { name, version } = JSON.parse(read(`${folder}/package.json`));
    const file = readdirSync(resolve(root, folder)).find((each) => /^licen[cs]e/i.test(each));
    if (!file) throw new Error(`${name} is in the page, but has no licence file`);
    return `${name} ${version}\n\n${read(`${folder}/${file}`).trim()}`;
  });
  return `<!--\n${notices.join('\n\n\n').replace(/-{2,}/g, '-')}\n-->\n`;
}

/** What a stage of the built package makes of the example island. */
async function fromIsland(stageOf) {
  const wxx = await import('wxx-streams');
  const island = await wxx.readMap(readFileSync(`${root}examples/island.wxx`));
  let text = '';
  for await (const chunk of wxx.streamMap(island).pipeThrough(stageOf(wxx))) text += chunk;
  return text;
}

/** Nothing may load or be sent, and only our own code may run. The atlas's panel is in a frame that inherits this. */
async function policyFor(script, style) {
  const atlas = await fromIsland(({ AtlasStream }) => new AtlasStream());
  const allowedInAtlas = (kind) => new RegExp(`${kind}-src ('.*?')`).exec(atlas)[1];
  return [
    "default-src 'none'",
    `script-src ${hashOf(script)} ${allowedInAtlas('script')}`,
    `style-src ${hashOf(style)} ${allowedInAtlas('style')}`,
    'worker-src blob:',
    'img-src blob: data:',
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}

export async function pageText() {
  const [worker, style, panelStyle] = await Promise.all(
    ['worker/main.ts', 'styles/main.css', 'styles/atlas-panel.css'].map((path) => bundle(path)),
  );
  const page = await bundle('page/main.ts', {
    WORKER_CODE: JSON.stringify(worker.text),
    ATLAS_PANEL_STYLE: JSON.stringify(panelStyle.text),
  });
  // esbuild escapes `</script`. The start of a comment would also change how the element is read.
  const script = page.text.replaceAll('<!--', '\\x3c!--');
  const island = await fromIsland(({ SvgRenderStream }) => new SvgRenderStream({ grid: true }));
  const parts = {
    '{{policy}}': await policyFor(script, style.text),
    '{{island}}': `data:image/svg+xml;base64,${Buffer.from(island).toString('base64')}`,
    '<!--style-->': `<style>${style.text}</style>`,
    '<!--script-->': `<script>${script}</script>`,
  };
  const html = read('app/page.html').replace(/\{\{\w+}}|<!--.*?-->/g, (slot) => parts[slot] ?? '');
  return html + licencesOf([...worker.packages, ...page.packages]);
}

export async function buildPage() {
  writeFileSync(`${root}dist/wxx.html`, await pageText());
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await buildPage();
