import type { Command } from 'commander';
import { grouped } from '../../src/core/wording.ts';
import { tableText } from '../../src/import/table-text.ts';
import type { LevelOptions } from '../../src/map/context/chosen-level.ts';
import type { FogReport } from '../../src/secrets/fog.ts';
import type { Journal } from '../../src/secrets/journal.ts';
import { collect } from '../../streams/plumbing/sources.ts';
import { Stage } from '../../streams/plumbing/stage.ts';
import { FogStream } from '../../streams/secrets/fog-stream.ts';
import {
  CELL_HELP,
  defineCommand,
  INPUT,
  integer,
  LEVEL,
  type MapOutputFlags,
  repeated,
  withMapOutput,
} from '../flags.ts';
import { writeRecords } from '../formats.ts';
import { type Input, refuseStdinTwice, withInput } from '../input.ts';
import { say, UsageError, warn } from '../terminal.ts';

interface Flags extends MapOutputFlags, LevelOptions {
  hide?: string[];
  reveal?: string[];
  revealList?: string[];
  radius?: number;
}

async function readJournal(file: Input): Promise<Journal> {
  const chunks = await collect(file.bytes().pipeThrough(new Stage(tableText({ onWarning: warn }))));
  return { name: file.name, text: chunks.join('') };
}

/** Such as `Players now see 7 of 390 hexes: 383 newly hidden.` */
function describeFog({ shown, fogged, hidden, revealed }: FogReport): string {
  const changes = [];
  if (revealed > 0) changes.push(`${grouped(revealed)} newly revealed`);
  if (hidden > 0) changes.push(`${grouped(hidden)} newly hidden`);
  const all = shown + fogged === 1 ? '1 hex' : `${grouped(shown + fogged)} hexes`;
  return `Players now see ${grouped(shown)} of ${all}: ${changes.join(', ') || 'no change'}.`;
}

async function run(input: Input, flags: Flags): Promise<void> {
  const { hide, reveal, radius, level, revealList = [] } = flags;
  if (!hide && !reveal && revealList.length === 0)
    throw new UsageError('Give --hide AREA, --reveal AREA or --reveal-list FILE.');
  const journals = await Promise.all(revealList.map((path) => withInput(path, flags, readJournal)));
  await input.makeRereadable();
  const stage = new FogStream({
    hide,
    reveal,
    journals,
    radius,
    level,
    preview: input.records(true),
    onWarning: warn,
  });
  await writeRecords(input.records().pipeThrough(stage), flags, input.stats);
  say(describeFog(await stage.report));
}

export function define(program: Command): void {
  const examples = [
    'wxx fog world.wxx --hide all --reveal Oxlea --radius 2 | wxx player -o known.wxx',
    'wxx fog world.wxx --reveal "Oxlea>Reedby>019.008" -o world.wxx',
  ];
  const areas =
    '\nAn area is a cell, a region (COLUMN,ROW,COLUMNS,ROWS or CELL..CELL), a path (CELL>CELL>CELL) or "all".';
  withMapOutput(
    defineCommand(
      program,
      'fog',
      'Hide and reveal tiles, by their GM-only flag',
      examples,
      CELL_HELP + areas,
    ),
  )
    .argument(...INPUT)
    .option('--hide <area>', 'make these tiles GM-only; may be repeated, and comes first', repeated)
    .option('--reveal <area>', 'show these tiles; may be repeated', repeated)
    .option('--reveal-list <file>', 'show the areas in a journal, one to a line; may be repeated', repeated)
    .option('--radius <cells>', 'widen every area by this much', integer)
    .option(...LEVEL)
    .action((path: string | undefined, flags: Flags) => {
      refuseStdinTwice(path, ...(flags.revealList ?? []));
      return withInput(path, flags, (input) => run(input, flags));
    });
}
