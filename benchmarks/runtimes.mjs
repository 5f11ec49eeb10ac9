// The table of our stages beside each platform's own streams. The runtimes are those of test/runtimes.

import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { installed, launchChromium } from './chromium.mjs';
import { printTable } from './measure.mjs';
import { JOBS } from './runtime-jobs.mjs';

const ROUNDS = Number(process.env.ROUNDS ?? 5);
const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const onServer =
  (program, ...words) =>
  (map, names) =>
    JSON.parse(
      execFileSync(program, [...words, here('on-server.mjs'), map, ROUNDS, ...names], {
        env: { ...process.env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' },
      }),
    );

async function inChromium(map, names) {
  const { outputFiles } = await build({
    entryPoints: [here('in-worker.mjs')],
    bundle: true,
    write: false,
    logLevel: 'error',
  });
  const files = {
    '/worker.js': ['text/javascript', outputFiles[0].text],
    '/map.wxx': ['application/octet-stream', readFileSync(map)],
  };
  const server = createServer(({ url }, response) => {
    const [type, body] = files[url] ?? ['text/html', ''];
    response.writeHead(200, { 'content-type': type }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    const times = await page.evaluate(
      (message) =>
        new Promise((resolve) => {
          const worker = new Worker('/worker.js');
          worker.onmessage = ({ data }) => resolve(data);
          worker.onerror = (event) => resolve(event.message);
          worker.postMessage(message);
        }),
      { names, rounds: ROUNDS },
    );
    if (typeof times === 'string') throw new Error(times);
    return times;
  } finally {
    await browser.close();
    server.close();
  }
}

const RUNTIMES = {
  Node: onServer(process.execPath),
  Deno: onServer(installed('.bin/deno'), 'run', '--allow-read', '--no-lock'),
  Bun: onServer(installed('.bin/bun')),
  Chromium: inChromium,
};

const cell = ([ours, theirs]) => `${ours.toFixed(0)} / ${theirs.toFixed(0)} = ${(ours / theirs).toFixed(2)}`;

/** `pathOf` gives the file of a map, and `chosen` says whether a runtime's job on a map is wanted. */
export async function runtimes(pathOf, chosen) {
  const rows = [];
  for (const [runtime, time] of Object.entries(RUNTIMES)) {
    for (const map of ['world', 'campaign']) {
      const names = Object.keys(JOBS).filter((job) => chosen(`${runtime} ${map}`, job));
      if (names.length === 0) continue;
      const times = await time(await pathOf(map), names);
      rows.push([runtime, map, ...Object.keys(JOBS).map((job) => (times[job] ? cell(times[job]) : ''))]);
    }
  }
  printTable(['Runtime', 'Map', ...Object.keys(JOBS)], rows);
}
