import { type Command, Option } from 'commander';
import { startsWith } from '../../src/core/chunks.ts';
import { add, describeTally, type Tally } from '../../src/core/tally.ts';
import { counted } from '../../src/core/wording.ts';
import { GZIP_MAGIC } from '../../src/gzip/framing.ts';
import type { MapRecord } from '../../src/map/schema/records.ts';
import { CONFLICT_LAYER } from '../../src/map/things/marks.ts';
import type { MergeChange, MergeReport } from '../../src/merge/report.ts';
import { eachVersion, type Side, type Versions } from '../../src/merge/three-way.ts';
import { MergeStream } from '../../streams/merge/merge-stream.ts';
import { pulled, streamOf } from '../../streams/plumbing/sources.ts';
import { defineCommand, type MapOutputFlags, withMapOutput } from '../flags.ts';
import { checkMapOutput, mapFormatOf, writeRecords } from '../formats.ts';
import { isMergeFile } from '../git/called-by-git.ts';
import { Input, refuseStdinTwice } from '../input.ts';
import { isStdout, writeOutput } from '../output.ts';
import { Failure, say, UsageError, warn } from '../terminal.ts';

interface Flags extends MapOutputFlags {
  prefer?: Side;
  json?: boolean;
  /** Only git gives this, as `git-setup` tells it to. */
  ancestors?: boolean;
}

const MOST_LISTED = 50;

/** Such as `added 2 features; edited 14 tiles, 1 note`. */
function summaryOf(changes: readonly MergeChange[], hasConflicts: boolean): string {
  const tallies = new Map<string, Tally>();
  for (const { type, subject, count } of changes) {
    if (!tallies.has(type)) tallies.set(type, {});
    add(tallies.get(type) as Tally, subject, count);
  }
  const parts = [...tallies].map(([type, tally]) => {
    if (type === 'resized') return changes.find((change) => change.type === type)?.description;
    return type === 'reordered'
      ? `reordered each ${Object.keys(tally).join(' and ')}`
      : `${type} ${describeTally(tally)}`;
  });
  return parts.join('; ') || (hasConflicts ? 'only what is in conflict' : 'nothing');
}

function printReport({ ours, theirs, combined = [], conflicts }: MergeReport, { prefer }: Flags): void {
  say(`From ours: ${summaryOf(ours, conflicts.length > 0)}.`);
  say(`From theirs: ${summaryOf(theirs, conflicts.length > 0)}.`);
  for (const sentence of combined) say(`${sentence}.`);
  if (conflicts.length === 0) return;
  const outcome = prefer ? `settled for ${prefer}` : `marked on the layer "${CONFLICT_LAYER}"`;
  say(`${counted(conflicts.length, 'conflict')}, ${outcome}:`);
  for (const { number, description } of conflicts.slice(0, MOST_LISTED))
    say(`  ${number ?? 'no hex'}  ${description}`);
  if (conflicts.length > MOST_LISTED) say('  and more, which --json lists.');
}

async function isPacked(input: Input): Promise<boolean> {
  const reader = input.bytes().getReader();
  const { value } = await reader.read();
  await reader.cancel();
  return value !== undefined && startsWith(value, GZIP_MAGIC);
}

/** A stream that is opened only if it is read. */
function lazyStream(open: () => ReadableStream<MapRecord>): ReadableStream<MapRecord> {
  let reader: ReadableStreamDefaultReader<MapRecord> | undefined;
  return pulled<MapRecord>(
    () => {
      reader ??= open().getReader();
      return reader.read();
    },
    (reason) => reader?.cancel(reason),
  );
}

/** Writes the merged map, and prints the report. Returns whether the map has conflict markers. */
async function merge(inputs: Versions<Input>, flags: Flags): Promise<boolean> {
  // git gives an empty base for a file that each branch added by itself.
  if (inputs.base.stats.isFile() && inputs.base.stats.size === 0n)
    throw new Failure('The base is empty, so the two maps share no history and cannot be merged.');
  const stats = Object.values(inputs).map((input) => input.stats);
  checkMapOutput(flags, ...stats);
  for (const input of Object.values(inputs)) await input.makeRereadable();
  const stage = new MergeStream({
    base: inputs.base.checkedRecords(),
    theirs: inputs.theirs.checkedRecords(),
    again: eachVersion(inputs, (input) => lazyStream(() => input.records(true))),
    prefer: flags.prefer,
    onWarning: flags.ancestors ? undefined : warn,
  });
  const records = inputs.ours.checkedRecords().pipeThrough(stage);
  const sameAs = await stage.sameAs;
  // Where the result is one side's map, copy that file, since packing it again could give other bytes.
  if (sameAs && mapFormatOf(flags) === 'wxx' && (await isPacked(inputs[sameAs]))) {
    await records.pipeTo(new WritableStream());
    await writeOutput(flags.output, inputs[sameAs].bytes());
  } else await writeRecords(records, flags, ...stats);
  const report = await stage.report;
  const hasMarkers = report.conflicts.length > 0 && !flags.prefer;
  if (flags.ancestors) return hasMarkers;
  // Set before printing, so that it holds if the reader of the report closes the pipe.
  process.exitCode = hasMarkers ? 1 : 0;
  if (flags.json) await writeOutput(undefined, streamOf([`${JSON.stringify(report, null, 2)}\n`]));
  else printReport(report, flags);
  return hasMarkers;
}

async function run(base: string, ours: string, theirs: string, flags: Flags): Promise<void> {
  refuseStdinTwice(base, ours, theirs);
  if (flags.json && isStdout(flags.output))
    throw new UsageError('--json prints the report, so the map needs -o FILE.');
  const paths = { base, ours, theirs };
  if (isMergeFile(ours) && flags.output === ours) {
    const { mergeAncestors, mergeForGit } = await import('../git/merge-driver.ts');
    const driver = flags.ancestors ? mergeAncestors : mergeForGit;
    await driver(paths, flags, (inputs, output) => merge(inputs, { ...flags, output }));
  } else {
    if (flags.ancestors) throw new UsageError('--ancestors is only for git; see "wxx git-setup".');
    const inputs = eachVersion(paths, (path) => new Input(path, flags));
    await merge(inputs, flags);
  }
}

export function define(program: Command): void {
  const command = defineCommand(
    program,
    'merge',
    "Join two people's changes; exit with 0 if clean, 1 with conflicts, 2 on trouble",
    [
      'wxx merge old.wxx world.wxx island.wxx -o merged.wxx',
      'wxx merge old.wxx world.wxx island.wxx --prefer theirs --json -o world.wxx',
    ],
  );
  withMapOutput(command)
    .argument('<base>', 'the map that both started from')
    .argument('<ours>', 'the copy that wins a conflict, until you settle it')
    .argument('<theirs>', 'the other copy')
    .addOption(
      new Option(
        '--prefer <side>',
        'settle every conflict for this side, and drop what the other had',
      ).choices(['ours', 'theirs']),
    )
    .option('--json', 'print the whole report as JSON; it needs -o')
    .addOption(new Option('--ancestors').hideHelp())
    .action(run);
}
