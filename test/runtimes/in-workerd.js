// Runs the bundle of in-browser.js in workerd, which reaches only the files of this folder. It needs Node 22.
import { readFileSync } from 'node:fs';
import { Miniflare, Response } from 'miniflare';

const workerd = new Miniflare({
  script: readFileSync('out/in-browser.js', 'utf8'),
  compatibilityDate: '2026-04-01',
  cf: false,
  host: '127.0.0.1',
  outboundService: ({ url }) => new Response(readFileSync(`.${new URL(url).pathname}`)),
});
try {
  console.log(await (await workerd.dispatchFetch(`http://localhost/?mode=${process.argv[2]}`)).text());
} finally {
  await workerd.dispose();
}
