// The numbers by which a place is known again in another map.
import { describe, expect, test } from 'vitest';
import { hashesOf, TileHashes, TileRuns, UNPAINTED } from '../../../src/compare/tile-hashes.ts';
import { createTiles } from '../../../src/map/tiles/tile-column.ts';

const NAMES = new Map(['Blank', 'Hills', 'Classic/Hills', 'Mountains', 'Empty'].entries());

function tilesOf(terrains) {
  const tiles = createTiles(terrains.length);
  tiles.terrain.set(terrains);
  return tiles;
}

function levelOf(...columns) {
  const hashes = new TileHashes();
  for (const terrains of columns) hashes.add(tilesOf(terrains), NAMES);
  return hashes;
}

describe('a print', () => {
  test('follows the meaning of the terrain, and Blank has none', () => {
    const [hills, classic, mountains, blank, again, empty] = hashesOf(tilesOf([1, 2, 3, 0, 1, 4]), NAMES);
    expect([classic, again]).toEqual([hills, hills]);
    expect([blank, empty]).toEqual([UNPAINTED, UNPAINTED]);
    expect(new Set([hills, mountains, UNPAINTED]).size).toBe(3);
  });

  test.each([
    ['elevation', 2],
    ['animal', 2],
    ['crops', 2],
    ['lumber', 2],
    ['gmOnly', 1],
  ])('of two tiles that differ in %s has %i values', (field, count) => {
    const tiles = tilesOf([1, 1]);
    tiles[field][1] = 1;
    expect(new Set(hashesOf(tiles, NAMES)).size).toBe(count);
  });
});

describe('runs', () => {
  function startsOf(columns, tiles = 100) {
    const runs = new TileRuns(tiles);
    for (const [column, hashes] of columns.entries()) runs.add(column, Int32Array.from(hashes));
    return runs.starts;
  }
  const at = (column, row) => ({ column, row });

  test('start at each tile that has three below it, and have no place if they stand twice', () => {
    const columns = [
      [1, 2, 3, 4, 5],
      [2, 3, 4, 5, 6],
    ];
    expect([...startsOf(columns).values()]).toEqual([at(0, 0), undefined, at(1, 1)]);
  });

  test('are whole columns on a low map, whose order counts', () => {
    const columns = [
      [1, 2],
      [2, 1],
    ];
    expect([...startsOf(columns).values()]).toEqual([at(0, 0), at(1, 0)]);
  });

  test.each([
    [50_000, 1],
    [50_001, 2],
    [150_000, 4],
    [400_000, 8],
  ])('of a map of %i tiles are one in %i, and the same wherever they stand', (tiles, oneIn) => {
    const column = Array.from({ length: 2003 }, (_, row) => row);
    const hashes = [...startsOf([column], tiles).keys()];
    expect((hashes.length * oneIn) / 2000).toBeCloseTo(1, 0.5);
    expect([...startsOf([[-1, ...column]], tiles).keys()]).toEqual(
      expect.arrayContaining(hashes.slice(0, 20)),
    );
  });
});

describe('a level', () => {
  test('counts its tiles, and those that are painted', () => {
    const { count, painted, rows } = levelOf([0, 1, 3], [0, 0, 0]);
    expect({ count, painted, rows }).toEqual({ count: 6, painted: 2, rows: 3 });
  });

  test('finds its first painted column and its first painted row apart', () => {
    expect(levelOf([0, 0, 0], [0, 0, 1], [0, 1, 1]).firstPainted()).toEqual({ column: 1, row: 1 });
    expect(levelOf([0, 0], [1, 0], [0, 1]).firstPainted()).toEqual({ column: 1, row: 0 });
    expect(levelOf([0, 0], [0, 0]).firstPainted()).toEqual({ column: 0, row: 0 });
  });
});
