// The threads of the built library.
import { availableParallelism } from 'node:os';
import { expect, test } from 'vitest';
import { workspace } from '../../cli.js';
import { root } from '../../helpers.js';
import { IS_FUZZ } from '../../modes.js';

/** Follows the threads of the built library. `feed` writes to new streams until the threads have had `segments`. */
const PRELUDE = `
  import { gunzipSync } from 'node:zlib';
  const { GzipStream } = await import(${JSON.stringify(`${root}dist/node/index.js`)});
  const seen = { started: 0, segments: 0, arrays: 0 };
  const ends = [];
  process.on('worker', (worker) => {
    seen.started++;
    ends.push(new Promise((resolve) => worker.once('exit', resolve)));
    const post = worker.postMessage.bind(worker);
    worker.postMessage = (message) => {
      seen.segments++;
      seen.arrays += Object.values(message).filter(ArrayBuffer.isView).length;
      post(message);
    };
  });
  const chunk = Buffer.from(Array.from({ length: 30000 }, (_, at) => (at * at) % 9973).join(), 'utf16le');
  async function pack(enough, { abandon } = {}) {
    const { readable, writable } = new GzipStream();
    const packed = new Response(readable).arrayBuffer();
    const writer = writable.getWriter();
    let count = 0;
    for (; !enough(count); count++) await writer.write(chunk);
    if (abandon) return;
    await writer.close();
    if (!gunzipSync(await packed).equals(Buffer.concat(Array(count).fill(chunk)))) throw new Error('Wrong bytes');
  }
  const untilThreadsWork = (count) => seen.segments > 8 || count > 2000;`;

function run(program) {
  const { out, err } = workspace().node(['--input-type=module', '-e', PRELUDE + program]);
  expect(err).toBe('');
  return JSON.parse(out);
}

test('a map of a few megabytes starts no thread', () => {
  expect(run('await pack((count) => count > 15); console.log(seen.started)')).toBe(0);
});

test.skipIf(availableParallelism() < 2)(
  'streams share a few threads, which end when idle (needs two cores)',
  () => {
    const seen = run(`
    await Promise.all(Array.from({ length: 30 }, () => pack((count) => count > 4)));
    await pack(untilThreadsWork, { abandon: true });
    const alive = setInterval(() => {}, 1000);
    // That takes five seconds. \`thread-pool.test.js\` shows it with a clock of its own.
    if (${IS_FUZZ}) await Promise.all(ends);
    clearInterval(alive);
    console.log(JSON.stringify(seen));`);
    expect(seen.started).toBeLessThanOrEqual(4);
    expect(seen.segments).toBeGreaterThan(8);
    // Deno would visit each element of an array.
    expect(seen.arrays).toBe(0);
  },
);

test.skipIf(availableParallelism() < 2)(
  'an abandoned stream does not keep the process alive (needs two cores)',
  () => {
    const program = `
    await pack(untilThreadsWork, { abandon: true });
    let ended = false;
    Promise.race(ends).then(() => (ended = true));
    process.once('beforeExit', () => console.log(JSON.stringify([seen.started > 0, ended])));`;
    expect(run(program)).toEqual([true, false]);
  },
);
