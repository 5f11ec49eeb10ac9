// Runs each job of `jobs.json` in its folder, and writes `results.json`. Windows' Node must start the jobs itself,
// because Wine handles pipes from Linux badly.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer, text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

const DIST = new URL('../../../dist/', import.meta.url);
const COMMAND = [fileURLToPath(new URL('wxx.cjs', DIST))];
const LIBRARY = [fileURLToPath(new URL('library.js', import.meta.url)), new URL('node/', DIST).href];

/** Keeps `world.wxx` open, as another program might: until the child ends, or for a moment after it has begun to save. */
async function holdMap(folder, child, howLong) {
  const fd = openSync(join(folder, 'world.wxx'), 'r');
  const hasBegun = () => readdirSync(folder).some((name) => name.endsWith('.tmp'));
  while (child.exitCode === null && !(howLong === 'briefly' && hasBegun())) await setTimeout(20);
  await setTimeout(500);
  closeSync(fd);
}

async function run({ folder, words, stdin, hold, closesPipe }) {
  const child = spawn(process.execPath, words ? [...COMMAND, ...words] : LIBRARY, { cwd: folder });
  child.stdin.end(stdin && readFileSync(join(folder, stdin)));
  if (closesPipe) child.stdout.destroy();
  const [[status], out, err] = await Promise.all([
    once(child, 'exit'),
    closesPipe ? '' : buffer(child.stdout),
    text(child.stderr),
    hold && holdMap(folder, child, hold),
  ]);
  return { status, out: out.toString('latin1'), err };
}

const results = { platform: process.platform };
for (const [name, job] of Object.entries(JSON.parse(readFileSync('jobs.json', 'utf8'))))
  results[name] = await run(job);
writeFileSync('results.json', JSON.stringify(results));
