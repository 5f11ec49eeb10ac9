import type { Command } from 'commander';
import { WxxError } from '../../src/core/error.ts';
import { printable } from '../../src/core/wording.ts';
import { TextconvStream } from '../../streams/compare/textconv-stream.ts';
import { pulled } from '../../streams/plumbing/sources.ts';
import { type CommonFlags, defineCommand, INPUT } from '../flags.ts';
import { isBlobCopy, mayBeCalledByGit } from '../git/called-by-git.ts';
import { type Input, withInput } from '../input.ts';
import { writeOutput } from '../output.ts';
import { checkReportOutput } from '../output-rules.ts';
import { say } from '../terminal.ts';

interface Flags extends CommonFlags {
  keepGoing?: boolean;
}

/** The same text, but a fault in the map ends it with a line that names the fault, and not with an error. */
function withFaultAsLine(text: ReadableStream<string>): ReadableStream<string> {
  const reader = text.getReader();
  let hasFailed = false;
  let isMidLine = false;
  return pulled<string>(
    async () => {
      if (hasFailed) return { done: true };
      try {
        const step = await reader.read();
        isMidLine = !step.done && !step.value.endsWith('\n');
        return step;
      } catch (error) {
        if (!(error instanceof WxxError)) throw error;
        hasFailed = true;
        const line = `This save cannot be read: ${printable(error.message)} [${error.code}]\n`;
        return { value: isMidLine ? `\n${line}` : line };
      }
    },
    (reason) => reader.cancel(reason),
  );
}

async function run(input: Input, flags: Flags): Promise<void> {
  checkReportOutput(flags, input.stats);
  const text = input.records().pipeThrough(new TextconvStream());
  // An error would stop the whole of `git log`, also in a clone that was set up by hand, without the flag.
  if (flags.keepGoing || isBlobCopy(input.name)) return writeOutput(flags.output, withFaultAsLine(text));
  try {
    await writeOutput(flags.output, text);
  } catch (error) {
    if (error instanceof WxxError && mayBeCalledByGit())
      say('Run "wxx git-setup", and git will carry on past a save that cannot be read, such as this:');
    throw error;
  }
}

export function define(program: Command): void {
  defineCommand(program, 'textconv', 'Print a map as stable text, for git diff; see "wxx git-setup"', [
    'wxx textconv world.wxx',
    'wxx textconv --keep-going broken.wxx',
  ])
    .argument(...INPUT)
    .option('--keep-going', 'if the map cannot be read, say why in a last line, and exit with 0')
    .action((path: string | undefined, flags: Flags) => withInput(path, flags, (input) => run(input, flags)));
}
