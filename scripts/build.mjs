// Builds dist/ afresh, adds what travels with it, and then makes the compile cache of the command.
// `--no-types` leaves out the declarations, which take most of the time.

import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import esbuild from 'esbuild';
import { build } from 'tsup';
import { bundledLicences, MODULES_ONLY } from './notices.mjs';
import { buildPage } from './page.mjs';
import { buildStandalone } from './standalone.mjs';

const FONT = 'node_modules/@expo-google-fonts/noto-sans';

/** The package says that its chunks have no side effects, so bundlers skip these imports, and esbuild warns of each. */
function dropBareChunkImports(folder) {
  for (const name of readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.js'))) {
    const code = readFileSync(`${folder}/${name}`, 'utf8');
    writeFileSync(`${folder}/${name}`, code.replace(/^import "[./]+chunk-\w+\.js";\n/gm, ''));
  }
}

rmSync('dist', { recursive: true, force: true });
await build({ silent: true });
dropBareChunkImports('dist/browser');
await esbuild.build({
  entryPoints: Object.fromEntries(MODULES_ONLY.map((name) => [name, name])),
  outdir: 'dist/libraries',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  minify: true,
  platform: 'node',
  target: 'node20',
});
for (const face of ['400Regular', '700Bold', '400Regular_Italic', '700Bold_Italic'])
  cpSync(`${FONT}/${face}/NotoSans_${face}.ttf`, `dist/fonts/NotoSans_${face}.ttf`);
cpSync(`${FONT}/LICENSE_FONT`, 'dist/fonts/OFL.txt');
writeFileSync('dist/LICENSES.txt', bundledLicences(await buildStandalone()));
await buildPage();
// Node's own flags are part of a cache's identity, so this is a plain run with the launcher as a module.
for (const words of [['info'], ['convert', '--to', 'wxx']])
  execFileSync(process.execPath, ['scripts/save-cache.cjs', ...words, 'examples/island.wxx'], {
    stdio: ['ignore', 'ignore', 'inherit'],
  });
