// Serves the maps of the current folder, converted on request: /island.wxx?as=svg
// Usage: deno run --allow-read --allow-net=127.0.0.1 examples/deno.mjs [PORT]
import { handleWxxRequest } from 'wxx-streams/service-worker';

const notFound = () => new Response('Not found\n', { status: 404 });

async function readFromDisk(request) {
  const name = /^\/([\w-]+\.wxx)$/.exec(new URL(request.url).pathname)?.[1];
  const file = name && (await Deno.open(name).catch(() => undefined));
  return file ? new Response(file.readable) : notFound();
}

Deno.serve(
  {
    hostname: '127.0.0.1',
    port: Number(Deno.args[0] ?? 8000),
    onListen: ({ port }) => console.log(`http://127.0.0.1:${port}/`),
  },
  (request) => handleWxxRequest(request, { fetch: readFromDisk }) ?? notFound(),
);
