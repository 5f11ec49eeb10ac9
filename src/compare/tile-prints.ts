import { fingerprint } from '../core/fingerprints.ts';
import { isBlankTerrain, plainName } from '../map/schema/names.ts';
import type { Cell } from '../map/space/geometry.ts';
import type { TileArrays } from '../map/tiles/tile-column.ts';

/** The print of a tile that is Blank, which tells nothing of where it is. */
export const UNPAINTED = 0;

/** The tiles in a run. A run that stands once in each of two maps is taken for the same place. */
const RUN = 4;

/** Stirs one more number into a hash, with the multiplier of MurmurHash3. */
function mixed(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x85ebca6b);
  return product ^ (product >>> 15);
}

/** A number for each tile of one view level, which is the same for tiles that look like the same place. */
export class TilePrints {
  readonly columns: Int32Array[] = [];
  rows = 0;

  /** Fog and colour are left out, since they change in play. Three resources tell tiles apart as well as seven. */
  add(tiles: TileArrays, names: ReadonlyMap<number, string>): void {
    const { terrain, elevation, animal, crops, lumber } = tiles;
    const prints = new Int32Array(terrain.length);
    let name: number | undefined;
    for (let row = 0; row < prints.length; row++) {
      if (row === 0 || terrain[row] !== terrain[row - 1]) {
        const text = plainName(names.get(terrain[row] as number) ?? '');
        name = isBlankTerrain(text) ? undefined : fingerprint(text);
      }
      if (name === undefined) continue;
      const land = mixed(mixed(name, elevation[row] as number), animal[row] as number);
      prints[row] = mixed(mixed(land, crops[row] as number), lumber[row] as number) | 1;
    }
    this.columns.push(prints);
    this.rows = prints.length;
  }

  get count(): number {
    return this.columns.length * this.rows;
  }

  /** Where each run starts that stands only once. `oneIn`, a power of two, thins them out alike in every map. */
  uniqueRuns(oneIn: number): Map<number, Cell | undefined> {
    const starts = new Map<number, Cell | undefined>();
    const length = Math.min(RUN, this.rows);
    this.columns.forEach((prints, column) => {
      for (let row = 0; row + length <= prints.length; row++) {
        let hash = 0;
        for (let at = row; at < row + length; at++) hash = mixed(hash, prints[at] as number);
        if ((hash & (oneIn - 1)) === 0) starts.set(hash, starts.has(hash) ? undefined : { column, row });
      }
    });
    return starts;
  }

  /** The first column and the first row that are not all Blank. */
  firstPainted(): Cell {
    const firstRows = this.columns.map((prints) => prints.findIndex((print) => print !== UNPAINTED));
    const painted = firstRows.filter((row) => row >= 0);
    if (painted.length === 0) return { column: 0, row: 0 };
    return { column: firstRows.findIndex((row) => row >= 0), row: painted.reduce((a, b) => Math.min(a, b)) };
  }
}
