import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { root } from './helpers.js';

export const WXX = `${root}dist/wxx.cjs`;

/** A folder with these files, for one test, in which to run the built command. */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'wxx-test-'));
  const tools = mkdtempSync(join(tmpdir(), 'wxx-path-'));
  onTestFinished(() => {
    for (const path of [folder, tools]) rmSync(path, { recursive: true, force: true });
  });
  writeFileSync(join(tools, 'wxx'), `#!/bin/sh\nexec '${process.execPath}' '${WXX}' "$@"\n`, { mode: 0o755 });
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);

  function spawn(program, words, input = '') {
    const env = { ...process.env, PATH: `${tools}:${process.env.PATH}` };
    const { status, stdout, stderr } = spawnSync(program, words, {
      cwd: folder,
      input,
      env,
      maxBuffer: 2 ** 30,
    });
    return { status, bytes: stdout, out: stdout.toString(), err: stderr.toString() };
  }

  return {
    folder,
    path: (name) => join(folder, name),
    read: (name) => readFileSync(join(folder, name)),
    node: (words, input) => spawn(process.execPath, words, input),
    wxx: (words, input) =>
      spawn(process.execPath, [WXX, ...(Array.isArray(words) ? words : words.split(' '))], input),
    sh: (script) => spawn('bash', ['-e', '-o', 'pipefail', '-c', script]),
  };
}

/** `script` gives a command a terminal. */
export const hasScript = spawnSync('script', ['-qec', 'true', '/dev/null']).status === 0;
