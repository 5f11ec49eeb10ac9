import { type WarningOptions, WxxError } from '../core/error.ts';
import type { LimitOptions } from '../core/limits.ts';
import { folded } from '../core/nearest.ts';
import { TERRAIN_NAMES } from '../map/schema/built-in-names.ts';
import { plainName } from '../map/schema/names.ts';
import type { MapRecord } from '../map/schema/records.ts';
import type { Orientation } from '../map/space/geometry.ts';
import { FractionWarning } from '../map/tiles/fractions.ts';
import { createMap } from '../model/create-map.ts';
import type { WxxMap } from '../model/wxx-map.ts';
import type { ChangeCounter } from './import-report.ts';
import type { StagedTiles } from './staged-tiles.ts';

/** The options of every kind of import. */
export interface TargetOptions extends LimitOptions, WarningOptions {
  /**
   * For a new map, as in `createMap`.
   * @default 'COLUMNS'
   */
  orientation?: Orientation;
  /**
   * For a new map, as in `createMap`.
   * @default '2.06'
   */
  version?: string;
}

/** Looks `name` up in `known`, ignoring case, spacing and the `Classic/` prefix. Returns that spelling, or else `name`. */
export function knownSpelling(name: string, known: Iterable<string>): string {
  const all = [...known];
  const wanted = folded(plainName(name));
  return (
    all.find((candidate) => candidate === name) ??
    all.find((candidate) => folded(plainName(candidate)) === wanted) ??
    name
  );
}

/** The map that the import writes to: `onto`, or a new map that is just large enough for the staged tiles. */
export function targetMap(
  onto: WxxMap | undefined,
  staged: StagedTiles,
  { orientation, version, limits, onWarning }: TargetOptions,
): WxxMap {
  if (onto) return onto;
  if (staged.columns === 0) throw new WxxError('EMPTY_INPUT', 'The table has no rows below its header');
  // If every cell will be painted over, starting from Blank would leave an unused name in the terrain table.
  const terrain = staged.coversEveryCell
    ? knownSpelling(staged.terrainNames[0] as string, ['Blank', ...TERRAIN_NAMES])
    : 'Blank';
  return createMap({
    columns: staged.columns,
    rows: staged.rows,
    orientation,
    version,
    terrain,
    limits,
    onWarning,
  });
}

/** Emits a map's records, with the staged tiles applied to its first view level. `changes` is absent for a new map. */
export function* recordsWithTiles(
  map: WxxMap,
  staged: StagedTiles,
  changes: ChangeCounter | undefined,
  options: WarningOptions,
): Generator<MapRecord> {
  const indexes = staged.terrainNames.map((name) =>
    map.terrainIndex(knownSpelling(name, [...map.terrainNames, 'Blank', ...TERRAIN_NAMES])),
  );
  const fractions = new FractionWarning(options);
  let levels = 0;
  for (const record of map.records()) {
    if (record.kind === 'tiles') levels++;
    if (record.kind === 'tileColumn' && levels === 1) {
      staged.checkElevations(record, fractions);
      staged.applyTo(record, indexes, changes);
    }
    changes?.see(record);
    yield record;
  }
}
