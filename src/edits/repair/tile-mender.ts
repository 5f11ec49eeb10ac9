import { counted } from '../../core/wording.ts';
import { blankName } from '../../map/schema/names.ts';
import type { MapRecord, TileColumnRecord, TilesRecord } from '../../map/schema/records.ts';
import { isColor } from '../../map/schema/values.ts';
import type { Era } from '../../map/schema/versions.ts';
import type { LevelSize } from '../../map/space/geometry.ts';
import { HexNumbers } from '../../map/space/hex-numbers.ts';
import { TerrainTable } from '../../map/tiles/terrain-table.ts';
import {
  createTiles,
  NO_TERRAIN,
  reframeTiles,
  strayResources,
  type TileArrays,
} from '../../map/tiles/tile-column.ts';
import type { Backup } from './backup.ts';
import type { RepairLog } from './repair-log.ts';
import { columnsIn } from './repair-survey.ts';
import { clampColor, clampResource } from './repair-values.ts';

/** Makes each level's columns whole. A tile is either one that the file truly had, or the backup's, or Blank. */
export class TileMender {
  readonly table: TerrainTable;
  readonly #known: TerrainTable | undefined;
  readonly #sizes: readonly LevelSize[];
  readonly #doubtful: boolean;
  readonly #log: RepairLog;
  readonly #backup: Backup | undefined;
  numbers = new HexNumbers();
  #blank = 0;
  #level = -1;
  #column = 0;
  /** Set once a column of doubtful data has proved bad. Those after it may have moved. */
  #stopped = false;

  constructor(
    known: TerrainTable | undefined,
    sizes: readonly LevelSize[],
    doubtful: boolean,
    log: RepairLog,
    backup: Backup | undefined,
  ) {
    this.table = new TerrainTable(known?.entries);
    this.#known = known;
    this.#sizes = sizes;
    this.#doubtful = doubtful;
    this.#log = log;
    this.#backup = backup;
  }

  get #size(): LevelSize {
    return this.#sizes[this.#level] ?? { columns: 0, rows: 0 };
  }

  /** The backup is used for the first view level. */
  get #source(): Backup | undefined {
    return this.#level === 0 ? this.#backup : undefined;
  }

  /** The table is written before the tiles, so it needs every name that may fill one. */
  expectLosses(era: Era): void {
    for (const name of this.#backup?.terrainNames ?? []) this.table.ensure(name);
    if (!this.#backup || this.#sizes.length > 1) this.#blank = this.table.ensure(blankName(era));
  }

  open(record: TilesRecord): MapRecord {
    this.#level++;
    this.#column = 0;
    const { columns, rows } = this.#size;
    if (columns !== record.tilesWide || rows !== record.tilesHigh) {
      this.#log.note(
        'fixed',
        'size',
        `The size is now ${columns} x ${rows}, which holds every tile`,
        record.source,
      );
    }
    return { ...record, tilesWide: columns, tilesHigh: rows };
  }

  *column(record: TileColumnRecord): Generator<MapRecord> {
    const { columns, rows } = this.#size;
    const found = record.terrain.length;
    this.#stopped ||=
      this.#doubtful && (found !== rows || !record.terrain.every((index) => this.#known?.names.has(index)));
    if (this.#stopped) return;
    const count = columnsIn(found, rows);
    if (count > 1)
      this.#log.note(
        'fixed',
        'tags',
        `Split a run of ${counted(found, 'tile')} into its columns`,
        record.source,
      );
    else if (found > rows)
      this.#log.lostTiles(
        0,
        `${counted(found - rows, 'tile')} past the end of column ${this.#column}`,
        record.source,
      );
    // A line with a space in it, or one that moves, is spelled anew.
    const source =
      record.source && (count > 1 || /\S | \S/.test(record.source.text.replace(/<!--.*?-->/gs, '')))
        ? { ...record.source, text: '' }
        : record.source;
    for (let part = 0; part < count && this.#column < columns; part++) {
      const tiles = reframeTiles(record, rows, -part * rows, NO_TERRAIN);
      if (found < rows)
        this.#log.lostTiles(
          0,
          `${counted(rows - found, 'tile')} of column ${this.#column}, from row ${found}`,
        );
      yield { ...record, ...this.#mend(tiles), column: this.#column++, source };
    }
  }

  *close(): Generator<MapRecord> {
    const { columns, rows } = this.#size;
    const missing = (columns - this.#column) * rows;
    const range =
      this.#column === columns - 1 ? `column ${this.#column}` : `columns ${this.#column} to ${columns - 1}`;
    if (missing > 0) this.#log.lostTiles(0, `${counted(missing, 'tile')}, all of ${range}`);
    while (this.#column < columns)
      yield { kind: 'tileColumn', ...this.#mend(createTiles(rows, NO_TERRAIN)), column: this.#column++ };
  }

  #mend(tiles: TileArrays): TileArrays {
    const column = this.#column;
    const tile = (row: number): string => `the tile at ${this.numbers.describe({ column, row })}`;
    tiles.terrain.forEach((index, row) => {
      const name = this.#known?.names.get(index);
      if (name !== undefined) {
        this.#source?.compareTile(column, row, name);
        return;
      }
      this.#log.lostTiles(
        Number(!this.#source),
        index === NO_TERRAIN ? undefined : `The terrain of ${tile(row)}: ${index} is not in the table`,
      );
      if (this.#source) this.#source.fillTile(tiles, column, row, this.table);
      else tiles.terrain[row] = this.#blank;
    });
    for (const [row, color] of tiles.colors) {
      if (isColor(color)) continue;
      tiles.colors.set(row, clampColor(color));
      this.#log.note('lost', 'value', `The colour of ${tile(row)} is now within 0 to 1`);
    }
    for (const { row, name, amount } of strayResources(tiles)) {
      tiles[name][row] = clampResource(amount);
      this.#log.note(
        'lost',
        'resource',
        `${name} of ${tile(row)} was ${amount}, and is now ${clampResource(amount)}`,
      );
    }
    return tiles;
  }
}
