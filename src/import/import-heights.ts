import { countBytes } from '../container/any-text.ts';
import { asBytes, concatBytes } from '../core/chunks.ts';
import { type Codec, chain } from '../core/codec.ts';
import { limitsOf } from '../core/limits.ts';
import { sniffBytes } from '../core/sniffer.ts';
import type { TerrainName } from '../map/schema/built-in-names.ts';
import type { MapRecord } from '../map/schema/records.ts';
import { type Cell, Geometry, HALF, type Orientation } from '../map/space/geometry.ts';
import type { WxxMap } from '../model/wxx-map.ts';
import { SAMPLE_LENGTH } from './foreign-input.ts';
import type { HeightOptions } from './height-options.ts';
import { Changes, type ImportReport } from './import-report.ts';
import { type TargetOptions, targetMap, withTiles } from './import-target.ts';
import { readPngHeader } from './png-chunks.ts';
import { type Heights, readHeights } from './read-heights.ts';
import { StagedTiles } from './staged-tiles.ts';

const USUAL_COLUMNS = 100;
const USUAL_SEA_LEVEL = 0.3;
/** The elevation that the whole range from black to white spans. */
const RELIEF = 10_000;

/** Each terrain up to a share of the way from the shore to the deepest black, or to the brightest white. */
const DEPTHS: [number, TerrainName][] = [
  [0.12, 'Water Shoals'],
  [0.4, 'Water Sea'],
  [0.7, 'Water Ocean'],
  [1, 'Water Ocean Deep'],
];
const HEIGHTS: [number, TerrainName][] = [
  [0.03, 'Flat Beach'],
  [0.25, 'Flat Grassland'],
  [0.42, 'Flat Forest Deciduous'],
  [0.6, 'Hills'],
  [0.82, 'Mountains'],
  [1, 'Mountains Snowcapped'],
];

/** `above` is how far a height is over the sea level, or under it if that is negative. */
function terrainAt(above: number, seaLevel: number): TerrainName {
  const bands = above < 0 ? DEPTHS : HEIGHTS;
  const room = above < 0 ? seaLevel : 1 - seaLevel;
  const share = Math.min(1, Math.abs(above) / (room || 1));
  const [, terrain] = bands.find(([upTo]) => share <= upTo) as [number, TerrainName];
  return terrain;
}

/** The rows that keep the picture's proportions, with regular cells. */
function rowsFor(orientation: Orientation, columns: number, aspect: number): number {
  const stretch = 2 / Math.sqrt(3);
  const rows = {
    COLUMNS: (0.75 * columns + 0.25) * stretch * aspect - 0.5,
    ROWS: (((columns + 0.5) * aspect) / stretch - 0.25) / 0.75,
    SQUARE: columns * aspect,
  };
  return Math.max(1, Math.round(rows[orientation]));
}

/** The mean of the pixels whose centres lie in a cell. A cell that is smaller than a pixel takes the one under its centre. */
function meanUnder(heights: Heights, geometry: Geometry, cell: Cell): number {
  const [across, down] = [heights.width / geometry.width, heights.height / geometry.height];
  const center = geometry.cellToPoint(cell);
  const span = (middle: number, scale: number, size: number): [number, number] => [
    Math.max(0, Math.floor((middle - HALF) * scale)),
    Math.min(size, Math.ceil((middle + HALF) * scale)),
  ];
  const [[left, right], [top, bottom]] = [
    span(center.x, across, heights.width),
    span(center.y, down, heights.height),
  ];
  let [sum, count] = [0, 0];
  for (let y = top; y < bottom; y++) {
    for (let x = left; x < right; x++) {
      const { column, row } = geometry.pointToCell((x + 0.5) / across, (y + 0.5) / down);
      if (column !== cell.column || row !== cell.row) continue;
      sum += heights.at(x, y);
      count++;
    }
  }
  return count > 0 ? sum / count : heights.at(Math.floor(center.x * across), Math.floor(center.y * down));
}

/** The bytes of a PNG height map to the records of a map. Onto a map, the picture is stretched over all of it. */
export function heightImporter(
  onto: WxxMap | undefined,
  options: TargetOptions & HeightOptions,
  onReport: (report: ImportReport) => void,
): Codec<Uint8Array, MapRecord> {
  const limits = limitsOf(options);
  const { seaLevel = USUAL_SEA_LEVEL, orientation = 'COLUMNS' } = options;
  const importer = sniffBytes<MapRecord>((head, ended) => {
    if (head.length < SAMPLE_LENGTH && !ended) return undefined;
    const { width, height } = readPngHeader(head, limits);
    const columns = options.columns ?? Math.min(USUAL_COLUMNS, width);
    const geometry =
      onto?.geometry ?? new Geometry(orientation, columns, rowsFor(orientation, columns, height / width));
    const staged = new StagedTiles(limits);
    staged.include({ column: geometry.columns - 1, row: geometry.rows - 1 });
    const parts: Uint8Array[] = [];
    return {
      push(chunk) {
        parts.push(concatBytes([asBytes(chunk)]));
        return [];
      },
      *end() {
        const heights = readHeights(concatBytes(parts.splice(0)), options);
        for (let column = 0; column < geometry.columns; column++) {
          for (let row = 0; row < geometry.rows; row++) {
            const above = meanUnder(heights, geometry, { column, row }) - seaLevel;
            const terrain = staged.indexOf(terrainAt(above, seaLevel));
            staged.set({ column, row }, { terrain, elevation: Math.round(above * RELIEF) || 0 });
          }
        }
        const changes = new Changes(onto);
        yield* withTiles(targetMap(onto, staged, options), staged, onto && changes);
        const { columns, rows } = geometry;
        onReport(changes.finish({ kind: 'height map', columns, rows, tiles: staged.count }, options));
      },
    };
  });
  return chain(countBytes(limits), importer);
}
