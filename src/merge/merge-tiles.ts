/** Merges the three versions of a tile column, field by field. */

import { showValue } from '../compare/content.ts';
import { plainName } from '../map/schema/names.ts';
import type { Region } from '../map/space/geometry.ts';
import {
  clearTile,
  copyTiles,
  isSameTile,
  sameNumbers,
  sameTiles,
  TILE_FIELDS,
  type TileArrays,
} from '../map/tiles/tile-column.ts';
import { isInFrame } from './frames.ts';
import {
  type Clash,
  eachVersion,
  otherSide,
  SIDES,
  type Side,
  type Versions,
  whoChanged,
} from './three-way.ts';
import { TileConflicts } from './tile-conflicts.ts';
import { ABSENT, BLANK, hasMoreThanTerrain, type TerrainIds } from './tile-view.ts';

export interface TileMergeOptions {
  /** The frame around all three maps, to whose rows each column is padded. */
  bounds: Region;
  result: Region;
  /** The terrain that each side filled its new cells with. */
  fills: Record<Side, number>;
  ids: TerrainIds;
  winner: Side;
}

const NUMERIC_FIELDS = [...TILE_FIELDS, 'earlyField'] as const;
const NO_NUMBERS = new Float64Array(0);

function copyTile(from: TileArrays, to: TileArrays, row: number): void {
  for (const field of TILE_FIELDS) to[field][row] = from[field][row] as number;
  const color = from.colors.get(row);
  if (color) to.colors.set(row, color);
}

/** Calls `fill` on a copy for each cell that the map lacks. If it lacks none, it returns the same tiles. */
function withAbsentFilled(tiles: TileArrays, fill: (copy: TileArrays, row: number) => void): TileArrays {
  if (!tiles.terrain.includes(ABSENT)) return tiles;
  const copy = copyTiles(tiles);
  for (let row = 0; row < copy.terrain.length; row++) if (copy.terrain[row] === ABSENT) fill(copy, row);
  return copy;
}

/** Merges the columns of one view level, and collects their changes and conflicts. */
export class TileMerger {
  /** How many tiles of the result have a change from each side, and in which fields. */
  readonly taken = {
    ours: { count: 0, fields: new Set<string>() },
    theirs: { count: 0, fields: new Set<string>() },
  };
  readonly conflicts = new TileConflicts();
  /** The terrain ids of the result, in the columns that either side changed. */
  readonly usedTerrain = new Set<number>();
  readonly #options: TileMergeOptions;

  constructor(options: TileMergeOptions) {
    this.#options = options;
  }

