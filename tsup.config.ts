import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { defineConfig, type Options } from 'tsup';

const entry = ['streams/index.ts', 'streams/service-worker.ts', 'streams/polyfill.ts'];

/** Swaps the one module that imports `node:zlib` for the one that says it is absent. */
const withoutNodeZlib: NonNullable<Options['esbuildPlugins']>[number] = {
  name: 'without-node-zlib',
  setup(build) {
    build.onResolve({ filter: /\/native\.ts$/ }, () => ({ path: resolve('streams/engines/no-native.ts') }));
  },
};

/** Libraries that are built into the command. */
const BUNDLED = ['commander', 'string-width', 'get-east-asian-width', 'strip-ansi', 'ansi-regex'];

function licence(name: string): string {
  const folder = resolve('node_modules', name);
  const file = readdirSync(folder).find((entry) => /^license/i.test(entry)) as string;
  return `/*! ${name}\n${readFileSync(resolve(folder, file), 'utf8')}*/`;
}

const common: Options = { target: 'es2022', removeNodeProtocol: false };

export default defineConfig([
  { ...common, entry, outDir: 'dist/node', format: ['esm', 'cjs'], dts: true },
  {
    ...common,
    // An entry for each stage splits the code finely, so that a bundler can leave out what is not used.
    entry: [...entry, 'streams/*-stream.ts'],
    outDir: 'dist/browser',
    format: 'esm',
    platform: 'browser',
    esbuildPlugins: [withoutNodeZlib],
  },
  {
    ...common,
    entry: { wxx: 'bin/launcher.ts', 'deflate-worker': 'bin/deflate-worker.ts' },
    outDir: 'dist',
    format: 'cjs',
  },
  // Most runs of the command are short, so it is one script with a compile cache; see `bin/launcher.ts`.
  {
    ...common,
    entry: { command: 'bin/wxx.ts' },
    outDir: 'dist',
    format: 'cjs',
    noExternal: [...BUNDLED, 'node:child_process'],
    minifyWhitespace: true,
    banner: { js: '(function (require, __dirname) {' },
    footer: { js: `});\n${BUNDLED.map(licence).join('\n')}` },
    esbuildOptions(options) {
      // Commander loads this for subcommands that are programs of their own, and we have none.
      options.alias = { 'node:child_process': 'node:fs' };
    },
  },
]);
