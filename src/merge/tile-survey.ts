import { differingRows, sameTiles, type TileArrays } from '../map/tiles/tile-column.ts';
import { Extremes } from './frames.ts';
import { ABSENT, BLANK, hasMoreThanTerrain } from './tile-view.ts';

/** Sums up what one side did to the tiles of a level: where it changed them, and how like the base's they still are. */
export class TileSurvey {
  /** Of the cells that both the base and the side have: how many, and how many have the same terrain. */
  #shared = 0;
  #agreeing = 0;
  /** How many of those cells have each terrain id. */
  readonly #counts = { base: [] as number[], side: [] as number[] };
  readonly #edited = new Extremes();
  /** The cells that the side added by a resize, and that have nothing but a terrain, by its id. */
  readonly #added = new Map<number, { count: number; cells: Extremes }>();

  /** Takes one column, whose top cell is at `column`, `firstRow`. Returns whether the side changed it. */
  add(column: number, firstRow: number, base: TileArrays, side: TileArrays): boolean {
    const differs = sameTiles(base, side) ? undefined : differingRows(base, side);
    const counts = this.#counts;
    for (let row = 0; row < base.terrain.length; row++) {
      const was = base.terrain[row] as number;
      const is = side.terrain[row] as number;
      if (is === ABSENT) continue;
      if (was === ABSENT) {
        (hasMoreThanTerrain(side, row) ? this.#edited : this.#countAdded(is)).add(column, firstRow + row);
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

  /** The cells that the side edited. A new cell counts only if it has something other than the fill. */
  get changedCells(): Extremes {
    const cells = new Extremes();
    cells.addAll(this.#edited);
    for (const [terrain, added] of this.#added)
      if (terrain !== this.fill && terrain !== BLANK) cells.addAll(added.cells);
    return cells;
  }

  /** The share of cells that kept their terrain. */
  get #agreement(): number {
    return this.#agreeing / this.#shared;
  }

  /**
   * Cohen's kappa: 1 if the terrain is the same, and about 0 if it agrees no more than by chance. It is
   * `undefined` if the base has only one terrain, since the tiles then say nothing about where they came from.
   */
  get likeness(): number | undefined {
    const { base, side } = this.#counts;
    if (base.includes(this.#shared) || this.#shared === 0) return undefined;
    const chance =
      base.reduce((sum, count, terrain) => sum + count * (side[terrain] ?? 0), 0) / this.#shared ** 2;
    return (this.#agreement - chance) / (1 - chance);
  }

  /** Counts a new cell of this terrain, and returns where to note its position. */
  #countAdded(terrain: number): Extremes {
    const added = this.#added.get(terrain) ?? { count: 0, cells: new Extremes() };
    this.#added.set(terrain, added);
    added.count++;
    return added.cells;
  }
}
