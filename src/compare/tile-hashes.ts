/** Hashes of tiles, by which `alignment.ts` recognises the same land in two maps. */

import { fingerprint } from '../core/fingerprints.ts';
import { breathing, type Waiting } from '../core/start-late.ts';
import { isBlankTerrain, plainName } from '../map/schema/names.ts';
import type { Cell } from '../map/space/geometry.ts';
import type { TileArrays } from '../map/tiles/tile-column.ts';

/** The hash of a Blank tile, which says nothing about where it is. */
export const UNPAINTED = 0;

/** A run is this many tiles, one below the other. One that occurs once in each of two maps is taken for the same place. */
const RUN_LENGTH = 4;

/** Mixes one more number into a hash, with the multiplier of MurmurHash3. */
function mixed(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x85ebca6b);
  return product ^ (product >>> 15);
}

/**
 * A hash for each tile of a column, from its terrain, elevation and resources. Fog and colour are left out, since
 * they change in play. Three resources tell tiles apart as well as seven.
 */
export function hashesOf(tiles: TileArrays, names: ReadonlyMap<number, string>): Int32Array {
  const { terrain, elevation, animal, crops, lumber } = tiles;
  const hashes = new Int32Array(terrain.length);
  let name: number | undefined;
  for (let row = 0; row < hashes.length; row++) {
    if (row === 0 || terrain[row] !== terrain[row - 1]) {
      const text = plainName(names.get(terrain[row] as number) ?? '');
      name = isBlankTerrain(text) ? undefined : fingerprint(text);
    }
    if (name === undefined) continue;
    const land = mixed(mixed(name, elevation[row] as number), animal[row] as number);
    hashes[row] = mixed(mixed(land, crops[row] as number), lumber[row] as number) | 1;
  }
  return hashes;
}

const MAX_SAMPLED_RUNS = 50_000;

/** Where each run of tiles starts, by its hash. A run that occurs twice has no start. Of a large map it keeps a sample. */
export class TileRuns {
  readonly starts = new Map<number, Cell | undefined>();
  /** The sample is one run in this many. They are picked by their hash, so every map keeps the same ones. */
  readonly #oneIn: number;

  /** `tileCount` is the size of the map. Two maps that will be compared must be given the same number. */
  constructor(tileCount: number) {
    this.#oneIn = 2 ** Math.max(0, Math.ceil(Math.log2(tileCount / MAX_SAMPLED_RUNS)));
  }

  add(column: number, hashes: Int32Array): void {
    const length = Math.min(RUN_LENGTH, hashes.length);
    for (let row = 0; row + length <= hashes.length; row++) {
      let hash = 0;
      for (let at = row; at < row + length; at++) hash = mixed(hash, hashes[at] as number);
      if ((hash & (this.#oneIn - 1)) === 0)
        this.starts.set(hash, this.starts.has(hash) ? undefined : { column, row });
    }
  }
}

/** The hashes of one view level. */
export class TileHashes {
  readonly columns: Int32Array[] = [];
  rows = 0;
  painted = 0;

  add(tiles: TileArrays, names: ReadonlyMap<number, string>): void {
    const hashes = hashesOf(tiles, names);
    for (const hash of hashes) if (hash !== UNPAINTED) this.painted++;
    this.columns.push(hashes);
    this.rows = hashes.length;
  }

  get count(): number {
    return this.columns.length * this.rows;
  }

  *runs(tileCount: number): Waiting<TileRuns> {
    const runs = new TileRuns(tileCount);
    yield* breathing(this.columns.entries(), ([column, hashes]) => runs.add(column, hashes), 20);
    return runs;
  }

  /** The first column and the first row that are not all Blank. */
  firstPainted(): Cell {
    const firstRows = this.columns.map((hashes) => hashes.findIndex((hash) => hash !== UNPAINTED));
    const painted = firstRows.filter((row) => row >= 0);
    if (painted.length === 0) return { column: 0, row: 0 };
    return { column: firstRows.findIndex((row) => row >= 0), row: painted.reduce((a, b) => Math.min(a, b)) };
  }
}
