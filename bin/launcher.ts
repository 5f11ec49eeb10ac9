#!/usr/bin/env node
/**
 * Starts the command from V8's compile cache, which the build makes. On a small map, compiling would
 * take longer than the job. Any other Node finds no cache under its name, and compiles as usual.
 */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const filename = join(__dirname, 'command.cjs');
const cache = join(__dirname, `command-${process.version}-${process.platform}-${process.arch}.cache`);

function start(cachedData: Buffer | undefined): Script {
  const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData });
  script.runInThisContext()(require, __dirname);
  return script;
}

/** For the build: runs the command, and then saves all that was compiled for it. */
export function startAndSaveCache(): void {
  const script = start(undefined);
  process.on('exit', () => writeFileSync(cache, script.createCachedData()));
}

if (require.main === module) start(existsSync(cache) ? readFileSync(cache) : undefined);
