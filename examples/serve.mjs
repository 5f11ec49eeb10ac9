// Builds the page and the service worker example, and serves them on loopback.
// Usage: npm run viewer [-- PORT], or with --write to only leave them in their folders, for a static host.
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build, context } from 'esbuild';
import { pageText } from '../scripts/page.mjs';

const folder = fileURLToPath(new URL('.', import.meta.url));
const options = {
  absWorkingDir: folder,
  entryPoints: ['service-worker/worker.js'],
  bundle: true,
  outfile: 'service-worker/worker.bundle.js',
  target: 'es2022',
  logOverride: { 'ignored-bare-import': 'silent' },
};

mkdirSync(`${folder}viewer`, { recursive: true });
writeFileSync(`${folder}viewer/index.html`, await pageText());
if (process.argv[2] === '--write') await build(options);
else {
  const server = await context({ ...options, write: false });
  const { port } = await server.serve({
    host: '127.0.0.1',
    servedir: folder,
    ...(process.argv[2] && { port: Number(process.argv[2]) }),
  });
  console.log(`Viewer:         http://127.0.0.1:${port}/viewer/`);
  console.log(`Service worker: http://127.0.0.1:${port}/service-worker/`);
}
