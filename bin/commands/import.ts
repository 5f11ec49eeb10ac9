import { type Command, InvalidArgumentError } from 'commander';
import { describeTally } from '../../src/core/tally.ts';
import { counted, grouped } from '../../src/core/wording.ts';
import type { HeightOptions } from '../../src/import/height-options.ts';
import type { ImportReport } from '../../src/import/import-report.ts';
import { TableError } from '../../src/import/table-error.ts';
import type { TableOptions } from '../../src/import/table-options.ts';
import { parseDecimal } from '../../src/map/schema/numbers.ts';
import type { MapRecord } from '../../src/map/schema/records.ts';
import type { Orientation } from '../../src/map/space/geometry.ts';
import { ImportStream } from '../../streams/import/import-stream.ts';
import { collect, streamOf } from '../../streams/plumbing/sources.ts';
import { confirmAtTerminal, someoneIsWatching } from '../ask-terminal.ts';
import {
  defineCommand,
  type MapOutputFlags,
  NEW_TARGET,
  ORIENTATION,
  positive,
  withMapOutput,
  YES,
} from '../flags.ts';
import { checkMapOutput, confirmNewMap, writeRecords } from '../formats.ts';
import { Input, refuseStdinTwice, withInput } from '../input.ts';
import { writeOutput } from '../output.ts';
import { isSameFile } from '../output-rules.ts';
import { Failure, say, UsageError, warn } from '../terminal.ts';

interface Flags extends MapOutputFlags, TableOptions, HeightOptions {
  onto?: string;
  orientation?: Orientation;
  target?: string;
  dryRun?: boolean;
  yes?: boolean;
}

/** Parses `0.3`, `0,3` or `30%`. */
function parseSeaLevel(text: string): number {
  const value =
    (parseDecimal(text.replace(/%$/, '').replace(',', '.')) ?? Number.NaN) / (text.endsWith('%') ? 100 : 1);
  if (value >= 0 && value <= 1) return value;
  throw new InvalidArgumentError('It must be from 0 for black to 1 for white, such as 0.3 or 30%.');
}

/** Such as `3 tiles (terrain 3, gmOnly 1), 1 feature (name 1)`. */
function describeChanges({ changed, fields }: ImportReport): string {
  const kinds = Object.entries(changed).map(([kind, count]) => {
    const details = Object.entries(fields[kind] ?? {}).map(([field, times]) => `${field} ${grouped(times)}`);
    return `${counted(count, kind)} (${details.join(', ')})`;
  });
  return kinds.join(', ') || 'nothing';
}

function describe(report: ImportReport, { onto, dryRun }: Flags): string {
  const { kind, columns, rows, tiles, added } = report;
  if (onto === undefined) {
    const content = kind === 'places' ? describeTally(added) : counted(tiles, 'tile');
    return `${dryRun ? 'Would make' : 'Made'} a map of ${columns} x ${rows}, with ${content} from the input.`;
  }
  const changes = describeChanges(report);
  if (kind !== 'places') return `${dryRun ? 'Would change' : 'Changed'} ${changes}.`;
  return dryRun
    ? `Would add ${describeTally(added)}, and change ${changes}.`
    : `Added ${describeTally(added)}, and changed ${changes}.`;
}

/** Asks before secrets are revealed. That is known only after the last record, so all records are held until then. */
async function confirmReveals(
  records: ReadableStream<MapRecord>,
  stage: ImportStream,
): Promise<ReadableStream<MapRecord>> {
  const held = await collect(records);
  const { revealed } = await stage.report;
  if (Object.keys(revealed).length > 0) await confirmAtTerminal('Go on, and reveal that?');
  return streamOf(held);
}

async function run(input: Input, flags: Flags): Promise<void> {
  const { orientation, target, encoding, columns, seaLevel, stretch, dryRun } = flags;
  if (isSameFile(flags.output, input.stats))
    throw new UsageError('That would replace what is being imported. Choose another -o.');
  const onto = flags.onto === undefined ? undefined : new Input(flags.onto, flags);
  if (!dryRun && onto) checkMapOutput(flags, onto.stats);
  if (!dryRun && !onto) await confirmNewMap(flags, confirmAtTerminal);
  const stage = new ImportStream({
    onto: onto?.checkedRecords(),
    orientation,
    version: target,
    encoding,
    columns,
    seaLevel,
    stretch,
    limits: input.limits,
    onWarning: warn,
  });
  const records = input.bytes().pipeThrough(stage);
  const asksFirst = onto !== undefined && !flags.yes && someoneIsWatching();
  try {
    if (dryRun) await records.pipeTo(new WritableStream());
    else await writeRecords(asksFirst ? await confirmReveals(records, stage) : records, flags, onto?.stats);
  } catch (error) {
    if (!(error instanceof TableError)) throw error;
    for (const { line, reason } of error.rows) say(`${input.name}: line ${line}: ${reason}`);
    throw new Failure(`${input.name}: ${error.reason.replace(/ The first: .*/s, '')} [${error.code}]`);
  }
  const summary = describe(await stage.report, flags);
  if (dryRun) await writeOutput(undefined, streamOf([`${summary}\n`]));
  else say(summary);
}

export function define(program: Command): void {
  const notes = `
The content tells the kind:
  A table of tiles   column,row,terrain or hex,terrain, with any other columns of "wxx convert --to csv"
  A table of places  hex,name, with type and note if you like, or the columns of "--table places"
  A grid             a terrain's name in each cell
  A PNG              a height map, in which white is high`;
  const examples = [
    'wxx convert world.wxx --to csv | wxx import -o tiles-only.wxx',
    "printf 'hex,name,type\\n012.009,Newton,Settlement Town\\n' | wxx import --onto world.wxx -o world.wxx",
    'wxx render world.wxx --to png --terrain-only | wxx import --columns 40 --sea-level 0.6 -o heights.wxx',
  ];
  withMapOutput(
    defineCommand(
      program,
      'import',
      'Make or change a map from a spreadsheet or a height map',
      examples,
      notes,
    ),
  )
    .argument('[file]', 'the CSV or PNG; stdin if absent or "-"')
    .option('--onto <map>', 'change this map, and leave all else in it as it is')
    .option(...ORIENTATION)
    .option(...NEW_TARGET)
    .option('--encoding <name>', 'for a table: its code page, such as windows-1251 or shift_jis')
    .option('--columns <n>', 'for a height map: the width in cells; 100 by default', positive)
    .option(
      '--sea-level <share>',
      'for a height map: the brightness of the shore, from 0 to 1; 0.3 by default',
      parseSeaLevel,
    )
    .option('--stretch', 'for a height map: take its darkest grey for black, and its brightest for white')
    .option('--dry-run', 'say what would change, and write nothing')
    .option(YES[0], 'do not ask before replacing a map, or revealing a secret')
    .action((path: string | undefined, flags: Flags) => {
      if (flags.onto === '-') refuseStdinTwice(path, flags.onto);
      return withInput(path, flags, (input) => run(input, flags));
    });
}
