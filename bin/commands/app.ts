import { readFileSync } from 'node:fs';
import type { Command } from 'commander';
import { streamOf } from '../../streams/plumbing/sources.ts';
import { isTerminal, STDOUT } from '../descriptors.ts';
import { type CommonFlags, defineCommand } from '../flags.ts';
import { isStdout, writeOutput } from '../output.ts';
import { checkOutput } from '../output-rules.ts';
import { fileFailure, say, UsageError } from '../terminal.ts';

/** The command's own URL is that of the library, in `dist/node`. */
function readPage(): Uint8Array {
  try {
    return readFileSync(new URL('../wxx.html', import.meta.url));
  } catch (error) {
    throw fileFailure(error, "read the package's wxx.html");
  }
}

async function run({ output }: CommonFlags): Promise<void> {
  if (isStdout(output) && isTerminal(STDOUT))
    throw new UsageError('The page is a file for a browser. Try "wxx app -o wxx.html".');
  checkOutput({ output, format: 'html' });
  await writeOutput(output, streamOf([readPage()]));
  if (!isStdout(output)) say(`Wrote ${output}. Open it in a browser; it needs no network.`);
}

export function define(program: Command): void {
  defineCommand(program, 'app', 'Write the page: the tools for game masters, in one HTML file', [
    'wxx app -o wxx.html',
  ]).action(run);
}
