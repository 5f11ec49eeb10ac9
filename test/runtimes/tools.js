import { execFileSync, spawn } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { chromium } from 'playwright-core';
import { root } from '../helpers.js';

const modules = `${root}test/runtimes/node_modules`;

export const RUNTIMES = {
  'Node 20': [`${modules}/node20/bin/node`],
  'Node 24': [`${modules}/node24/bin/node`],
  Deno: [`${modules}/.bin/deno`, 'run', '--allow-read', '--allow-net=127.0.0.1', '--no-lock'],
  Bun: [`${modules}/.bin/bun`],
};

const env = { ...process.env, DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };

export const run = (cwd, program, ...words) =>
  execFileSync(program, words, { cwd, env, encoding: 'utf8', stdio: 'pipe', timeout: 280_000 });

/** An empty project outside the checkout. */
export function project() {
  const folder = mkdtempSync(join(tmpdir(), 'wxx-consumer-'));
  writeFileSync(join(folder, 'package.json'), '{"private":true,"type":"module"}');
  return { folder, remove: () => rmSync(folder, { recursive: true, force: true }) };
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

export function launchChromium() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) throw new Error('Install chromium, or set CHROMIUM to its path');
  return chromium.launch({ executablePath, args: ['--disable-quic'] });
}
