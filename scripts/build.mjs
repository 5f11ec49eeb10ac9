// Builds dist/ afresh: the code as tsup.config.ts describes it, the declarations, and what travels with them.
// `--no-types` leaves out the declarations, which take most of the time.

import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import esbuild from 'esbuild';
import tsup from 'tsup';
import { buildFonts } from './fonts.mjs';
import { ALWAYS_BUNDLED, htmlParserAlone, IN_COMMAND, shakableClipper } from './libraries.mjs';
import { licencesFor } from './notices.mjs';
import { buildPage } from './page.mjs';
import { buildStandalone } from './standalone.mjs';

/** It checks no types, which would triple its time. That is the job of `npm run typecheck`. */
const buildDeclarations = () =>
  tsup.build({
    config: false,
    silent: true,
    entry: ['index', 'service-worker', 'polyfill', 'node', 'png'].map((name) => `streams/${name}.ts`),
    outDir: 'dist/node',
    format: ['esm', 'cjs'],
    dts: { only: true, compilerOptions: { noCheck: true } },
  });

/** The package says that its chunks have no side effects, so bundlers skip these imports, and esbuild warns of each. */
function dropBareChunkImports(folder) {
  for (const name of readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.js'))) {
    const code = readFileSync(`${folder}/${name}`, 'utf8');
    const shorter = code.replace(/^import "[./]+chunk-\w+\.js";\n/gm, '');
    if (shorter !== code) writeFileSync(`${folder}/${name}`, shorter);
  }
}

/** Bundles each library into a file of its own for the command, and gives esbuild's metafile. */
async function bundleLibraries(names, options) {
  const { metafile } = await esbuild.build({
    entryPoints: Object.fromEntries(names.map((name) => [name, name])),
    outdir: 'dist/libraries',
    outExtension: { '.js': '.cjs' },
    external: ['entities'],
    plugins: [htmlParserAlone, shakableClipper],
    bundle: true,
    metafile: true,
    platform: 'node',
    target: 'node20',
    ...options,
  });
  return metafile;
}

async function buildCode() {
  await tsup.build({ silent: true });
  for (const folder of ['dist/node', 'dist/browser']) dropBareChunkImports(folder);
  buildFonts();
  const [standalone, besideCommand, inCommand] = await Promise.all([
    buildStandalone(),
    bundleLibraries(ALWAYS_BUNDLED, { minify: true }),
    // These are in the command already. This only finds the packages that they bring along.
    bundleLibraries(IN_COMMAND, { write: false }),
    buildPage(),
  ]);
  writeFileSync('dist/LICENSES.txt', licencesFor(...standalone, besideCommand, inCommand));
}

rmSync('dist', { recursive: true, force: true });
await Promise.all([process.argv.includes('--no-types') || buildDeclarations(), buildCode()]);
