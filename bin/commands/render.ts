import { type Command, Option } from 'commander';
import { parseRegion, type Region } from '../../src/render/frame.ts';
import { PlayerStream } from '../../streams/player-stream.ts';
import { PngRenderStream } from '../../streams/png-render-stream.ts';
import { SvgRenderStream } from '../../streams/svg-render-stream.ts';
import { type CommonFlags, defineCommand, INPUT, positive } from '../flags.ts';
import { type Input, withInput } from '../input.ts';
import { formatOfPath, refuseBinaryOnTerminal, writeOutput } from '../output.ts';
import { UsageError, warn } from '../terminal.ts';

const FORMATS = ['svg', 'png'] as const;

interface Flags extends CommonFlags {
  to?: (typeof FORMATS)[number];
  grid?: boolean;
  coordinates?: boolean;
  legend?: boolean;
  player?: boolean;
  region?: Region;
  scale?: number;
}

async function run(input: Input, flags: Flags): Promise<void> {
  const format = flags.to ?? formatOfPath(flags.output, FORMATS) ?? 'svg';
  const misplaced = format === 'png' ? (['coordinates', 'legend'] as const) : (['scale'] as const);
  for (const flag of misplaced)
    if (flags[flag]) throw new UsageError(`--${flag} does not apply to ${format}.`);
  if (format === 'png') refuseBinaryOnTerminal(flags.output);
  if (flags.player) await input.makeRereadable();
  const options = { ...flags, onWarning: warn };
  const renderer = format === 'png' ? new PngRenderStream(options) : new SvgRenderStream(options);
  const records = flags.player
    ? input.records().pipeThrough(new PlayerStream({ preview: input.records(true) }))
    : input.records();
  await writeOutput(flags.output, records.pipeThrough<string | Uint8Array>(renderer));
}

export function define(program: Command): void {
  defineCommand(program, 'render', 'Draw a map as SVG, or its terrain as PNG', [
    'wxx render world.wxx --grid --legend -o world.svg',
    'wxx render world.wxx --player --region 4,2,10,8 -o handout.svg',
    'wxx render world.wxx --scale 24 -o world.png',
  ])
    .argument(...INPUT)
    .addOption(new Option('--to <format>', 'by default from the extension of -o, or svg').choices(FORMATS))
    .option('--grid', 'draw the edges of the cells')
    .option('--coordinates', 'print column,row in each cell (svg)')
    .option('--legend', 'add a key to the terrain (svg)')
    .option('--scale <pixels>', 'pixels across a cell (png)', positive)
    .option('--region <column,row,columns,rows>', 'draw only this part', parseRegion)
    .option('--player', 'leave out what "wxx player" removes')
    .action((path: string | undefined, flags: Flags) => withInput(path, flags, (input) => run(input, flags)));
}
