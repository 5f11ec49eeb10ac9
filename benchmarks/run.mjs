// Times whole processes beside their peers, and prints the tables of docs/benchmarks.md.
// Usage: npm run bench [-- speed | runtimes | page | memory [PATTERN]]. See that page for what it needs.

import { copyFileSync, existsSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { commandOf, library, MAPS, MEMORY, PICTURES, SPEED, wxx } from './jobs.mjs';
import { writeLargeMap } from './large-map.mjs';
import { measure, printTable } from './measure.mjs';
import { page } from './page.mjs';
import { runtimes } from './runtimes.mjs';

const [part, pattern = ''] = process.argv.slice(2);
const chosen = (map, job) => new RegExp(pattern).test(`${map} ${job}`);
const folder = mkdtempSync(join(tmpdir(), 'wxx-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
const run = (command) => measure([command], 1, folder)[0];
const code = (text) => `\`${text}\``;

async function pathOf(map) {
  const path = join(folder, `${map}.wxx`);
  if (!existsSync(path)) await writeLargeMap(path, ...MAPS[map]);
  return path;
}

/** Gives the command for a job, once the files that it reads are there. */
async function prepare(job, map) {
  const command = commandOf(job, map);
  await pathOf(map);
  for (const side of ['ours', 'theirs']) {
    const copy = `${map}.${side}.wxx`;
    if (command.includes(copy) && !existsSync(join(folder, copy)))
      run(`${library} ${side} ${map}.wxx ${copy}`);
  }
  const [file, extension] = new RegExp(`${map}\\.(xml|json|csv|utf16)`).exec(command) ?? [];
  if (file && !existsSync(join(folder, file)))
    run(extension === 'utf16' ? `gzip -dc ${map}.wxx > ${file}` : `${wxx} convert ${map}.wxx -o ${file}`);
  return command;
}

async function speed() {
  const rows = [];
  for (const [map, jobs] of Object.entries(SPEED)) {
    for (const [job, peer, rounds = 5] of jobs.filter(([job]) => chosen(map, job))) {
      const [ours, theirs] = measure([await prepare(job, map), await prepare(peer, map)], rounds, folder);
      const ratio = (ours.seconds / theirs.seconds).toFixed(2);
      rows.push([map, code(job), ours.seconds.toFixed(3), code(peer), theirs.seconds.toFixed(3), ratio]);
    }
  }
  printTable(['Map', 'Job', 'Seconds', 'Peer', 'Seconds', 'Ratio'], rows);
  for (const map of ['campaign', 'world'].filter((map) => chosen(map, 'size'))) {
    run(
      `${await prepare('encode MAP.xml -o exact.wxx', map)} && ${commandOf('encode --fast MAP.xml -o fast.wxx', map)}`,
    );
    const [exact, fast] = ['exact.wxx', 'fast.wxx'].map((name) => statSync(join(folder, name)).size);
    console.log(
      `With \`--fast\`, the ${map} is ${(100 * (fast / exact - 1)).toFixed(1)}% larger than its ${exact} bytes.`,
    );
  }
  console.log();
}

async function memory() {
  const rows = [];
  for (const [map, jobs] of Object.entries(MEMORY)) {
    for (const job of jobs.filter((job) => chosen(map, job))) {
      const one = run(await prepare(job, map)).megabytes;
      const ten = run(await prepare(job, `${map}-x10`)).megabytes;
      rows.push([map, code(job), one.toFixed(0), ten.toFixed(0), (ten / one).toFixed(2)]);
    }
  }
  for (const job of PICTURES.filter((job) => chosen('kingdom', job)))
    rows.push(['kingdom', code(job), run(await prepare(job, 'kingdom')).megabytes.toFixed(0), '', '']);
  printTable(['Map', 'Job', 'Peak MB', 'At 10 x', 'Growth'], rows);
}

console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}\n`);
copyFileSync(new URL('../examples/island.wxx', import.meta.url), join(folder, 'island.wxx'));
const TABLES = { speed, runtimes: () => runtimes(pathOf, chosen), page: () => page(pathOf, chosen), memory };
for (const table of part ? [TABLES[part]] : Object.values(TABLES)) await table();
