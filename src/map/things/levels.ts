import type { TileColumnRecord, TilesRecord } from '../schema/records.ts';
import type { Point } from '../schema/values.ts';
import { CellSet } from '../space/cell-set.ts';
import { Geometry, orientationOf } from '../space/geometry.ts';
import type { PlacedRecord } from './kinds.ts';
import { levelOf } from './placement.ts';

/** A wall on the edge between a fogged cell and a shown one is seen from the shown side, this far away. */
const EDGE = 0.01;

/** The GM-only tiles of a view level. */
export interface Fog {
  /** An upper bound on their number. It is 0 only if there is no fog. */
  readonly size: number;
  has(column: number, row: number): boolean;
}

/** One view level: its cells, and which of them are in fog. */
export class Level {
  readonly name: string | undefined;
  readonly fog: Fog;
  readonly #seenFog: CellSet;
  readonly #tiles: TilesRecord;
  readonly #hexOrientation: string | undefined;
  #geometry: Geometry | undefined;

  /** Without `fog`, the level learns its fog from the columns that are given to `addFog`. */
  constructor(tiles: TilesRecord, hexOrientation: string | undefined, fog?: Fog) {
    this.name = tiles.viewLevel;
    this.#seenFog = new CellSet(tiles.tilesHigh ?? 0);
    this.fog = fog ?? this.#seenFog;
    this.#tiles = tiles;
    this.#hexOrientation = hexOrientation;
  }

  /** Made on first use, so that an unknown orientation fails only the jobs that need geometry. */
  get geometry(): Geometry {
    const { tilesWide = 0, tilesHigh = 0 } = this.#tiles;
    this.#geometry ??= new Geometry(orientationOf(this.#hexOrientation), tilesWide, tilesHigh);
    return this.#geometry;
  }

  addFog({ column, gmOnly }: TileColumnRecord): void {
    for (let row = gmOnly.indexOf(1); row >= 0 && row < gmOnly.length; row++) {
      if (gmOnly[row]) this.#seenFog.add(column, row);
    }
  }

  /** A point beyond the rim is as fogged as the nearest cell on the map. */
  isFogged({ x, y }: Point): boolean {
    if (this.fog.size === 0) return false;
    const { geometry } = this;
    const { column, row } = geometry.pointToCell(x, y);
    return this.fog.has(
      Math.min(geometry.columns - 1, Math.max(0, column)),
      Math.min(geometry.rows - 1, Math.max(0, row)),
    );
  }

  /** Whether a point is in fog, and not on the edge of a shown cell. */
  isDeepInFog({ x, y }: Point): boolean {
    return (
      this.isFogged({ x: x + EDGE, y: y + EDGE }) &&
      this.isFogged({ x: x - EDGE, y: y - EDGE }) &&
      this.isFogged({ x: x + EDGE, y: y - EDGE }) &&
      this.isFogged({ x: x - EDGE, y: y + EDGE })
    );
  }
}

/**
 * Which of a map's view levels a record is on. On a map with one level, every record is on that level. Otherwise
 * a record that names no level is on the first, and one that names a level without tiles is on none.
 */
export function levelHolding<L extends { name: string | undefined }>(
  levels: readonly L[],
  record: PlacedRecord,
): L | undefined {
  const named = levels.length > 1 ? levelOf(record) : undefined;
  return named === undefined ? levels[0] : levels.find(({ name }) => name === named);
}