  /**
   * The merged column, with the rows of `bounds`. It is `given.ours` itself if theirs adds nothing. `onRevealed` gets the
   * row of each tile that one side edited under fog, and whose fog the other side lifted.
   */
  merge(column: number, given: Versions<TileArrays>, onRevealed?: (row: number) => void): TileArrays {
    // A cell that the base lacks counts as Blank, and one that a side lacks counts as unchanged.
    const base = withAbsentFilled(given.base, (copy, row) => clearTile(copy, row, BLANK));
    const tiles = eachVersion(given, (own, version) =>
      version === 'base' ? base : withAbsentFilled(own, (copy, row) => copyTile(base, copy, row)),
    );
    const theirsChanged = !sameTiles(base, tiles.theirs);
    if (!theirsChanged && tiles.ours === given.ours && sameTiles(base, tiles.ours)) return given.ours;
    const merged = copyTiles(tiles.ours);
    const { clashes, rowsTaken } = this.#mergeFields(column, given, tiles, merged);
    for (const side of SIDES) {
      this.taken[side].count += rowsTaken[side].size;
      for (const row of rowsTaken[side])
        if (tiles[side].gmOnly[row] && !merged.gmOnly[row]) onRevealed?.(this.#options.bounds.row + row);
    }
    const { bounds, result, fills } = this.#options;
    fillCorner(given, merged, fills.ours || fills.theirs);
    let latest = ABSENT;
    for (let row = 0; row < merged.terrain.length; row++) {
      if (!isInFrame(result, column, bounds.row + row)) {
        if (this.#isLostToCrop(given, row))
          this.conflicts.add({ column, row: bounds.row + row }, this.#croppedChanges(tiles, row), 'cropped');
        continue;
      }
      const terrain = merged.terrain[row] as number;
      if (terrain !== latest) this.usedTerrain.add(terrain);
      latest = terrain;
      const own = clashes.size > 0 && clashes.get(row);
      if (own) this.conflicts.add({ column, row: bounds.row + row }, own, 'changed');
    }
    return tiles.ours === given.ours && sameTiles(merged, given.ours) ? given.ours : merged;
  }

  /** Writes their changes into `merged`. Returns the clashes by row, and the rows in which it has a change from each side. */
  #mergeFields(
    column: number,
    given: Versions<TileArrays>,
    tiles: Versions<TileArrays>,
    merged: TileArrays,
  ): { clashes: Map<number, Clash[]>; rowsTaken: Record<Side, Set<number>> } {
    const clashes = new Map<number, Clash[]>();
    const rowsTaken = { ours: new Set<number>(), theirs: new Set<number>() };
    const takesTheirs = (name: string, row: number, values: Versions<number | string>): boolean => {
      const changer = whoChanged(values);
      if (changer === 'neither') return false;
      if (changer === 'clash') clashes.set(row, [...(clashes.get(row) ?? []), this.#clash(name, values)]);
      const sides = changer === 'both alike' ? SIDES : [changer === 'clash' ? this.#options.winner : changer];
      for (const side of sides) {
        if (
          !isInFrame(this.#options.result, column, this.#options.bounds.row + row) ||
          this.#isJustFill(given, side, row)
        )
          continue;
        rowsTaken[side].add(row);
        this.taken[side].fields.add(name);
      }
      return sides[0] === 'theirs';
    };
    for (const field of NUMERIC_FIELDS) {
      const { base, ours, theirs } = eachVersion(
        tiles,
        (own) => own[field] ?? tiles.ours[field] ?? NO_NUMBERS,
      );
      if (sameNumbers(base, ours) && sameNumbers(base, theirs)) continue;
      const into = merged[field] ?? NO_NUMBERS;
      for (let row = 0; row < into.length; row++) {
        if (base[row] === ours[row] && base[row] === theirs[row]) continue;
        const values = { base: base[row], ours: ours[row], theirs: theirs[row] } as Versions<number>;
        if (takesTheirs(field, row, values)) into[row] = values.theirs;
      }
    }
    for (const row of new Set(Object.values(tiles).flatMap(({ colors }) => [...colors.keys()]))) {
      if (!takesTheirs('color', row, colorsAt(tiles, row))) continue;
      const color = tiles.theirs.colors.get(row);
      if (color) merged.colors.set(row, color);
      else merged.colors.delete(row);
    }
    return { clashes, rowsTaken };
  }

  /** Whether a side only added this cell by a resize, and has not painted it. */
  #isJustFill(given: Versions<TileArrays>, side: Side, row: number): boolean {
    const terrain = given[side].terrain[row];
    return (
      given.base.terrain[row] === ABSENT &&
      (terrain === this.#options.fills[side] || terrain === BLANK) &&
      !hasMoreThanTerrain(given[side], row)
    );
  }

  /** For a cell outside the result: whether the loser changed it. The frame of the result holds all the winner's changes. */
  #isLostToCrop(given: Versions<TileArrays>, row: number): boolean {
    const loser = otherSide(this.#options.winner);
    if (given[loser].terrain[row] === ABSENT || this.#isJustFill(given, loser, row)) return false;
    return !isSameTile(given.base, given[loser], row);
  }

  /** What the loser changed in a cell that is cropped. */
  #croppedChanges(tiles: Versions<TileArrays>, row: number): Clash[] {
    const numbers = TILE_FIELDS.map((field) =>
      this.#clash(
        field,
        eachVersion(tiles, (own) => own[field][row] as number),
      ),
    );
    return [...numbers, this.#clash('color', colorsAt(tiles, row))]
      .filter((clash) => clash.base !== clash[otherSide(this.#options.winner)])
      .map((clash) => ({ ...clash, [this.#options.winner]: undefined }));
  }

  #clash(name: string, values: Versions<number | string>): Clash {
    const show = (value: number | string): string =>
      name === 'terrain' ? plainName(this.#options.ids.names[value as number] ?? '') : String(value);
    return { name, ...eachVersion(values, show) };
  }
}

/**
 * If the two sides grew at different edges, the result has a corner that none of the three maps has. Its cells get the
 * terrain `fill`, and the fog of the nearest cell in the column, as they would in a resize.
 */
function fillCorner({ base, ours, theirs }: Versions<TileArrays>, merged: TileArrays, fill: number): void {
  const isInAny = (_: number, row: number): boolean =>
    base.terrain[row] !== ABSENT || ours.terrain[row] !== ABSENT || theirs.terrain[row] !== ABSENT;
  const [first, last] = [merged.terrain.findIndex(isInAny), merged.terrain.findLastIndex(isInAny)];
  merged.terrain.fill(fill, 0, first).fill(fill, last + 1);
  merged.gmOnly.fill(merged.gmOnly[first] as number, 0, first).fill(merged.gmOnly[last] as number, last + 1);
}

function colorsAt(tiles: Versions<TileArrays>, row: number): Versions<string> {
  return eachVersion(tiles, ({ colors }) => showValue(colors.get(row) ?? 'none'));
}
