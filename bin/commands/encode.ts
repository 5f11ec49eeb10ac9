import type { Command } from 'commander';
import { DecodeWxxStream } from '../../streams/decode-wxx-stream.ts';
import { EncodeWxxStream } from '../../streams/encode-wxx-stream.ts';
import { defineCommand, FAST, INPUT, type MapOutputFlags } from '../flags.ts';
import { withInput } from '../input.ts';
import { writeOutput } from '../output.ts';
import { checkOutput } from '../output-rules.ts';
import { warn } from '../terminal.ts';

export function define(program: Command): void {
  defineCommand(program, 'encode', 'Turn well-formed XML into a .wxx file', [
    'wxx encode world.xml -o world.wxx',
    'wxx encode --fast < world.xml > copy.wxx',
  ])
    .argument(...INPUT)
    .option(...FAST)
    .action((path: string | undefined, flags: MapOutputFlags) =>
      withInput(path, flags, (input) => {
        checkOutput({ output: flags.output, format: 'wxx', inputs: [input.stats] });
        const { limits } = input;
        // Verbatim, because an error must give the line in the user's file.
        const text = input.bytes().pipeThrough(new DecodeWxxStream({ verbatim: true, limits }));
        return writeOutput(
          flags.output,
          text.pipeThrough(new EncodeWxxStream({ fast: flags.fast, limits, onWarning: warn })),
        );
      }),
    );
}
