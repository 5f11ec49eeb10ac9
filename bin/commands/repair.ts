import type { Command } from 'commander';
import { readMap } from '../../streams/records/whole-map.ts';
import { RepairStream } from '../../streams/repair/repair-stream.ts';
import { STDERR, STDOUT, writeStandard } from '../descriptors.ts';
import { defineCommand, INPUT, type MapOutputFlags, withMapOutput } from '../flags.ts';
import { writeRecordsUnchecked } from '../formats.ts';
import { type Input, refuseStdinTwice, withInput } from '../input.ts';
import { isStdout } from '../output.ts';
import { isSameFile } from '../output-rules.ts';
import { say, UsageError, warn } from '../terminal.ts';

interface Flags extends MapOutputFlags {
  from?: string;
  json?: boolean;
}

async function run(input: Input, flags: Flags): Promise<void> {
  const { from, output } = flags;
  const backup =
    from === undefined
      ? undefined
      : await withInput(from, flags, async (older) => ({
          map: await readMap(older.records()),
          stats: older.stats,
        }));
  if (isSameFile(output, input.stats) || isSameFile(output, backup?.stats)) {
    throw new UsageError(
      'Repair does not overwrite its input or the backup, which may hold more than can be rescued. Choose another -o.',
    );
  }
  await input.makeRereadable();
  const repair = new RepairStream({
    preview: input.bytes(),
    backup: backup?.map,
    limits: input.limits,
    onWarning: warn,
  });
  await writeRecordsUnchecked(input.bytes().pipeThrough(repair), flags);
  const report = await repair.report;
  if (flags.json) {
    const json = JSON.stringify(report, (_, value) => value ?? null, 2);
    writeStandard(isStdout(output) ? STDERR : STDOUT, `${json}\n`);
  } else for (const line of report.summary) say(line);
}

export function define(program: Command): void {
  const command = defineCommand(
    program,
    'repair',
    'Rescue a truncated or damaged map, and say what was lost',
    ['wxx repair broken.wxx -o rescued.wxx', 'wxx repair broken.wxx --from old.wxx --json -o rescued.wxx'],
  );
  withMapOutput(command)
    .argument(...INPUT)
    .option('--from <backup>', 'fill what was lost from an older save of the same map')
    .option('--json', 'print the whole report as JSON: to stdout with -o, and otherwise to stderr')
    .action((path: string | undefined, flags: Flags) => {
      if (flags.from === '-') refuseStdinTwice(path, flags.from);
      return withInput(path, flags, (input) => run(input, flags));
    });
}
