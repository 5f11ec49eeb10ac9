import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { afterAll, beforeAll } from 'vitest';
import { root } from '../helpers.js';

export const modules = `${root}test/runtimes/node_modules`;

export const RUNTIMES = {
  'Node 20': [`${modules}/node20/bin/node`],
  'Node 24': [`${modules}/node24/bin/node`],
  Deno: [
    `${modules}/.bin/deno`,
    'run',
    '--allow-read',
    '--allow-write=.',
    '--allow-net=127.0.0.1',
    '--no-lock',
  ],
  Bun: [`${modules}/.bin/bun`],
};

const env = { ...process.env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };

export const run = (cwd, program, ...words) =>
  execFileSync(program, words, {
    cwd,
    env,
    encoding: 'utf8',
    stdio: 'pipe',
    timeout: 280_000,
    maxBuffer: 2 ** 28,
  });

/** An empty project outside the checkout. */
export function project() {
  const folder = mkdtempSync(join(tmpdir(), 'wxx-consumer-'));
  writeFileSync(join(folder, 'package.json'), '{"private":true,"type":"module"}');
  return { folder, remove: () => rmSync(folder, { recursive: true, force: true, maxRetries: 10 }) };
}

/** Starts a server that prints its address. */
export async function serve(cwd, program, ...words) {
  const child = spawn(program, words, { cwd, env, stdio: ['ignore', 'pipe', 'inherit'], detached: true });
  for await (const line of createInterface(child.stdout)) {
    const [origin] = /http:\/\/127\.0\.0\.1:\d+/.exec(line) ?? [];
    if (origin) return { origin, stop: () => process.kill(-child.pid) };
  }
  throw new Error(`${program} ended without listening`);
}

/** Starts a program, and gives the function that ends it with its children. */
export function start(program, words, variables) {
  const child = spawn(program, words, { env: { ...env, ...variables }, stdio: 'ignore', detached: true });
  const ended = once(child, 'exit');
  return () => {
    if (child.exitCode === null) process.kill(-child.pid);
    return ended;
  };
}

/** A project in which the packed package is installed, for all the tests of a file. */
export function consumer() {
  const { folder, remove } = project();
  const tarball = join(folder, 'package.tgz');
  beforeAll(() => {
    // The build has just run; packing it again would pull it from under the other tests.
    const [{ filename }] = JSON.parse(
      run(root, 'npm', 'pack', '--json', '--ignore-scripts', '--pack-destination', folder),
    );
    renameSync(join(folder, filename), tarball);
    run(folder, 'npm', 'install', tarball);
    copyFileSync(`${root}examples/island.wxx`, join(folder, 'island.wxx'));
  });
  afterAll(remove);
  return { folder, tarball };
}
