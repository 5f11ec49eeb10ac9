// Bundled, this runs the conformance cases in a page, or in a service worker that the page asks.
import { conform } from './conformance.js';
import { load } from './load.js';

globalThis.runCases = async (mode) => {
  const file = new Uint8Array(await (await fetch('/island.wxx')).arrayBuffer());
  return conform(load, file, mode === 'polyfill');
};

globalThis.addEventListener('message', (event) => {
  event.waitUntil?.(runCases(event.data).then((results) => event.source.postMessage(results)));
});
