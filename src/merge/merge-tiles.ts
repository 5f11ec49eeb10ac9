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
import { ABSENT, BLANK, hasMarks, type TerrainIds } from './tile-view.ts';

/** How the tiles of one view level are merged. */
export interface TilePlan {
  /** The frame around all three maps, which each column is stretched to. */
  canvas: Region;
  result: Region;
  /** The terrain that each side filled its new cells with. */
  fills: Record<Side, number>;
  ids: TerrainIds;
  winner: Side;
}

const NUMBERS = [...TILE_FIELDS, 'earlyField'] as const;
const NO_NUMBERS = new Float64Array(0);

function copyTile(from: TileArrays, to: TileArrays, row: number): void {
  for (const field of TILE_FIELDS) to[field][row] = from[field][row] as number;
  const color = from.colors.get(row);
  if (color) to.colors.set(row, color);
}

/** A copy in which each cell that the map lacks is filled, or the same tiles if it lacks none. */
function completed(tiles: TileArrays, fill: (copy: TileArrays, row: number) => void): TileArrays {
  if (!tiles.terrain.includes(ABSENT)) return tiles;
  const copy = copyTiles(tiles);
  for (let row = 0; row < copy.terrain.length; row++) if (copy.terrain[row] === ABSENT) fill(copy, row);
  return copy;
}

/** Merges the tiles of one view level, a column at a time and field by field, and keeps account. */
export class TileMerger {
  /** How many tiles of the result have a change from each side, and in which fields. */
  readonly taken = {
    ours: { count: 0, fields: new Set<string>() },
    theirs: { count: 0, fields: new Set<string>() },
  };
  readonly conflicts = new TileConflicts();
  /** The terrain of the columns that are not just ours. */
  readonly usedTerrain = new Set<number>();
  readonly #plan: TilePlan;

  constructor(plan: TilePlan) {
    this.#plan = plan;
  }

  /** The merged column, as high as the canvas. It is `given.ours` itself if theirs brings nothing. */
  merge(column: number, given: Versions<TileArrays>): TileArrays {
    // A cell that a side lacks is one that it did not change, and one that the base lacks was Blank.
    const base = completed(given.base, (copy, row) => clearTile(copy, row, BLANK));
    const tiles = eachVersion(given, (own, version) =>
      version === 'base' ? base : completed(own, (copy, row) => copyTile(base, copy, row)),
    );
    const theirsChanged = !sameTiles(base, tiles.theirs);
    if (!theirsChanged && tiles.ours === given.ours && sameTiles(base, tiles.ours)) return given.ours;
    const merged = copyTiles(tiles.ours);
    const clashes = this.#mergeFields(column, given, tiles, merged);
    const { canvas, result, fills } = this.#plan;
    let latest = ABSENT;
    for (let row = 0; row < merged.terrain.length; row++) {
      if (!isInFrame(result, column, canvas.row + row)) {
        if (this.#isLostToCrop(given, row))
          this.conflicts.add({ column, row: canvas.row + row }, this.#differences(tiles, row), 'cropped');
        continue;
      }
      if (isInNone(given, row)) merged.terrain[row] = fills.ours || fills.theirs;
      const terrain = merged.terrain[row] as number;
      if (terrain !== latest) this.usedTerrain.add(terrain);
      latest = terrain;
      const own = clashes.size > 0 && clashes.get(row);
      if (own) this.conflicts.add({ column, row: canvas.row + row }, own, 'changed');
    }
    return tiles.ours === given.ours && sameTiles(merged, given.ours) ? given.ours : merged;
  }

  /** Writes what theirs brings into `merged`, and gives the clashes by row. */
  #mergeFields(
    column: number,
    given: Versions<TileArrays>,
    tiles: Versions<TileArrays>,
    merged: TileArrays,
  ): Map<number, Clash[]> {
    const clashes = new Map<number, Clash[]>();
    const rowsTaken = { ours: new Set<number>(), theirs: new Set<number>() };
    const takesTheirs = (name: string, row: number, values: Versions<number | string>): boolean => {
      const changer = whoChanged(values);
      if (changer === 'neither') return false;
      if (changer === 'clash') clashes.set(row, [...(clashes.get(row) ?? []), this.#clash(name, values)]);
      const sides = changer === 'both alike' ? SIDES : [changer === 'clash' ? this.#plan.winner : changer];
      for (const side of sides) {
        if (
          !isInFrame(this.#plan.result, column, this.#plan.canvas.row + row) ||
          this.#isJustFill(given, side, row)
        )
          continue;
        rowsTaken[side].add(row);
        this.taken[side].fields.add(name);
      }
      return sides[0] === 'theirs';
    };
    for (const field of NUMBERS) {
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
    for (const side of SIDES) this.taken[side].count += rowsTaken[side].size;
    return clashes;
  }

  /** Whether a side only added this cell by a resize, and has not painted it. */
  #isJustFill(given: Versions<TileArrays>, side: Side, row: number): boolean {
    const terrain = given[side].terrain[row];
    return (
      given.base.terrain[row] === ABSENT &&
      (terrain === this.#plan.fills[side] || terrain === BLANK) &&
      !hasMarks(given[side], row)
    );
  }

  /** The winner's changes are never cropped, since the result's frame makes room for them. */
  #isLostToCrop(given: Versions<TileArrays>, row: number): boolean {
    const loser = otherSide(this.#plan.winner);
    if (given[loser].terrain[row] === ABSENT || this.#isJustFill(given, loser, row)) return false;
    return !isSameTile(given.base, given[loser], row);
  }

  #differences(tiles: Versions<TileArrays>, row: number): Clash[] {
    const numbers = TILE_FIELDS.map((field) =>
      this.#clash(
        field,
        eachVersion(tiles, (own) => own[field][row] as number),
      ),
    );
    return [...numbers, this.#clash('color', colorsAt(tiles, row))]
      .filter((clash) => clash.base !== clash[otherSide(this.#plan.winner)])
      .map((clash) => ({ ...clash, [this.#plan.winner]: undefined }));
  }

  #clash(name: string, values: Versions<number | string>): Clash {
    const show = (value: number | string): string =>
      name === 'terrain' ? plainName(this.#plan.ids.names[value as number] ?? '') : String(value);
    return { name, ...eachVersion(values, show) };
  }
}

/** Two maps that grew at different sides leave a corner that neither has. */
function isInNone({ base, ours, theirs }: Versions<TileArrays>, row: number): boolean {
  return base.terrain[row] === ABSENT && ours.terrain[row] === ABSENT && theirs.terrain[row] === ABSENT;
}

function colorsAt(tiles: Versions<TileArrays>, row: number): Versions<string> {
  return eachVersion(tiles, ({ colors }) => showValue(colors.get(row) ?? 'none'));
}
