// A service worker that answers with the handler, and at /stages with stages from the main entry.
import { CsvWriterStream, ImportStream, KeyStream, ReadMapStream, readMap } from 'wxx-streams';
import { handleWxxRequest } from 'wxx-streams/service-worker';

/** These stages load their libraries late. */
async function useStages() {
  const records = async () => (await fetch('/map.wxx')).body.pipeThrough(new ReadMapStream());
  const bytesOf = async (stage) => (await records()).pipeThrough(stage).pipeThrough(new TextEncoderStream());
  const imported = await readMap((await bytesOf(new CsvWriterStream())).pipeThrough(new ImportStream()));
  return new Response(`${imported.columns} ${await new Response(await bytesOf(new KeyStream())).text()}`);
}

self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));
self.addEventListener('fetch', (event) => {
  const response = event.request.url.endsWith('/stages') ? useStages() : handleWxxRequest(event.request);
  if (response) event.respondWith(response);
});
