import { differingRows, sameTiles, type TileArrays } from '../map/tiles/tile-column.ts';
import { Extremes } from './frames.ts';
import { ABSENT, BLANK, hasMarks } from './tile-view.ts';

/** What one side did to the tiles of a level, as far as the size of the result and the maps' kinship depend on it. */
export class TileChanges {
  /** Of the cells that both the base and the side have: how many, and how many have the same terrain. */
  #shared = 0;
  #agreeing = 0;
  /** How often each terrain stands in those cells. */
  readonly #counts = { base: [] as number[], side: [] as number[] };
  readonly #edited = new Extremes();
  /** The cells that the side added and that have only a terrain, by that terrain. */
  readonly #added = new Map<number, { count: number; reach: Extremes }>();

  /** `column` and `firstRow` are where these tiles are. Returns whether any differs. */
  add(column: number, firstRow: number, base: TileArrays, side: TileArrays): boolean {
    const differs = sameTiles(base, side) ? undefined : differingRows(base, side);
    const counts = this.#counts;
    for (let row = 0; row < base.terrain.length; row++) {
      const was = base.terrain[row] as number;
      const is = side.terrain[row] as number;
      if (is === ABSENT) continue;
      if (was === ABSENT) {
        (hasMarks(side, row) ? this.#edited : this.#addedOf(is)).add(column, firstRow + row);
        continue;
      }
      this.#shared++;
      if (was === is) this.#agreeing++;
      counts.base[was] = (counts.base[was] ?? 0) + 1;
      counts.side[is] = (counts.side[is] ?? 0) + 1;
      if (differs?.[row]) this.#edited.add(column, firstRow + row);
    }
    return differs !== undefined;
  }

  /** The terrain that a resize filled its new cells with, which is taken to be the commonest there. */
  get fill(): number {
    return [...this.#added].sort(([, a], [, b]) => b.count - a.count)[0]?.[0] ?? BLANK;
  }

  /** The cells that were edited or painted. A new cell that has just the fill was neither. */
  get reach(): Extremes {
    const reach = new Extremes();
    reach.addAll(this.#edited);
    for (const [terrain, added] of this.#added)
      if (terrain !== this.fill && terrain !== BLANK) reach.addAll(added.reach);
    return reach;
  }

  /** The share of cells that kept their terrain. */
  get agreement(): number {
    return this.#shared > 0 ? this.#agreeing / this.#shared : 0;
  }

  /**
   * Cohen's kappa: 1 if the terrain is the same, and about 0 if it agrees no more than by chance. Where the base
   * is all of one terrain, the tiles cannot tell.
   */
  get likeness(): number | undefined {
    const { base, side } = this.#counts;
    if (base.includes(this.#shared) || this.#shared === 0) return undefined;
    const chance =
      base.reduce((sum, count, terrain) => sum + count * (side[terrain] ?? 0), 0) / this.#shared ** 2;
    return (this.agreement - chance) / (1 - chance);
  }

  #addedOf(terrain: number): Extremes {
    const added = this.#added.get(terrain) ?? { count: 0, reach: new Extremes() };
    this.#added.set(terrain, added);
    added.count++;
    return added.reach;
  }
}
