#!/usr/bin/env node
/** Starts the command's script, from the code that V8 compiled in an earlier run where there is any. */
import { isAscii } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';
import { CompileCache } from './compile-cache.ts';
import { QUICK_COMMANDS } from './scripts.ts';

const [subcommand = '', ...words] = process.argv.slice(2);
const name = QUICK_COMMANDS.includes(subcommand) ? 'quick' : 'command';
const filename = join(__dirname, `${name}.cjs`);

/** A cache holds only the functions that ran, so each subcommand has its own, and so has the help. */
function openCache(): CompileCache | undefined {
  if ('deno' in process.versions || 'bun' in process.versions) return undefined;
  const isJob = /^[a-z][a-z-]*$/.test(subcommand) && !words.includes('--help') && !words.includes('-h');
  return new CompileCache(filename, isJob ? subcommand : `${name}-help`);
}

/** A run that failed has compiled too little to be worth keeping. `diff` exits with 1 when the maps differ. */
const hasDoneItsJob = (exitCode: number): boolean =>
  exitCode === 0 || (subcommand === 'diff' && exitCode === 1);

function start(): void {
  const cache = openCache();
  const source = readFileSync(filename);
  const cachedData = cache?.read();
  const script = new Script(source.toString(isAscii(source) ? 'latin1' : 'utf8'), { filename, cachedData });
  if (!cachedData || script.cachedDataRejected)
    process.on('exit', (exitCode) => hasDoneItsJob(exitCode) && cache?.write(script));
  // A script has no `import.meta`. It finds the thread and the font where the library does.
  script.runInThisContext()(require, pathToFileURL(join(__dirname, 'node', 'index.js')).href);
}

try {
  start();
} catch (error) {
  if (!/^(NotCapable|PermissionDenied)$/.test((error as Error).name)) throw error;
  console.error(`wxx: ${(error as Error).message}`);
  process.exitCode = 1;
}
