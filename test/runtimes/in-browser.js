// Bundled, this runs the conformance cases in a page, in a service worker that the page asks, or in workerd.
import { conform } from './conformance.js';
import { load } from './load.js';

async function runCases({ mode, origin }) {
  const file = new Uint8Array(await (await fetch(`${origin}/island.wxx`)).arrayBuffer());
  const expected = await (await fetch(`${origin}/expected.json`)).json();
  return conform(load, file, expected, mode === 'polyfill').catch((error) => ({ start: String(error) }));
}

async function askWorker(job) {
  const { installing } = await navigator.serviceWorker.register('in-browser.js');
  installing.postMessage(job);
  return new Promise((resolve) => {
    navigator.serviceWorker.onmessage = ({ data }) => resolve(data);
  });
}

function jobOf(address) {
  const { origin, searchParams } = new URL(address);
  return { origin, ...Object.fromEntries(searchParams) };
}

if (globalThis.document) {
  const job = jobOf(location.href);
  (job.place === 'page' ? runCases : askWorker)(job)
    .catch((error) => ({ start: String(error) }))
    .then((results) => fetch('/results', { method: 'POST', body: JSON.stringify(results) }));
} else if (navigator.userAgent === 'Cloudflare-Workers') {
  addEventListener('fetch', (event) =>
    event.respondWith(runCases(jobOf(event.request.url)).then((results) => Response.json(results))),
  );
} else {
  addEventListener('message', (event) =>
    event.waitUntil(runCases(event.data).then((results) => event.source.postMessage(results))),
  );
}
