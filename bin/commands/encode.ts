import type { Command } from 'commander';
import { anyText, byTextKind } from '../../src/container/any-text.ts';
import { unpack } from '../../src/container/unpack.ts';
import { chain } from '../../src/core/codec.ts';
import { limitsOf } from '../../src/core/limits.ts';
import { wxxEncoder } from '../../src/formats/wxx/encode.ts';
import { checkWellFormed } from '../../src/map/check/well-formed.ts';
import { Stage } from '../../streams/plumbing/stage.ts';
import { commandDeflateEngine } from '../deflate.ts';
import { defineCommand, FAST, INPUT, type MapOutputFlags } from '../flags.ts';
import { withInput } from '../input.ts';
import { refuseBinaryOnTerminal, writeOutput } from '../output.ts';
import { zlibEngine } from '../quick-start.ts';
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
        refuseBinaryOnTerminal(flags.output);
        // Not `DecodeWxxStream`, which mends the declaration: an error must give the line in the user's file.
        const limits = limitsOf({ limits: flags });
        const checked = byTextKind(() => checkWellFormed(limits, { onWarning: warn }));
        const text = unpack(zlibEngine, limits, chain(anyText(limits, {}), checked));
        const encoder = new Stage(chain(text, wxxEncoder(commandDeflateEngine(flags.fast), limits)));
        return writeOutput(flags.output, input.bytes().pipeThrough(encoder));
      }),
    );
}
