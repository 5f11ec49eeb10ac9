import { run } from '../core/codec.ts';
import type { WarningOptions } from '../core/error.ts';
import { checkOptions } from '../core/known-options.ts';
import { type LimitOptions, limitsOf } from '../core/limits.ts';
import { oneOf, wholeNumber } from '../core/options.ts';
import type { TerrainName } from '../map/schema/built-in-names.ts';
import { Defaults } from '../map/schema/defaults.ts';
import { RECORDS } from '../map/schema/elements.ts';
import type { MapRecord } from '../map/schema/records.ts';
import { SECTIONS, type SectionName } from '../map/schema/sections.ts';
import { existsIn, type Fields } from '../map/schema/spec.ts';
import { STANDARD_LAYERS, specOf } from '../map/schema/structure.ts';
import { standardStyles } from '../map/schema/styles.ts';
import { rootFor, targetRelease } from '../map/schema/versions.ts';
import { ORIENTATIONS, type Orientation } from '../map/space/geometry.ts';
import { checkTerrainName, TerrainTable } from '../map/tiles/terrain-table.ts';
import { checkSize } from '../map/tiles/tile-budget.ts';
import { Nesting } from '../map/write/nesting.ts';
import type { Skeleton } from './map-records.ts';
import { TileStore } from './tile-store.ts';
import { WxxMap } from './wxx-map.ts';

export interface CreateMapOptions extends LimitOptions, WarningOptions {
  columns: number;
  rows: number;
  /** The default is `COLUMNS`. `SQUARE` makes a battlemat. */
  orientation?: Orientation;
  /** The terrain of every tile. The default is `Blank`. */
  terrain?: TerrainName;
  /** The version of Worldographer, or `classic` or `2025`. The default is `2.06`, the newest of which we have saved files. */
  version?: string;
}

const TILE_SIZES = { COLUMNS: [46.18, 40], ROWS: [40, 46.18], SQUARE: [40, 40] } as const;

/**
 * Makes a map of one terrain. Tiles take no memory until they are changed.
 *
 * @example
 * const map = createMap({ columns: 30, rows: 20, terrain: 'Water Sea' });
 * assert.equal(map.getTile(29, 19).terrain, 'Classic/Water Sea');
 */
export function createMap(options: CreateMapOptions): WxxMap {
  checkOptions(options, ['columns', 'rows', 'orientation', 'terrain', 'version', 'limits']);
  const columns = wholeNumber('columns', options.columns, 1);
  const rows = wholeNumber('rows', options.rows, 1);
  checkSize(limitsOf(options), columns, rows);
  const hexOrientation = oneOf('orientation', options.orientation ?? 'COLUMNS', ORIENTATIONS);
  const release = targetRelease(options.version ?? '2.06');
  const { terrain = 'Blank' } = options;
  checkTerrainName(terrain);
  const defaults = new Defaults();
  defaults.era = release.era;
  defaults.viewLevel = hexOrientation === 'SQUARE' ? 'BATTLEMAT' : 'WORLD';
  const [hexWidth, hexHeight] = TILE_SIZES[hexOrientation];
  const type = defaults.viewLevel;
  const outline: MapRecord[] = [
    { kind: 'header', type, ...rootFor(release), lastViewLevel: type, hexWidth, hexHeight, hexOrientation },
    { kind: 'grid' },
    { kind: 'blur' },
    {
      kind: 'terrainTable',
      entries: [{ name: new TerrainTable().spell(terrain, release.era, options), index: 0 }],
    },
    ...STANDARD_LAYERS.map((name) => ({ kind: 'layer' as const, name })),
    { kind: 'tiles', tilesWide: columns, tilesHigh: rows },
    { kind: 'mapKey' },
    ...Object.keys(SECTIONS).flatMap((name): MapRecord[] => [
      { kind: 'section', name: name as SectionName },
      ...standardStyles().filter(({ kind }) => RECORDS[kind].parent === name),
    ]),
  ];
  const records = outline.flatMap((record) => {
    const spec = specOf(record);
    if (!spec || !existsIn(release.era, spec)) return [];
    return defaults.complete(spec, record as unknown as Fields) as unknown as MapRecord;
  });
  const tiles = { store: new TileStore(columns, rows), from: 0, to: columns };
  return WxxMap.editable(
    [...run(new Nesting(), records)].flatMap<Skeleton[number]>((item) =>
      item.kind === 'tiles' ? [item, tiles] : item,
    ),
    options,
  );
}
