#!/usr/bin/env node
/**
 * Starts the command from V8's compile cache, which the build makes. On a small map, compiling would
 * take longer than the job. Any other Node finds no cache under its name, and compiles as usual.
 */
import { isAscii } from 'node:buffer';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';
import { QUICK_COMMANDS } from './scripts.ts';

const name = QUICK_COMMANDS.includes(process.argv[2] ?? '') ? 'quick' : 'command';
const filename = join(__dirname, `${name}.cjs`);
const cache = join(__dirname, `${name}-${process.version}-${process.platform}-${process.arch}.cache`);

function start(source: Buffer, cachedData: Buffer | undefined): Script {
  const script = new Script(source.toString(isAscii(source) ? 'latin1' : 'utf8'), { filename, cachedData });
  // A script has no `import.meta`. It finds the thread and the font where the library does.
  script.runInThisContext()(require, pathToFileURL(join(__dirname, 'node', 'index.js')).href);
  return script;
}

/** V8 checks only the length of the source, so the cache starts with a copy of the source that it was made from. */
function cacheFor(source: Buffer): Buffer | undefined {
  if ('deno' in process.versions || 'bun' in process.versions || !existsSync(cache)) return undefined;
  const saved = readFileSync(cache);
  return saved.subarray(0, source.length).equals(source) ? saved.subarray(source.length) : undefined;
}

/** For the build: runs the command, and then saves all that was compiled for it. */
export function startAndSaveCache(): void {
  const source = readFileSync(filename);
  const script = start(source, undefined);
  process.on('exit', () => writeFileSync(cache, Buffer.concat([source, script.createCachedData()])));
}

if (require.main === module) {
  try {
    const source = readFileSync(filename);
    start(source, cacheFor(source));
  } catch (error) {
    if (!/^(NotCapable|PermissionDenied)$/.test((error as Error).name)) throw error;
    console.error(`wxx: ${(error as Error).message}`);
    process.exitCode = 1;
  }
}
