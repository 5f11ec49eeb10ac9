// Makes dist/standalone from dist/browser: files that need no bundler and no other file.
import { mkdirSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { licencesFor } from './notices.mjs';

const common = {
  bundle: true,
  minify: true,
  metafile: true,
  write: false,
  target: 'es2022',
  conditions: ['worker'],
  legalComments: 'none',
  banner: {
    js: '/*! wxx-streams. Its licence, and those of the libraries in it, are at the end of this file. */',
  },
};

const moduleOf = (contents) => ({ stdin: { contents, resolveDir: '.' }, format: 'esm' });

const FILES = {
  'wxx-streams.js': moduleOf("export * from 'wxx-streams'; export * from 'wxx-streams/service-worker';"),
  'polyfill.js': moduleOf("import 'wxx-streams/polyfill';"),
  // A classic script, since that is the kind of service worker that every browser has.
  'wxx-service-worker.js': { entryPoints: ['examples/service-worker/worker.js'], format: 'iife' },
};

async function buildFile([name, options]) {
  const { outputFiles, metafile } = await build({ ...common, ...options });
  const licences = licencesFor(metafile).replaceAll('*/', '* /');
  writeFileSync(`dist/standalone/${name}`, `${outputFiles[0].text}/*!\n${licences}*/\n`);
  return metafile;
}

/** Gives esbuild's metafile for each file. */
export function buildStandalone() {
  mkdirSync('dist/standalone', { recursive: true });
  return Promise.all(Object.entries(FILES).map(buildFile));
}
