// Makes dist/standalone from dist/browser: files that need no bundler and no other file.
import { build } from 'esbuild';

const common = {
  bundle: true,
  minify: true,
  metafile: true,
  target: 'es2022',
  conditions: ['worker'],
  banner: {
    js: '/*! wxx-streams, MIT. The licences of the libraries in this file are in dist/LICENSES.txt of the package. */',
  },
};

const moduleOf = (contents) => ({ stdin: { contents, resolveDir: '.' }, format: 'esm' });

const FILES = {
  'wxx-streams.js': moduleOf("export * from 'wxx-streams'; export * from 'wxx-streams/service-worker';"),
  'polyfill.js': moduleOf("import 'wxx-streams/polyfill';"),
  // A classic script, since that is the kind of service worker that every browser has.
  'wxx-service-worker.js': { entryPoints: ['examples/service-worker/worker.js'], format: 'iife' },
};

/** Gives the names of the packages whose code the files hold. */
export async function buildStandalone() {
  const results = await Promise.all(
    Object.entries(FILES).map(([name, options]) =>
      build({ ...common, ...options, outfile: `dist/standalone/${name}` }),
    ),
  );
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  return inputs.flatMap((path) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? []);
}
