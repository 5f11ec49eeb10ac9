/**
 * Imports a PNG height map. (`import-table.ts` imports CSV.) The steps:
 *
 * 1. `png-chunks.ts` reads the header, which gives the size of a new map, and later checks the chunks.
 * 2. `png-samples.ts` inflates and unfilters the rows.
 * 3. `read-heights.ts` turns pixels into heights from 0 to 1, and warns of a picture that is coloured or nearly flat.
 * 4. This file averages the heights under each cell, and picks its terrain from `SEA_BANDS` or `LAND_BANDS`.
 * 5. `import-target.ts` emits the records of the map, and `import-report.ts` counts the changes.
 */

import { countBytes } from '../container/any-text.ts';
import { asBytes, concatBytes } from '../core/chunks.ts';
import { type Codec, chain } from '../core/codec.ts';
import { limitsOf } from '../core/limits.ts';
import { sniffBytes } from '../core/sniffer.ts';
import type { TerrainName } from '../map/schema/built-in-names.ts';
import type { MapRecord } from '../map/schema/records.ts';
import { type Cell, Geometry, HALF, type Orientation } from '../map/space/geometry.ts';
import type { WxxMap } from '../model/wxx-map.ts';
import type { HeightOptions } from './height-options.ts';
import { ChangeCounter, type ImportReport } from './import-report.ts';
import { recordsWithTiles, type TargetOptions, targetMap } from './import-target.ts';
import { readPngHeader } from './png-chunks.ts';
import { type Heights, readHeights } from './read-heights.ts';
import { StagedTiles } from './staged-tiles.ts';
import { SAMPLE_LENGTH } from './unsupported-input.ts';

const DEFAULT_COLUMNS = 100;
const DEFAULT_SEA_LEVEL = 0.3;
/** The difference in elevation between black and white. */
const ELEVATION_RANGE = 10_000;

/** Each terrain reaches down to this fraction of the way from the sea level to black. */
const SEA_BANDS: [number, TerrainName][] = [
  [0.12, 'Water Shoals'],
  [0.4, 'Water Sea'],
  [0.7, 'Water Ocean'],
  [1, 'Water Ocean Deep'],
];
/** Each terrain reaches up to this fraction of the way from the sea level to white. */
const LAND_BANDS: [number, TerrainName][] = [
  [0.03, 'Flat Beach'],
  [0.25, 'Flat Grassland'],
  [0.42, 'Flat Forest Deciduous'],
  [0.6, 'Hills'],
  [0.82, 'Mountains'],
  [1, 'Mountains Snowcapped'],
];

/** `above` is how far a height is over the sea level, or under it if that is negative. */
function terrainAt(above: number, seaLevel: number): TerrainName {
  const bands = above < 0 ? SEA_BANDS : LAND_BANDS;
  const range = above < 0 ? seaLevel : 1 - seaLevel;
  const fraction = Math.min(1, Math.abs(above) / (range || 1));
  const [, terrain] = bands.find(([upTo]) => fraction <= upTo) as [number, TerrainName];
  return terrain;
}

/** How many rows give the map the picture's proportions, with regular hexes. `aspect` is height over width. */
function rowsFor(orientation: Orientation, columns: number, aspect: number): number {
  // A regular hex is this much longer from corner to corner than from side to side.
  const hexRatio = 2 / Math.sqrt(3);
  const rows = {
    COLUMNS: (0.75 * columns + 0.25) * hexRatio * aspect - 0.5,
    ROWS: (((columns + 0.5) * aspect) / hexRatio - 0.25) / 0.75,
    SQUARE: columns * aspect,
  };
  return Math.max(1, Math.round(rows[orientation]));
}

/** The mean height of the pixels whose centres lie in a cell. If there are none, the height under the cell's centre. */
function meanUnder(heights: Heights, geometry: Geometry, cell: Cell): number {
  const [scaleX, scaleY] = [heights.width / geometry.width, heights.height / geometry.height];
  const center = geometry.cellToPoint(cell);
  const span = (middle: number, scale: number, size: number): [number, number] => [
    Math.max(0, Math.floor((middle - HALF) * scale)),
    Math.min(size, Math.ceil((middle + HALF) * scale)),
  ];
  const [[left, right], [top, bottom]] = [
    span(center.x, scaleX, heights.width),
    span(center.y, scaleY, heights.height),
  ];
  let [sum, count] = [0, 0];
  for (let y = top; y < bottom; y++) {
    for (let x = left; x < right; x++) {
      const { column, row } = geometry.pointToCell((x + 0.5) / scaleX, (y + 0.5) / scaleY);
      if (column !== cell.column || row !== cell.row) continue;
      sum += heights.at(x, y);
      count++;
    }
  }
  return count > 0 ? sum / count : heights.at(Math.floor(center.x * scaleX), Math.floor(center.y * scaleY));
}

/** Turns the bytes of a PNG height map into the records of a map. With `onto`, the picture is scaled to cover that map. */
export function heightImporter(
  onto: WxxMap | undefined,
  options: TargetOptions & HeightOptions,
  onReport: (report: ImportReport) => void,
): Codec<Uint8Array, MapRecord> {
  const limits = limitsOf(options);
  const { seaLevel = DEFAULT_SEA_LEVEL, orientation = 'COLUMNS' } = options;
  const importer = sniffBytes<MapRecord>((head, ended) => {
    if (head.length < SAMPLE_LENGTH && !ended) return undefined;
    const { width, height } = readPngHeader(head, limits);
    const columns = options.columns ?? Math.min(DEFAULT_COLUMNS, width);
    const geometry =
      onto?.geometry ?? new Geometry(orientation, columns, rowsFor(orientation, columns, height / width));
    const staged = new StagedTiles(limits);
    staged.growToHold({ column: geometry.columns - 1, row: geometry.rows - 1 });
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
            const terrain = staged.terrainIndex(terrainAt(above, seaLevel));
            staged.set({ column, row }, { terrain, elevation: Math.round(above * ELEVATION_RANGE) || 0 });
          }
        }
        const changes = new ChangeCounter(onto);
        yield* recordsWithTiles(targetMap(onto, staged, options), staged, onto && changes, options);
        const { columns, rows } = geometry;
        onReport(changes.finish({ kind: 'height map', columns, rows, tiles: staged.count }, options));
      },
    };
  });
  return chain(countBytes(limits), importer);
}
