import { basename, resolve } from 'node:path';
import { defineConfig, type Options } from 'tsup';
import { QUICK_COMMANDS } from './bin/scripts.ts';
import { forEsbuild } from './scripts/bundle-plugin.mjs';
import {
  ALWAYS_BUNDLED,
  htmlParserAlone,
  IN_COMMAND,
  PAKO_FIELDS,
  shakableClipper,
  shakablePako,
} from './scripts/libraries.mjs';
import { staticImports } from './scripts/static-imports.mjs';

type Plugin = NonNullable<Options['esbuildPlugins']>[number];

const everywhere = ['streams/index.ts', 'streams/service-worker.ts', 'streams/polyfill.ts'];

/** Swaps the modules that lead to `node:zlib`, threads and Skia for those that do without them. */
const withoutNode: Plugin = {
  name: 'without-node',
  setup(build) {
    build.onResolve({ filter: /\/native\.ts$/ }, () => ({ path: resolve('streams/engines/no-native.ts') }));
    build.onResolve({ filter: /\/skia-canvas\.ts$/ }, () => ({
      path: resolve('streams/render/offscreen-canvas.ts'),
    }));
  },
};

/** Commander loads `node:child_process`, which is slow, for subcommands that are programs of their own. We have none. */
const commanderWithoutProcesses: Plugin = {
  name: 'commander-without-processes',
  setup(build) {
    build.onResolve({ filter: /^node:child_process$/ }, ({ importer, path }) => ({
      path: /[\\/]commander[\\/]/.test(importer) ? 'node:fs' : path,
      external: true,
    }));
  },
};

/** Leaves large libraries out of the command's script, which every run reads. */
const besideCommand: Plugin = {
  name: 'beside-command',
  setup(build) {
    const filter = new RegExp(`^(${ALWAYS_BUNDLED.join('|')})$`);
    build.onResolve({ filter }, ({ path }) => ({ path: `./libraries/${path}.cjs`, external: true }));
  },
};

/** The launcher gives the quick script no other command, so it never asks for these. */
const onlyQuickCommands: Plugin = {
  name: 'only-quick-commands',
  setup(build) {
    build.onResolve({ filter: /^\.\/commands\// }, ({ path }) =>
      QUICK_COMMANDS.includes(basename(path, '.ts')) ? undefined : { path, external: true },
    );
  },
};

const common: Options = { target: 'es2022', removeNodeProtocol: false, esbuildPlugins: [forEsbuild] };

/** Most runs of the command are short, so it is one script with a compile cache; see `bin/launcher.ts`. */
const script = (name: string, ...plugins: Plugin[]): Options => ({
  ...common,
  entry: { [name]: 'bin/wxx.ts' },
  outDir: 'dist',
  format: 'cjs',
  noExternal: [...IN_COMMAND, ...ALWAYS_BUNDLED, 'node:child_process'],
  esbuildPlugins: [forEsbuild, besideCommand, commanderWithoutProcesses, ...plugins],
  minify: true,
  define: { 'import.meta.url': 'libraryUrl' },
  banner: { js: '(function (require, libraryUrl) {' },
  footer: { js: '});' },
  esbuildOptions(options) {
    options.supported = { 'dynamic-import': false };
  },
});

const forNode: Options = {
  ...common,
  entry: [...everywhere, 'streams/node.ts', 'streams/png.ts'],
  outDir: 'dist/node',
  // The entries share their classes, so that `instanceof WxxError` holds across them.
  splitting: true,
  noExternal: ALWAYS_BUNDLED,
  esbuildPlugins: [forEsbuild, htmlParserAlone, shakableClipper],
};

export default defineConfig([
  { ...forNode, format: 'esm' },
  // With `treeshake`, Rollup makes the CommonJS. tsup's other way to split it cannot parse all of ES2022.
  { ...forNode, format: 'cjs', treeshake: true },
  {
    ...common,
    // An entry for each stage splits the code finely, so that a bundler can leave out what is not used.
    entry: [...everywhere, 'streams/**/*-stream.ts'],
    outDir: 'dist/browser',
    format: 'esm',
    platform: 'browser',
    esbuildPlugins: [forEsbuild, withoutNode, staticImports, htmlParserAlone, shakableClipper, shakablePako],
    noExternal: ['pako', ...ALWAYS_BUNDLED],
    esbuildOptions(options) {
      // This inlines constants, which a bundler of these files can no longer tell from variables.
      options.minifySyntax = true;
      options.mangleProps = PAKO_FIELDS;
      // The `browser` condition would pick a Markdown library that needs `document`.
      options.conditions = ['worker', 'module'];
    },
  },
  {
    ...common,
    entry: { wxx: 'bin/launcher.ts', 'node/wxx-deflate-thread': 'streams/engines/thread-main.ts' },
    outDir: 'dist',
    format: 'cjs',
  },
  script('command'),
  script('quick', onlyQuickCommands),
]);
