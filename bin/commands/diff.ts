import type { Command } from 'commander';
import type { MapChange } from '../../src/compare/change.ts';
import { printable } from '../../src/core/wording.ts';
import { MapContext } from '../../src/map/read/map-context.ts';
import type { MapRecord } from '../../src/map/schema/records.ts';
import { DiffStream } from '../../streams/diff-stream.ts';
import { pulled } from '../../streams/plumbing/sources.ts';
import { type CommonFlags, defineCommand, JSON_OUTPUT } from '../flags.ts';
import { Input, refuseStdinTwice } from '../input.ts';
import { listing } from '../listing.ts';
import { writeOutput } from '../output.ts';

/** Finds the faults of each map before the two meet, so that an error names the right one. */
function checkedRecords(input: Input): ReadableStream<MapRecord> {
  const reader = input.records().getReader();
  const context = new MapContext();
  const next = async (): Promise<ReadableStreamReadResult<MapRecord>> => {
    try {
      const step = await reader.read();
      if (!step.done) context.see(step.value);
      return step;
    } catch (error) {
      throw input.blame(error);
    }
  };
  return pulled<MapRecord>(next, (reason) => reader.cancel(reason));
}

function run(oldPath: string, newPath: string, flags: CommonFlags & { json?: boolean }): Promise<void> {
  refuseStdinTwice(oldPath, newPath);
  const before = checkedRecords(new Input(oldPath, flags));
  const after = checkedRecords(new Input(newPath, flags));
  const printer = listing<MapChange>(flags.json, {
    see() {
      process.exitCode = 1;
    },
    line: ({ description }) => printable(description),
    key: 'changes',
    totals: () => ({ same: process.exitCode !== 1 }),
  });
  return writeOutput(flags.output, after.pipeThrough(new DiffStream(before)).pipeThrough(printer));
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
