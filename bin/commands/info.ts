import type { Command } from 'commander';
import { counted, grouped, printable, shorten } from '../../src/core/wording.ts';
import type { MapInfo } from '../../src/info/map-info.ts';
import { collect, streamOf } from '../../streams/plumbing/sources.ts';
import { MapInfoStream } from '../../streams/records/map-info-stream.ts';
import { type CommonFlags, defineCommand, JSON_OUTPUT, LEVEL } from '../flags.ts';
import { eachInput } from '../input.ts';
import { writeOutput } from '../output.ts';
import { checkReportOutput } from '../output-rules.ts';
import { table } from '../table.ts';

type Summary = MapInfo & { file: string };

const shown = (text: string): string => printable(shorten(text));

async function describe(info: Summary): Promise<string> {
  const { columns, rows, counts } = info;
  const kind = [info.type, info.orientation, info.projection].flatMap((word) => (word ? shown(word) : []));
  const amount = (name: Exclude<keyof MapInfo['gmOnly'], 'featureLabels'>): string =>
    grouped(counts[name]) + (info.gmOnly[name] > 0 ? `, ${grouped(info.gmOnly[name])} GM-only` : '');
  const otherLevels = info.viewLevels.filter((name) => name !== info.viewLevel).map(shown);
  const facts = [
    [
      'Version',
      `${shown(info.version)} (${info.family}${info.schema ? `, schema ${shown(info.schema)}` : ''})`,
    ],
    ['Kind', kind.join(', ')],
    [
      'Size',
      `${columns} x ${rows}, ${counted(columns * rows, 'tile')}${counts.gmOnlyTiles ? `, ${grouped(counts.gmOnlyTiles)} GM-only` : ''}`,
    ],
    [
      'View level',
      shown(info.viewLevel ?? 'none') +
        (otherLevels.length > 0 ? ` (the map also has ${otherLevels.join(', ')})` : ''),
    ],
    [
      'Layers',
      info.layers.map(({ name, visible }) => shown(name) + (visible ? '' : ' (hidden)')).join(', ') || 'none',
    ],
    [
      'Features',
      amount('features') +
        (info.gmOnly.featureLabels > 0 ? `, ${grouped(info.gmOnly.featureLabels)} with a GM-only label` : ''),
    ],
    ['Labels', amount('labels')],
    ['Shapes', amount('shapes')],
    ['Notes', amount('notes')],
    ['Lore', grouped(counts.lore)],
    ...(counts.extraTerrain > 0 ? [['Extra terrain', amount('extraTerrain')]] : []),
  ];
  const terrain = Object.entries(info.terrain)
    .sort(([, a], [, b]) => b - a)
    .map(([name, count]) => [
      shown(name),
      grouped(count),
      `${((100 * count) / (columns * rows)).toFixed(1)}%`,
    ]);
  const lines = [
    ...(await table(facts)),
    '',
    ...(await table([['Terrain', 'Tiles', 'Share'], ...terrain], [1, 2])),
  ];
  return `${printable(info.file)}\n${lines.map((line) => `${line && `  ${line}`}\n`).join('')}`;
}

async function run(paths: string[], flags: CommonFlags & { json?: boolean; level?: string }): Promise<void> {
  const summaries: Summary[] = [];
  await eachInput(paths, flags, async (input) => {
    checkReportOutput(flags, input.stats);
    const [info] = await collect(input.records().pipeThrough(new MapInfoStream({ level: flags.level })));
    summaries.push({ file: input.name, ...(info as MapInfo) });
  });
  if (summaries.length === 0 || (process.exitCode && flags.output)) return;
  const text = flags.json
    ? `${JSON.stringify(paths.length > 1 ? summaries : summaries[0], null, 2)}\n`
    : (await Promise.all(summaries.map(describe))).join('\n');
  await writeOutput(flags.output, streamOf([text]));
}

export function define(program: Command): void {
  defineCommand(program, 'info', 'Summarise one or more maps', [
    'wxx info world.wxx',
    'wxx info --json world.wxx | jq .terrain',
  ])
    .argument('[files...]', 'the maps; stdin if absent or "-"')
    .option(...JSON_OUTPUT)
    .option(...LEVEL)
    .action(run);
}
