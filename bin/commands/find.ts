import type { Command } from 'commander';
import { printable, quote } from '../../src/core/wording.ts';
import type { Found } from '../../src/hexcrawl/find.ts';
import type { LevelOptions } from '../../src/map/context/chosen-level.ts';
import { FindStream } from '../../streams/hexcrawl/find-stream.ts';
import { type CommonFlags, defineCommand, INPUT, JSON_OUTPUT, LEVEL } from '../flags.ts';
import { type Input, withInput } from '../input.ts';
import { listing } from '../listing.ts';
import { writeOutput } from '../output.ts';
import { checkReportOutput } from '../output-rules.ts';
import { warn } from '../terminal.ts';

type Flags = CommonFlags & LevelOptions & { json?: boolean };

function line({ kind, name, column, row, number, excerpt }: Found): string {
  const place = number === null ? '' : ` at ${column},${row} (${number})`;
  return printable(`${kind} ${quote(name)}${place}${excerpt ? `: ${excerpt}` : ''}`);
}

function run(text: string, input: Input, flags: Flags): Promise<void> {
  checkReportOutput(flags, input.stats);
  process.exitCode = 1;
  const printer = listing<Found>(flags.json, {
    see() {
      process.exitCode = 0;
    },
    line,
    json: ({ excerpt: _, ...found }) => found,
  });
  return writeOutput(
    flags.output,
    input
      .records()
      .pipeThrough(new FindStream(text, { level: flags.level, onWarning: warn }))
      .pipeThrough(printer),
  );
}

export function define(program: Command): void {
  defineCommand(
    program,
    'find',
    'Search names, notes and lore; exit with 0 for a match, 1 for none, 2 on trouble',
    ['wxx find herring world.wxx', "wxx find --json ysolde world.wxx | jq -r '.[].number'"],
  )
    .argument('<text>', 'what to look for, in any case and with any accents')
    .argument(...INPUT)
    .option(...JSON_OUTPUT)
    .option(...LEVEL)
    .action((text: string, path: string | undefined, flags: Flags) =>
      withInput(path, flags, (input) => run(text, input, flags)),
    );
}
