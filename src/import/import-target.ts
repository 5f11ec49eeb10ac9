import { type WarningOptions, WxxError } from '../core/error.ts';
import type { LimitOptions } from '../core/limits.ts';
import { folded } from '../core/nearest.ts';
import { TERRAIN_NAMES } from '../map/schema/built-in-names.ts';
import { plainName } from '../map/schema/names.ts';
import type { MapRecord } from '../map/schema/records.ts';
import type { Orientation } from '../map/space/geometry.ts';
import { createMap } from '../model/create-map.ts';
import type { WxxMap } from '../model/wxx-map.ts';
import type { Changes } from './import-report.ts';
import type { StagedTiles } from './staged-tiles.ts';

/** What every kind of import takes. */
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

/** The same name as one of `known`, in the spelling that it has there, whatever the case and spacing. */
export function knownSpelling(name: string, known: Iterable<string>): string {
  const all = [...known];
  const wanted = folded(plainName(name));
  return (
    all.find((candidate) => candidate === name) ??
    all.find((candidate) => folded(plainName(candidate)) === wanted) ??
    name
  );
}

/** The map that an import fills: the one given, or a new one of the size that the input needs. */
export function targetMap(
  onto: WxxMap | undefined,
  staged: StagedTiles,
  { orientation, version, limits, onWarning }: TargetOptions,
): WxxMap {
  if (onto) return onto;
  if (staged.columns === 0) throw new WxxError('EMPTY_INPUT', 'The table has no rows below its header');
  const terrain = staged.complete
    ? knownSpelling(staged.names[0] as string, ['Blank', ...TERRAIN_NAMES])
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

/** The records of a map, with the staged tiles laid over its first view level. A new map has no `changes` to count. */
export function* withTiles(
  map: WxxMap,
  staged: StagedTiles,
  changes: Changes | undefined,
): Generator<MapRecord> {
  const indexes = staged.names.map((name) =>
    map.terrainIndex(knownSpelling(name, [...map.terrainNames, 'Blank', ...TERRAIN_NAMES])),
  );
  let levels = 0;
  for (const record of map.records()) {
    if (record.kind === 'tiles') levels++;
    if (record.kind === 'tileColumn' && levels === 1) staged.apply(record, indexes, changes);
    changes?.see(record);
    yield record;
  }
}
