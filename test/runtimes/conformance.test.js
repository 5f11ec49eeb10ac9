// The same cases, against the packed package, on every runtime.
import { createHash } from 'node:crypto';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { gzip } from 'pako';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { ISLAND, root, text, wxx } from '../helpers.js';
import { BROWSERS } from './browsers.js';
import { consumer, modules, project, RUNTIMES, run, site } from './tools.js';

const { folder } = consumer();
const MODES = ['native', 'polyfill'];

beforeAll(async () => {
  for (const name of ['conformance', 'load', 'on-server', 'in-browser'])
    copyFileSync(`${root}test/runtimes/${name}.js`, join(folder, `${name}.js`));
  await build({ absWorkingDir: folder, entryPoints: ['in-browser.js'], bundle: true, outdir: 'out' });
  writeFileSync(join(folder, 'out/index.html'), '<!doctype html><script src="in-browser.js"></script>');

  const packed = gzip(Buffer.concat(Array(40).fill(gunzipSync(ISLAND))), { level: 6, legacyHash: true });
  packed.set(ISLAND.subarray(0, 10));
  const known = [new wxx.FogStream({ hide: ['0,0,12,15'] }), new wxx.PlayerStream({ keepNotes: true })];
  const key = await text([ISLAND], new wxx.ReadMapStream(), ...known, new wxx.KeyStream());
  writeFileSync(
    join(folder, 'expected.json'),
    JSON.stringify({ digest: [...createHash('sha1').update(packed).digest()], key }),
  );
});

function expectAllPassed(results) {
  expect(Object.entries(results).filter(([, outcome]) => outcome !== 'ok')).toEqual([]);
  expect(Object.keys(results)).toHaveLength(15);
}

describe.each(Object.entries(RUNTIMES))('%s', (_, command) => {
  test.each(MODES)('conforms, with %s streams', (mode) => {
    expectAllPassed(JSON.parse(run(folder, ...command, 'on-server.js', mode)));
  });

  test.skipIf(availableParallelism() < 2)('packs the same bytes with threads (needs two cores)', () => {
    const program = `import { readFileSync } from 'node:fs';
      import { Worker } from 'node:worker_threads';
      import { GzipStream, gzipToUtf16, utf16ToGzip } from 'wxx-streams';
      const { postMessage } = Worker.prototype;
      let blocks = 0;
      Worker.prototype.postMessage = function (block) {
        blocks++;
        postMessage.call(this, block);
      };
      const chunk = gzipToUtf16(readFileSync('island.wxx'));
      const chunks = [];
      const pull = (stream) => (blocks > 4 || chunks.push(chunk) > 5000 ? stream.close() : stream.enqueue(chunk));
      const packed = await new Response(new ReadableStream({ pull }).pipeThrough(new GzipStream())).arrayBuffer();
      console.log(JSON.stringify([blocks > 4, Buffer.from(packed).equals(utf16ToGzip(Buffer.concat(chunks)))]));`;
    writeFileSync(join(folder, 'threads.js'), program);
    expect(JSON.parse(run(folder, ...command, 'threads.js'))).toEqual([true, true]);
  });

  test("takes stages in Node's own pipeline, and saves a map", () => {
    const program = `import { createReadStream, createWriteStream } from 'node:fs';
      import { pipeline } from 'node:stream/promises';
      import { GunzipStream, GzipStream } from 'wxx-streams';
      import { openMap, saveMap } from 'wxx-streams/node';
      await pipeline(createReadStream('island.wxx'), new GunzipStream(), new GzipStream(), createWriteStream('copy.wxx'));
      await saveMap('copy.wxx', openMap('copy.wxx'));`;
    writeFileSync(join(folder, 'pipe.js'), program);
    writeFileSync(join(folder, 'copy.wxx'), '');
    run(folder, ...command, 'pipe.js');
    expect(readFileSync(join(folder, 'copy.wxx'))).toEqual(ISLAND);
  });
});

test.each(MODES)('workerd conforms, with %s streams', (mode) => {
  expectAllPassed(
    JSON.parse(run(folder, `${modules}/node22/bin/node`, `${root}test/runtimes/in-workerd.js`, mode)),
  );
});

describe.each(Object.entries(BROWSERS))('%s', (_, open) => {
  const runs = ['page', 'service worker'].flatMap((place) => MODES.map((mode) => [place, mode]));

  test.each(runs)('conforms in a %s, with %s streams', async (place, mode) => {
    const { origin, results } = await site(folder);
    const home = project();
    onTestFinished(home.remove);
    onTestFinished(
      await open(`${origin}/out/index.html?${new URLSearchParams({ place, mode })}`, home.folder),
    );
    expectAllPassed(...(await results));
  });
});
