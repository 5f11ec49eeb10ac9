import { isAlike } from '../../core/alike.ts';
import { add } from '../../core/tally.ts';
import { isBlankTerrain } from '../../map/schema/names.ts';
import type { TerrainTableRecord, TileColumnRecord } from '../../map/schema/records.ts';
import { type Cell, cellName } from '../../map/space/geometry.ts';
import { anchorCell } from '../../map/things/placement.ts';
import { TerrainTable } from '../../map/tiles/terrain-table.ts';
import { putTile, type Tile, tileAt } from '../../map/tiles/tile.ts';
import { copyTiles, type TileArrays } from '../../map/tiles/tile-column.ts';
import type { PasteJob } from './paste-job.ts';

/** A Blank tile lets the base show through, unless it has a colour: some maps are painted with colours alone. */
const isTransparent = ({ terrain, color }: Tile): boolean => isBlankTerrain(terrain) && !color;

/** Paints the patch's tiles onto the base's columns. */
export class TilePaster {
  /** The terrains of the patch's tiles that are not transparent. */
  readonly terrains = new Set<string>();
  /** How many such tiles there are, on the base or off it. */
  readonly opaqueTiles: number = 0;
  readonly #job: PasteJob;
  #table = new TerrainTable();
  /** The names of the patch's cells in which something stands. */
  #occupiedCells: Set<string> | undefined;
  #nextColumn = 0;

  constructor(job: PasteJob) {
    this.#job = job;
    const { map } = job.patch;
    for (let column = 0; column < map.columns; column++) {
      for (let row = 0; row < map.rows; row++) {
        const tile = map.getTile(column, row);
        if (isTransparent(tile)) continue;
        this.terrains.add(tile.terrain);
        this.opaqueTiles++;
      }
    }
  }

  /** The base's table, with the terrains that the patch paints. */
  joinTable(record: TerrainTableRecord): TerrainTableRecord {
    this.#table = new TerrainTable(record.entries);
    for (const name of this.terrains) this.#table.ensure(name);
    return { ...record, entries: this.#table.entries };
  }

  /** The next column of the base. It is copied only if a tile is painted on it. */
  paint(record: TileColumnRecord): TileColumnRecord {
    const { patch, tallies, reveals } = this.#job;
    const column = this.#nextColumn++;
    let tiles: TileArrays | undefined;
    for (const [row, cell] of this.#patchCellsOver(column)) {
      const given = patch.map.getTile(cell.column, cell.row);
      const tile = isTransparent(given) ? this.#underTransparent(given, cell, record, row) : given;
      if (!tile) continue;
      if (tile === given) add(tallies.pasted, 'tile');
      tiles ??= copyTiles(record);
      putTile(tiles, row, tile, this.#table);
      // A table can have one name under several indexes, and a tile that keeps its terrain keeps its index.
      if (tile !== given) tiles.terrain[row] = record.terrain[row] as number;
    }
    if (!tiles) return record;
    reveals.column(column, record.gmOnly, tiles.gmOnly);
    return { ...record, ...tiles };
  }

  /**
   * Each row of a column of the base that the patch covers, with the patch's cell there. The patch moves as one rigid
   * piece, so at an odd line of hexes every other line of it lands one cell further on.
   */
  *#patchCellsOver(column: number): Generator<[row: number, cell: Cell]> {
    const { at, base, patch } = this.#job;
    const { geometry } = patch.map;
    if (column < at.column || column > at.column + geometry.columns) return;
    const offset = geometry.offsetTo(at);
    const lastRow = Math.min(base.rows - 1, at.row + geometry.rows);
    for (let row = Math.max(0, at.row); row <= lastRow; row++) {
      const { x, y } = geometry.cellToPoint(column, row);
      const cell = geometry.pointToCell(x - offset.x, y - offset.y);
      if (geometry.contains(cell.column, cell.row)) yield [row, cell];
    }
  }

  /** What a tile of the base becomes under a transparent one, or nothing if it stays as it is. */
  #underTransparent(given: Tile, cell: Cell, tiles: TileArrays, row: number): Tile | undefined {
    const { base, update, tallies } = this.#job;
    // Fog comes along if it hides a thing of the patch, or if the patch is being put back where it came from.
    const bringsFog = given.gmOnly && (update || this.#isOccupied(cell));
    if (!update && !bringsFog) return undefined;
    const old = tileAt(tiles, row, base.nameOf(tiles.terrain[row]));
    // With `update`, a Blank tile over a Blank one is that same tile, so its elevation and resources come too.
    const tile =
      update && isBlankTerrain(old.terrain)
        ? { ...given, terrain: old.terrain, color: old.color }
        : { ...old, gmOnly: old.gmOnly || bringsFog };
    if (update && !isTransparent(old)) add(tallies.notInPatch, 'tile');
    if (isAlike(tile, old)) return undefined;
    add(tallies.replaced, 'tile');
    return tile;
  }

  #isOccupied(cell: Cell): boolean {
    const { map, things } = this.#job.patch;
    // A note is in its feature's cell, but the fog over its own pin hides it too.
    this.#occupiedCells ??= new Set(
      things
        .flatMap((thing) =>
          thing.kind === 'note' ? (anchorCell(thing, map.header.hexOrientation) ?? []) : map.cellsOf(thing),
        )
        .map(cellName),
    );
    return this.#occupiedCells.has(cellName(cell));
  }
}
