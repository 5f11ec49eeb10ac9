import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { ISLAND, MARSH, pack, root } from './helpers.js';
import { repeats } from './modes.js';

export const WXX = `${root}dist/wxx.cjs`;

export const SAMPLE_FILES = {
  'map.wxx': pack(MARSH),
  'island.wxx': ISLAND,
  'cut.wxx': pack(MARSH).subarray(0, 900),
};

/**
 * Git's variables could lead it to the developer's own repository, as in a hook. Extra certificates can double the time
 * that Node takes to start, and the command uses no network.
 */
const NOT_INHERITED = /^(GIT_|NODE_EXTRA_CA_CERTS$)/;

const ENVIRONMENT = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !NOT_INHERITED.test(name))),
  GIT_CONFIG_GLOBAL: '/dev/null',
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_CEILING_DIRECTORIES: tmpdir(),
  GIT_EDITOR: 'true',
  GIT_AUTHOR_NAME: 'test',
  GIT_AUTHOR_EMAIL: 'test@example.invalid',
  GIT_COMMITTER_NAME: 'test',
  GIT_COMMITTER_EMAIL: 'test@example.invalid',
};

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
    const env = { ...ENVIRONMENT, PATH: `${tools}:${process.env.PATH}` };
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

/** Each case starts a process, so `npm test` takes only the first few of a list of like cases. The fuzz runs take all. */
export const firstCases = (count, cases) => cases.slice(0, repeats(count, cases.length));

/** `script` gives a command a terminal. */
export const hasScript = spawnSync('script', ['-qec', 'true', '/dev/null']).status === 0;
