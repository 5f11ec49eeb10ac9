import { type Command, Option } from 'commander';
import { flagOf } from '../../src/core/limits.ts';
import { STYLES } from '../../src/render/pixel-frame.ts';
import type { PdfOptions } from '../../src/render/print/pdf.ts';
import type { SvgOptions } from '../../src/render/svg/svg-renderer.ts';
import type { TabletopSettings } from '../../src/render/tabletop.ts';
import { FOG_BY_LEVEL, LEFT_OUT_AS_SECRET } from '../../src/secrets/player/options.ts';
import { formatOfPath, formatsThatHold, OUTPUT_FORMATS } from '../../streams/output/formats.ts';
import { terrainWriter } from '../../streams/render/png-writer.ts';
import { CELL_HELP, type CommonFlags, defineCommand, INPUT, LEVEL, positive, REGION } from '../flags.ts';
import { type Input, withInput } from '../input.ts';
import { writeOutput } from '../output.ts';
import { checkOutput } from '../output-rules.ts';
import { type KeepFlags, recordsFor, titleFor, withKeepFlags } from '../player-flags.ts';
import { previewFor } from '../preview.ts';
import { say, UsageError, warn } from '../terminal.ts';

const FORMATS = formatsThatHold('picture');

interface Flags
  extends CommonFlags,
    KeepFlags,
    Omit<SvgOptions, 'region'>,
    Pick<PdfOptions, 'paper' | 'cellSize'> {
  to?: (typeof FORMATS)[number];
  region?: string;
  player?: boolean;
  explored?: boolean;
  terrainOnly?: boolean;
  title?: string;
}

function describeTabletop({ width, height, foundry, owlbearRodeo, roll20 }: TabletopSettings): string[] {
  return [
    `The picture is ${width} x ${height} pixels.`,
    `Foundry: grid type "${foundry.name}" (${foundry.type}), grid size ${foundry.size}, scene ${width} x ${height}, padding 0.`,
    `Owlbear Rodeo: grid type "${owlbearRodeo.type}", ${owlbearRodeo.size} pixels a cell.`,
    `Roll20: grid type "${roll20.type}"; size the picture to ${roll20.width} x ${roll20.height} pixels, at the top left of the page.`,
  ];
}

function refuseMisplaced(flags: Flags, format: string): void {
  const ofPaper = ['paper', 'cellSize'];
  const byFormat: Record<string, string[]> = {
    svg: ['terrainOnly', 'title', ...ofPaper, ...(flags.tabletop ? [] : ['scale'])],
    png: ['title', ...ofPaper, ...(flags.terrainOnly ? ['coordinates', 'numbers', 'legend', 'style'] : [])],
    pdf: ['terrainOnly', 'tabletop', 'scale'],
    html: ['terrainOnly', 'tabletop', 'scale', 'coordinates', 'legend', ...ofPaper],
  };
  const found = byFormat[format]?.find((flag) => flags[flag as keyof Flags] !== undefined);
  const switchedOff = format === 'html' && (flags.grid === false || flags.numbers === false);
  if (switchedOff) throw new UsageError('An atlas has its own switches for the grid and the numbers.');
  if (found)
    throw new UsageError(
      `${flagOf(found)} does not apply to ${format === 'png' && flags.terrainOnly ? '--terrain-only' : format}.`,
    );
}

/** For a picture whose part of the map depends on what the map holds. */
async function firstLook(input: Input, { explored, region }: Flags): ReturnType<typeof previewFor> {
  if (!explored) return previewFor(input, region);
  await input.makeRereadable();
  return input.records(true);
}

async function run(input: Input, flags: Flags): Promise<void> {
  const { to, output, terrainOnly, player } = flags;
  const format =
    to ?? FORMATS.find((known) => known === formatOfPath(output)) ?? (terrainOnly ? 'png' : 'svg');
  refuseMisplaced(flags, format);
  if (flags.explored && !player)
    throw new UsageError("--explored crops the players' picture, so it goes with --player.");
  checkOutput({ output, format, asked: to !== undefined, choices: FORMATS, inputs: [input.stats] });
  const settings: string[] = [];
  const renderer = await OUTPUT_FORMATS[format].writer({
    ...flags,
    preview: await firstLook(input, flags),
    fog: player,
    // A PDF prints only a title that was asked for.
    title: format === 'pdf' ? flags.title : titleFor(input, flags),
    documentName: titleFor(input, flags),
    png: terrainOnly ? terrainWriter : undefined,
    onTabletop: (found) => void settings.push(...describeTabletop(found)),
    onWarning: warn,
  });
  // A picture holds only what it shows, so the other warnings of a player copy matter only for an atlas.
  const records = await recordsFor(input, flags, {
    markFog: true,
    onWarning: (message) => {
      if (format === 'html' || message === FOG_BY_LEVEL || message.startsWith(LEFT_OUT_AS_SECRET))
        warn(message);
    },
  });
  await writeOutput(output, records.pipeThrough(renderer));
  for (const line of settings) say(line);
}

export function define(program: Command): void {
  const command = defineCommand(
    program,
    'render',
    'Draw a map as SVG, PNG or PDF, or as an atlas in one HTML file',
    [
      'wxx render world.wxx --grid --numbers --legend -o world.svg',
      'wxx render world.wxx --player --region 004.002..Reedby -o handout.png',
      'wxx render world.wxx --tabletop --scale 70 -o scene.png',
      'wxx render world.wxx --style ink --cell-size 1in --paper Letter -o mat.pdf',
      'wxx render world.wxx -o atlas.html',
    ],
    CELL_HELP,
  )
    .argument(...INPUT)
    .addOption(new Option('--to <format>', 'by default from the extension of -o, or svg').choices(FORMATS))
    .option('--grid', 'draw the edges of the cells')
    .option('--no-grid', 'leave them out, even from a PDF of a map that shows them')
    .option('--numbers', "print the map's own number in each cell")
    .option('--no-numbers', 'leave them out, even from a PDF of a map that shows them')
    .option('--coordinates', 'print column,row in each cell')
    .option('--legend', 'add a key to the terrain')
    .addOption(new Option('--style <style>', 'ink is black and grey on white, for a printer').choices(STYLES))
    .option('--scale <pixels>', 'pixels across a cell (png, or with --tabletop)', positive)
    .option(
      '--tabletop',
      'draw regular cells with no margin, and print the grid settings for virtual tabletops',
    )
    .option('--terrain-only', 'draw only a flat colour for each tile (png)')
    .option(
      '--paper <size>',
      'A0 to A5, Letter, Legal, Tabloid, or a size such as 24x36in; A4 by default (pdf)',
    )
    .option('--cell-size <length>', 'print cells at a true size, such as 1in or 25mm, over many pages (pdf)')
    .option(...REGION)
    .option(...LEVEL)
    .option('--title <text>', 'the heading of an atlas or a PDF')
    .option('--player', 'leave out what "wxx player" removes, and show fog')
    .option('--explored', 'with --player, show only what is revealed, and two cells around it');
  withKeepFlags(command).action((path: string | undefined, flags: Flags) =>
    withInput(path, flags, (input) => run(input, flags)),
  );
}
