/** Draws what the page shows of a map. `player-copy.ts` uses the same functions for the players. */
import {
  AtlasStream,
  type Feature,
  FullPngRenderStream,
  type Label,
  type MapRecord,
  PngRenderStream,
  ReadMapStream,
  type Region,
  readMap,
  streamMap,
  type WarningOptions,
  type WxxMap,
} from 'wxx-streams';
import type { Drawing, MapFile, MapSize, OverviewName, RegionPicture, Survey } from '../messages.ts';
import { fogIn } from './loaded-map.ts';
import { bytesOf, collect, fileOf, streamOf } from './streams.ts';

/** A browser lays out an SVG on the page's own thread, so one SVG never holds more than this. */
const MAX_IN_SVG = { cells: 4000, things: 3000 };
/** The longer side of the two kinds of overview, in pixels. */
const OVERVIEW_PIXELS = { terrain: 1200, full: 2400 };
const MAX_TERRAIN_SCALE = 24;
/** With more things than this, an overview has only the terrain. They would hide it, and take long to draw. */
const MAX_OVERVIEW_THINGS = 5000;
/** How far a thing outside a region may reach into it, in the map's units. */
const REACH = 600;

const SHOWN_AT: Record<string, 'isWorld' | 'isContinent' | 'isKingdom' | 'isProvince'> = {
  WORLD: 'isWorld',
  CONTINENT: 'isContinent',
  KINGDOM: 'isKingdom',
  PROVINCE: 'isProvince',
};

interface DrawOptions extends WarningOptions {
  /** Draws the GM-only tiles as fog. */
  fog?: boolean;
}

const sizeOf = ({ geometry: { orientation, columns, rows } }: WxxMap): MapSize => ({
  orientation,
  columns,
  rows,
});

const scaleFor = (map: WxxMap, pixels: number): number => Math.ceil(pixels / Math.max(map.columns, map.rows));

async function atlasPart(records: ReadableStream<MapRecord>, stage: AtlasStream): Promise<string> {
  return (await collect(records.pipeThrough(stage))).join('');
}

export function atlasData(map: WxxMap): Promise<string> {
  return atlasPart(streamMap(map), new AtlasStream({ part: 'data' }));
}

/** Reads a file only as far as the tiles of its first view level, and draws those. */
export async function survey(file: MapFile): Promise<Survey> {
  const reader = bytesOf(file).pipeThrough(new ReadMapStream()).getReader();
  const records: MapRecord[] = [];
  for (let step = await reader.read(); !step.done; step = await reader.read()) {
    records.push(step.value);
    if (step.value.kind === 'end' && step.value.name === 'tiles') break;
  }
  // Damage further on is for the job `check` to find.
  await reader.cancel().catch(() => {});
  const map = await readMap(records);
  // A picture for a tabletop has no margin, so it lies exactly on the box around the cells.
  const scale = Math.min(MAX_TERRAIN_SCALE, scaleFor(map, OVERVIEW_PIXELS.terrain));
  const png = await fileOf(streamOf(records).pipeThrough(new PngRenderStream({ tabletop: true, scale })));
  return {
    fog: fogIn(records),
    drawing: { size: sizeOf(map), kind: 'overview', png, names: [], maxCloseUpCells: 0 },
  };
}

/** The names that a picture of the first view level has, the largest first. */
function namesOn(map: WxxMap): OverviewName[] {
  let levelFlag: (typeof SHOWN_AT)[string] | undefined;
  for (const record of map.records()) {
    if (record.kind !== 'tiles') continue;
    levelFlag = SHOWN_AT[record.viewLevel ?? ''];
    break;
  }
  const things: (Feature | Label)[] = [
    ...map.labels,
    ...(map.header.showFeatureLabels === false ? [] : map.features),
  ];
  const names = things.flatMap((thing) => {
    const { text = '', color, location } = (thing.kind === 'feature' ? thing.label : thing) ?? {};
    const size = location?.scale ?? 1;
    const isShown =
      text.trim() !== '' && color?.a !== 0 && size > 0 && !(levelFlag && thing[levelFlag] === false);
    if (!isShown || !map.cellOf(thing)) return [];
    const { x = 0, y = 0 } = thing.location ?? {};
    return { size, name: { text: text.trim(), x, y, layer: thing.mapLayer } };
  });
  return names.sort((a, b) => b.size - a.size).map(({ name }) => name);
}

function* withoutNames(records: Iterable<MapRecord>): Generator<MapRecord> {
  for (const record of records) {
    if (record.kind === 'feature') yield { ...record, label: undefined };
    else if (record.kind !== 'label') yield record;
  }
}

export async function drawMap(map: WxxMap, { fog, onWarning }: DrawOptions): Promise<Drawing> {
  const size = sizeOf(map);
  const cells = map.columns * map.rows;
  const things = map.features.length + map.labels.length + map.shapes.length;
  const maxCloseUpCells = Math.min(MAX_IN_SVG.cells, (cells * MAX_IN_SVG.things) / things);
  if (cells <= maxCloseUpCells) {
    const svg = await atlasPart(streamMap(map), new AtlasStream({ part: 'picture', fog, onWarning }));
    return { size, kind: 'svg', svg };
  }
  const options = { tabletop: true, scale: scaleFor(map, OVERVIEW_PIXELS.full), fog };
  const stage =
    things > MAX_OVERVIEW_THINGS ? new PngRenderStream(options) : new FullPngRenderStream(options);
  const png = await fileOf(streamOf(withoutNames(map.records())).pipeThrough(stage));
  return { size, kind: 'overview', png, names: namesOn(map), maxCloseUpCells };
}

/** A map's records without the lore and the things that are far from a region, which makes drawing it quick. */
export function* recordsNear(map: WxxMap, { column, row, columns, rows }: Region): Generator<MapRecord> {
  const first = map.geometry.cellToPoint(column, row);
  const last = map.geometry.cellToPoint(column + columns - 1, row + rows - 1);
  const overlaps = (points: { x?: number; y?: number }[], axis: 'x' | 'y'): boolean =>
    points.some((point) => (point[axis] ?? 0) > first[axis] - REACH) &&
    points.some((point) => (point[axis] ?? 0) < last[axis] + REACH);
  for (const record of map.records()) {
    if (record.kind === 'lore') continue;
    let points: { x?: number; y?: number }[] | undefined;
    if (record.kind === 'shape') points = record.points;
    else if ('location' in record && record.location) points = [record.location];
    if (!points || (overlaps(points, 'x') && overlaps(points, 'y'))) yield record;
  }
}

export async function drawRegion(
  records: ReadableStream<MapRecord>,
  { region, fog }: { region: Region; fog?: boolean },
): Promise<RegionPicture> {
  return { region, svg: await atlasPart(records, new AtlasStream({ part: 'picture', region, fog })) };
}
