// Bundles the browser examples and serves them on loopback.
// Usage: npm run viewer [-- PORT], or with --write to leave the bundles beside their pages for a static host.
import { fileURLToPath } from 'node:url';
import { build, context } from 'esbuild';

const folder = fileURLToPath(new URL('.', import.meta.url));
const options = {
  absWorkingDir: folder,
  entryPoints: ['viewer/page.js', 'viewer/worker.js', 'service-worker/worker.js'],
  bundle: true,
  outdir: '.',
  outExtension: { '.js': '.bundle.js', '.css': '.bundle.css' },
  loader: { '.wxx': 'binary' },
  target: 'es2022',
  logOverride: { 'ignored-bare-import': 'silent' },
};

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
