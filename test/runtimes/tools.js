import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  copyFileSync,
  existsSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { json } from 'node:stream/consumers';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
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

/** What a program printed if it failed, and otherwise nothing. */
export function complaintsOf(cwd, program, ...words) {
  try {
    run(cwd, program, ...words);
    return '';
  } catch ({ stdout, stderr, message }) {
    return stdout + stderr || message;
  }
}

/** Serves a folder on loopback, for one test. `results` settles with what a page posts. */
export async function site(folder) {
  const server = createServer(async (request, response) => {
    const path = join(folder, new URL(request.url, 'http://localhost').pathname);
    if (request.method === 'POST') server.emit('results', await json(request));
    if (!existsSync(path)) return response.writeHead(404).end();
    response
      .writeHead(200, { 'content-type': path.endsWith('.js') ? 'text/javascript' : 'text/html' })
      .end(readFileSync(path));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { origin: `http://127.0.0.1:${server.address().port}`, results: once(server, 'results') };
}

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
