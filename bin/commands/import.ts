import { type Command, InvalidArgumentError } from 'commander';
import { describeTally } from '../../src/core/tally.ts';
import { counted } from '../../src/core/wording.ts';
import type { HeightOptions } from '../../src/edits/import/height-options.ts';
import type { ImportReport } from '../../src/edits/import/import-target.ts';
import { TableError } from '../../src/edits/import/table-error.ts';
import { parseDecimal } from '../../src/map/schema/numbers.ts';
import type { Orientation } from '../../src/map/space/geometry.ts';
import { ImportStream } from '../../streams/import/import-stream.ts';
import {
  defineCommand,
  type MapOutputFlags,
  NEW_TARGET,
  ORIENTATION,
  positive,
  withMapOutput,
  YES,
} from '../flags.ts';
import { confirmNewMap, writeRecords } from '../formats.ts';
import { Input, refuseStdinTwice, withInput } from '../input.ts';
import { isSameFile } from '../output-rules.ts';
import { Failure, say, UsageError, warn } from '../terminal.ts';

interface Flags extends MapOutputFlags, HeightOptions {
  onto?: string;
  orientation?: Orientation;
  target?: string;
  yes?: boolean;
}

function share(text: string): number {
  const value =
    (parseDecimal(text.replace(/%$/, '').replace(',', '.')) ?? Number.NaN) / (text.endsWith('%') ? 100 : 1);
  if (value >= 0 && value <= 1) return value;
  throw new InvalidArgumentError('It must be from 0 for black to 1 for white, such as 0.3 or 30%.');
}

function describe({ kind, columns, rows, tiles, added, changed }: ImportReport): string {
  const done =
    kind === 'places'
      ? `Added ${describeTally(added)}, and changed ${describeTally(changed)}`
      : `Imported ${counted(tiles, 'tile')}`;
  return `${done}. The map is ${columns} x ${rows}.`;
}

async function run(input: Input, flags: Flags): Promise<void> {
  const { orientation, target, columns, seaLevel } = flags;
  if (isSameFile(flags.output, input.stats))
    throw new UsageError('That would replace what is being imported. Choose another -o.');
  const onto = flags.onto === undefined ? undefined : new Input(flags.onto, flags);
  if (!onto) await confirmNewMap(flags);
  const stage = new ImportStream({
    onto: onto?.checkedRecords(),
    orientation,
    version: target,
    columns,
    seaLevel,
    limits: input.limits,
    onWarning: warn,
  });
  try {
    await writeRecords(input.bytes().pipeThrough(stage), flags, onto?.stats);
  } catch (error) {
    if (!(error instanceof TableError)) throw error;
    for (const { line, reason } of error.rows) say(`${input.name}: line ${line}: ${reason}`);
    throw new Failure(`${input.name}: ${error.reason.replace(/ The first: .*/s, '')} [${error.code}]`);
  }
  say(describe(await stage.report));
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
    .option('--columns <n>', 'for a height map: the width in cells; 100 by default', positive)
    .option(
      '--sea-level <share>',
      'for a height map: the brightness of the shore, from 0 to 1; 0.3 by default',
      share,
    )
    .option(...YES)
    .action((path: string | undefined, flags: Flags) => {
      if (flags.onto === '-') refuseStdinTwice(path, flags.onto);
      return withInput(path, flags, (input) => run(input, flags));
    });
}
