/** Makes what the page shows of a map. */
import {
  AtlasStream,
  type Cell,
  FullPngRenderStream,
  PngRenderStream,
  type Region,
  readMap,
  streamMap,
  WxxError,
  type WxxMap,
} from 'wxx-streams';
import type { Bytes, Drawing, Picture, Source } from '../messages.ts';
import { onWarning } from './replies.ts';
import { collect, fileOf, playerStage, recordsOf } from './streams.ts';
import { Tiles } from './tiles.ts';

/** A browser lays out an SVG on the page's own thread, so it never gets more than this at once. */
const MOST_SVG = { characters: 1_500_000, cells: 4000 };
const OVERVIEW_PIXELS = 2400;
/** More would only hide the terrain, and take long to draw. */
const MOST_OVERVIEW_THINGS = 5000;

let drawn: { map: WxxMap; forPlayers: boolean };

/** The atlas of the drawn map, taken apart into its picture and the rest. */
async function atlasOf(region?: Region): Promise<{ svg: string; rest: string }> {
  const stage = new AtlasStream({ region, fog: drawn.forPlayers, onWarning: region ? undefined : onWarning });
  const html = (await collect(streamMap(drawn.map).pipeThrough(stage))).join('');
  const start = html.indexOf('<svg', html.indexOf('</style>'));
  const end = html.lastIndexOf('</svg>', html.indexOf('<script', start));
  const inside = html.indexOf('>', start) + 1;
  return { svg: `${html.slice(start, end)}</svg>`, rest: html.slice(0, inside) + html.slice(end) };
}

/** The cells start at 0,0 of the picture, with the same margin on every side. */
function sizeWithinMargin(svg: string): { width: number; height: number } {
  const [left = 0, top = 0, width = 0, height = 0] =
    /viewBox="(.*?)"/.exec(svg)?.[1]?.split(' ').map(Number) ?? [];
  return { width: width + 2 * left, height: height + 2 * top };
}

async function pictureOf(svg: string): Promise<Picture> {
  const { map, forPlayers } = drawn;
  const cells = map.columns * map.rows;
  const affordable = Math.min(MOST_SVG.cells, (cells * MOST_SVG.characters) / svg.length);
  if (cells <= affordable) return { kind: 'whole', svg };
  // A picture for a tabletop has no margin, so it lies exactly on the box around the cells.
  const scale = Math.ceil(OVERVIEW_PIXELS / Math.max(map.columns, map.rows));
  const options = { tabletop: true, scale, fog: forPlayers };
  const isCrowded = map.features.length + map.labels.length + map.shapes.length > MOST_OVERVIEW_THINGS;
  const overview = isCrowded ? new PngRenderStream(options) : new FullPngRenderStream(options);
  return {
    kind: 'overview',
    png: await fileOf(streamMap(map).pipeThrough(overview)),
    mostCloseUpCells: affordable,
  };
}

function fogOf({ columns, rows }: Tiles): Bytes {
  const fog = new Uint8Array(columns.length * rows);
  for (const [column, { gmOnly }] of columns.entries()) fog.set(gmOnly, column * rows);
  return fog;
}

export async function draw({
  source,
  forPlayers,
}: {
  source: Source;
  forPlayers: boolean;
}): Promise<Drawing> {
  const tiles = new Tiles();
  const records = recordsOf(source, { onWarning }).pipeThrough(tiles);
  const map = await readMap(
    forPlayers ? records.pipeThrough(playerStage(source, { markFog: true })) : records,
  );
  drawn = { map, forPlayers };
  const { svg, rest } = await atlasOf();
  const { orientation, columns, rows } = map.geometry;
  return {
    size: { orientation, columns, rows },
    ...sizeWithinMargin(svg),
    picture: await pictureOf(svg),
    atlas: rest,
    fog: fogOf(tiles),
  };
}

export async function closeUp(region: Region): Promise<string> {
  return (await atlasOf(region)).svg;
}

/** The cell at an address of the atlas. That of a lore entry has none. */
export async function findCell(address: string): Promise<Cell | undefined> {
  if (!/^-?\d/.test(address)) return undefined;
  try {
    return drawn.map.findCell(address);
  } catch (error) {
    if (error instanceof WxxError) return undefined;
    throw error;
  }
}
