import type { Command } from 'commander';
import type { MapChange } from '../../src/compare/change.ts';
import { printable } from '../../src/core/wording.ts';
import { DiffStream } from '../../streams/compare/diff-stream.ts';
import { type CommonFlags, defineCommand, JSON_OUTPUT } from '../flags.ts';
import { Input, refuseStdinTwice } from '../input.ts';
import { listing } from '../listing.ts';
import { writeOutput } from '../output.ts';
import { checkReportOutput } from '../output-rules.ts';

/** A change on one line. The paragraphs of a note follow in full: `-` as it was, `+` as it is, `~` with new markup. */
function showChange({ description, paragraphs = [] }: MapChange): string {
  const lines = paragraphs.flatMap(({ before, after }) =>
    before === after
      ? `  ~ ${after}`
      : [before && `  - ${before}`, after && `  + ${after}`].flatMap((line) => line ?? []),
  );
  return [description, ...lines].map(printable).join('\n');
}

function run(oldPath: string, newPath: string, flags: CommonFlags & { json?: boolean }): Promise<void> {
  refuseStdinTwice(oldPath, newPath);
  const [before, after] = [new Input(oldPath, flags), new Input(newPath, flags)];
  checkReportOutput(flags, before.stats, after.stats);
  const printer = listing<MapChange>(flags.json, {
    see() {
      process.exitCode = 1;
    },
    line: showChange,
    key: 'changes',
    totals: () => ({ same: process.exitCode !== 1 }),
  });
  return writeOutput(
    flags.output,
    after.checkedRecords().pipeThrough(new DiffStream(before.checkedRecords())).pipeThrough(printer),
  );
}

export function define(program: Command): void {
  defineCommand(
    program,
    'diff',
    'Say what changed; exit with 0 if nothing did, 1 if something did, 2 on trouble',
    ['wxx diff old.wxx world.wxx', 'wxx diff --json old.wxx world.wxx | jq .changes'],
  )
    .argument('<old>', 'the earlier map, or "-"')
    .argument('<new>', 'the later map, or "-"')
    .option(...JSON_OUTPUT)
    .action(run);
}
