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

const common: Options = { target: 'es2022', removeNodeProtocol: false };

export default defineConfig([
  { ...common, entry, outDir: 'dist/node', format: ['esm', 'cjs'], dts: true, clean: true },
  {
    ...common,
    entry,
    outDir: 'dist/browser',
    format: 'esm',
    platform: 'browser',
    esbuildPlugins: [withoutNodeZlib],
    clean: true,
  },
  // The command is one CommonJS file, because Node starts that sooner than a graph of ES modules.
  { ...common, entry: ['bin/wxx.ts'], outDir: 'dist', format: 'cjs' },
]);
