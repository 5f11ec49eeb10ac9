import type { Command } from 'commander';
import { DecodeWxxStream } from '../../streams/decode-wxx-stream.ts';
import { type CommonFlags, defineCommand, INPUT } from '../flags.ts';
import { withInput } from '../input.ts';
import { writeOutput } from '../output.ts';
import { checkOutput } from '../output-rules.ts';

interface Flags extends CommonFlags {
  strict?: boolean;
}

export function define(program: Command): void {
  defineCommand(program, 'decode', "Write a map's XML as UTF-8, even if it is malformed", [
    'wxx decode world.wxx -o world.xml',
    'wxx decode < world.wxx | wxx encode > copy.wxx',
  ])
    .argument(...INPUT)
    .option('--strict', "accept only Worldographer's own container")
    .action((path: string | undefined, flags: Flags) =>
      withInput(path, flags, (input) => {
        checkOutput({ output: flags.output, format: 'xml', inputs: [input.stats] });
        const decoder = new DecodeWxxStream({
          encoding: 'utf-8',
          strict: flags.strict,
          limits: input.limits,
        });
        return writeOutput(flags.output, input.bytes().pipeThrough(decoder));
      }),
    );
}
