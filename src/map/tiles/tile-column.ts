import type { TileArrays } from '../schema/records.ts';
import { type Color, MOST_RESOURCE, RESOURCES, type Resources } from '../schema/values.ts';

export type { TileArrays };

/** The numbers of a tile, in the order of its line. */
export const TILE_FIELDS = ['terrain', 'elevation', 'icy', 'gmOnly', ...RESOURCES] as const;
export type TileField = (typeof TILE_FIELDS)[number];

/** The only value of `earlyField` that has been seen. */
export const EARLY_FIELD = 0.75;

/** The terrain of a tile that could not be read. */
export const NO_TERRAIN = -(2 ** 31);

export function isFlagField(field: string): boolean {
  return field === 'icy' || field === 'gmOnly';
}

/** Whether a field's array can hold this value. */
export function fitsField(field: TileField, value: unknown): value is number {
  if (typeof value !== 'number') return false;
  if (field === 'elevation') return Number.isFinite(value);
  if (isFlagField(field)) return value === 0 || value === 1;
  return Number.isInteger(value) && Math.abs(value) < (field === 'terrain' ? 2 ** 31 : 2 ** 15);
}

/** Tiles of one terrain with all else zero, in a single allocation. */
export function createTiles(rows: number, terrain = 0): TileArrays {
  const buffer = new ArrayBuffer(28 * rows);
  const resource = (index: number): Int16Array => new Int16Array(buffer, (12 + 2 * index) * rows, rows);
  const tiles: TileArrays = {
    terrain: new Int32Array(buffer, 8 * rows, rows),
    elevation: new Float64Array(buffer, 0, rows),
    icy: new Uint8Array(buffer, 26 * rows, rows),
    gmOnly: new Uint8Array(buffer, 27 * rows, rows),
    animal: resource(0),
    brick: resource(1),
    crops: resource(2),
    gems: resource(3),
    lumber: resource(4),
    metals: resource(5),
    rock: resource(6),
    colors: new Map(),
  };
  if (terrain !== 0) tiles.terrain.fill(terrain);
  return tiles;
}

/** A copy with `rows` tiles, moved down by `shift`. Tiles that it gains have the terrain `fill`. */
export function reframeTiles(tiles: TileArrays, rows: number, shift: number, fill: number): TileArrays {
  const copy = createTiles(rows, fill);
  const from = Math.max(0, -shift);
  const to = Math.min(tiles.terrain.length, rows - shift);
  if (tiles.earlyField) copy.earlyField = new Float64Array(rows).fill(EARLY_FIELD);
  if (from >= to) return copy;
  for (const field of TILE_FIELDS) copy[field].set(tiles[field].subarray(from, to), from + shift);
  if (tiles.earlyField) copy.earlyField?.set(tiles.earlyField.subarray(from, to), from + shift);
  for (const [row, color] of tiles.colors) if (row >= from && row < to) copy.colors.set(row + shift, color);
  return copy;
}

export function copyTiles(tiles: TileArrays): TileArrays {
  return reframeTiles(tiles, tiles.terrain.length, 0, 0);
}

export function clearTile(tiles: TileArrays, row: number, terrain: number): void {
  for (const field of TILE_FIELDS) tiles[field][row] = 0;
  tiles.terrain[row] = terrain;
  tiles.colors.delete(row);
  if (tiles.earlyField) tiles.earlyField[row] = EARLY_FIELD;
}

export function sameColor(a: Color | undefined, b: Color | undefined): boolean {
  return a?.r === b?.r && a?.g === b?.g && a?.b === b?.b && a?.a === b?.a;
}

export function sameNumbers(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  for (let row = 0; row < a.length; row++) if (a[row] !== b[row]) return false;
  return a.length === b.length;
}

export function sameTiles(a: TileArrays, b: TileArrays): boolean {
  const length = a.terrain.length;
  if (length !== b.terrain.length || a.colors.size !== b.colors.size) return false;
  for (let row = 0; row < length; row++) {
    // Spelled out, so that each comparison sees one type of array and stays fast.
    if (a.terrain[row] !== b.terrain[row] || a.elevation[row] !== b.elevation[row]) return false;
    if (a.icy[row] !== b.icy[row] || a.gmOnly[row] !== b.gmOnly[row]) return false;
  }
  return (
    RESOURCES.every((field) => sameNumbers(a[field], b[field])) &&
    [...a.colors].every(([row, color]) => sameColor(color, b.colors.get(row))) &&
    sameNumbers(a.earlyField ?? [], b.earlyField ?? [])
  );
}

export function isSameTile(a: TileArrays, b: TileArrays, row: number): boolean {
  return (
    TILE_FIELDS.every((field) => a[field][row] === b[field][row]) &&
    sameColor(a.colors.get(row), b.colors.get(row))
  );
}

/** 1 for each row at which `isSameTile` would say no. Going field by field is many times quicker. */
export function differingRows(a: TileArrays, b: TileArrays): Uint8Array {
  const differs = new Uint8Array(a.terrain.length);
  for (const field of TILE_FIELDS) {
    const [one, other] = [a[field], b[field]];
    for (let row = 0; row < differs.length; row++) if (one[row] !== other[row]) differs[row] = 1;
  }
  for (const row of [...a.colors.keys(), ...b.colors.keys()])
    if (!sameColor(a.colors.get(row), b.colors.get(row))) differs[row] = 1;
  return differs;
}

/** Whether every resource is from 0 to `most`. It is quick, since the writer asks it of every column. */
export function resourcesWithin(tiles: TileArrays, most: number): boolean {
  const { animal, brick, crops, gems, lumber, metals, rock } = tiles;
  for (let row = 0; row < animal.length; row++) {
    const low =
      (animal[row] as number) | (brick[row] as number) | (crops[row] as number) | (gems[row] as number);
    const bits = low | (lumber[row] as number) | (metals[row] as number) | (rock[row] as number);
    if (bits >>> 0 <= most) continue;
    const highest = Math.max(
      animal[row] as number,
      brick[row] as number,
      crops[row] as number,
      gems[row] as number,
    );
    if (
      bits < 0 ||
      Math.max(highest, lumber[row] as number, metals[row] as number, rock[row] as number) > most
    )
      return false;
  }
  return true;
}

/** Each resource that is outside 0 to 100. */
export function* strayResources(
  tiles: TileArrays,
): Generator<{ row: number; name: keyof Resources; amount: number }> {
  if (resourcesWithin(tiles, MOST_RESOURCE)) return;
  for (let row = 0; row < tiles.terrain.length; row++) {
    for (const name of RESOURCES) {
      const amount = tiles[name][row] as number;
      if (amount < 0 || amount > MOST_RESOURCE) yield { row, name, amount };
    }
  }
}
