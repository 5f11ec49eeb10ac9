import type { Command } from 'commander';
import { TextconvStream } from '../../streams/compare/textconv-stream.ts';
import { type CommonFlags, defineCommand, INPUT } from '../flags.ts';
import { withInput } from '../input.ts';
import { writeOutput } from '../output.ts';
import { checkReportOutput } from '../output-rules.ts';

export function define(program: Command): void {
  defineCommand(program, 'textconv', 'Print a map as stable text, for git diff', [
    'wxx textconv world.wxx',
    'git config diff.wxx.textconv "wxx textconv"',
  ])
    .argument(...INPUT)
    .action((path: string | undefined, flags: CommonFlags) =>
      withInput(path, flags, (input) => {
        checkReportOutput(flags, input.stats);
        return writeOutput(flags.output, input.records().pipeThrough(new TextconvStream()));
      }),
    );
}
