import type { Command } from 'commander';
import { printable } from '../../src/core/wording.ts';
import type { Hex } from '../../src/hexcrawl/hex.ts';
import type { LevelOptions } from '../../src/map/context/chosen-level.ts';
import { plainName } from '../../src/map/schema/names.ts';
import { formatColor, RESOURCES } from '../../src/map/schema/values.ts';
import { cellName } from '../../src/map/space/geometry.ts';
import { HexStream } from '../../streams/hexcrawl/hex-stream.ts';
import { collect, streamOf } from '../../streams/plumbing/sources.ts';
import { CELL_HELP, type CommonFlags, defineCommand, INPUT, JSON_OUTPUT, LEVEL } from '../flags.ts';
import { type Input, withInput } from '../input.ts';
import { writeOutput } from '../output.ts';
import { checkReportOutput } from '../output-rules.ts';
import { warn } from '../terminal.ts';

type Flags = CommonFlags & LevelOptions & { json?: boolean };

const NOUNS = {
  extraTerrain: 'Extra terrain',
  features: 'Feature',
  labels: 'Label',
  shapes: 'Shape',
} as const;

function describe(hex: Hex): string {
  const { tile } = hex;
  const marks = [
    `elevation ${tile.elevation}`,
    tile.icy && 'icy',
    tile.gmOnly && 'GM-only',
    tile.color && `colour ${formatColor(tile.color)}`,
  ];
  const resources = RESOURCES.filter((name) => tile[name] !== 0).map((name) => `${name} ${tile[name]}`);
  const things = Object.entries(NOUNS).flatMap(([list, noun]) =>
    hex[list as keyof typeof NOUNS].map(({ name, type, gmOnly }) => {
      const details = [name && type && plainName(type), gmOnly && 'GM-only'].filter(Boolean).join(', ');
      return `${noun}: ${plainName(name || type || '')}${details && ` (${details})`}`;
    }),
  );
  const lines = [
    `Hex ${hex.number} (${cellName(hex)})`,
    `Terrain: ${[plainName(tile.terrain), ...marks].filter(Boolean).join(', ')}`,
    ...(resources.length > 0 ? [`Resources: ${resources.join(', ')}`] : []),
    ...things,
    ...hex.notes.flatMap(({ title, text, gmOnly }) => [
      '',
      `Note: ${title}${gmOnly ? ' (GM-only)' : ''}`,
      ...text.split('\n').map((line) => line && `  ${line}`),
    ]),
  ];
  return `${lines.map(printable).join('\n')}\n`;
}

async function run(cell: string, input: Input, flags: Flags): Promise<void> {
  checkReportOutput(flags, input.stats);
  await input.makeRereadable();
  const stage = new HexStream(cell, { level: flags.level, preview: input.records(true), onWarning: warn });
  const [hex] = (await collect(input.records().pipeThrough(stage))) as [Hex];
  await writeOutput(
    flags.output,
    streamOf([flags.json ? `${JSON.stringify(hex, null, 2)}\n` : describe(hex)]),
  );
}

/** Commander takes a hex number such as `-004.-001`, which a resize can leave, for an unknown option. */
function withNegativeNumbers(command: Command): Command {
  const parseOptions = command.parseOptions.bind(command);
  command.parseOptions = (words) => {
    const { operands, unknown } = parseOptions(words);
    const hasOption = unknown.some((word) => /^-\D/.test(word));
    return hasOption ? { operands, unknown } : { operands: [...operands, ...unknown], unknown: [] };
  };
  return command;
}

export function define(program: Command): void {
  const command = defineCommand(
    program,
    'hex',
    'Show everything in one cell',
    ['wxx hex Highmarket world.wxx', 'wxx hex 009.009 world.wxx --json'],
    CELL_HELP,
  );
  withNegativeNumbers(command)
    .argument('<cell>', 'the cell')
    .argument(...INPUT)
    .option(...JSON_OUTPUT)
    .option(...LEVEL)
    .action((cell: string, path: string | undefined, flags: Flags) =>
      withInput(path, flags, (input) => run(cell, input, flags)),
    );
}
