import type { Position } from '../core/error.ts';
import { counted } from '../core/wording.ts';
import { blankName } from '../map/schema/names.ts';
import type { MapRecord, TileColumnRecord, TilesRecord } from '../map/schema/records.ts';
import { isColor } from '../map/schema/values.ts';
import type { Era } from '../map/schema/versions.ts';
import type { LevelSize } from '../map/space/geometry.ts';
import { HexNumbers } from '../map/space/hex-numbers.ts';
import { TerrainTable } from '../map/tiles/terrain-table.ts';
import {
  createTiles,
  NO_TERRAIN,
  reframeTiles,
  strayResources,
  type TileArrays,
} from '../map/tiles/tile-column.ts';
import type { Backup } from './backup.ts';
import type { RepairLog } from './repair-log.ts';
import { columnsIn } from './repair-survey.ts';
import { clampColor, clampResource } from './repair-values.ts';

/** Makes each level's columns whole. A tile is either one that the file truly had, or the backup's, or Blank. */
export class TileMender {
  /** The file's own table, and the names that filling may need. */
  readonly table: TerrainTable;
  /** The file's own table. An index that is not in it was not truly the file's. */
  readonly #known: TerrainTable | undefined;
  readonly #sizes: readonly LevelSize[];
  readonly #doubtful: boolean;
  readonly #log: RepairLog;
  readonly #backup: Backup | undefined;
  numbers = new HexNumbers();
  #blankIndex = 0;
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
  get #backupOfLevel(): Backup | undefined {
    return this.#level === 0 ? this.#backup : undefined;
  }

  /** The table is written before the tiles, so it needs every name that may fill one. */
  expectLosses(era: Era): void {
    for (const name of this.#backup?.terrainNames ?? []) this.table.ensure(name);
    if (!this.#backup || this.#sizes.length > 1) this.#blankIndex = this.table.ensure(blankName(era));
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
    if (this.#doubtful && !this.#isSound(record)) this.#stopped = true;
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
      this.#noteLoss(
        `${counted(found - rows, 'tile')} past the end of column ${this.#column}`,
        record.source,
      );
    let { source } = record;
    // Without its text, a column is spelled anew.
    if (source && (count > 1 || hasSpaceInLine(source.text))) source = { ...source, text: '' };
    for (let part = 0; part < count && this.#column < columns; part++) {
      const tiles = reframeTiles(record, rows, -part * rows, NO_TERRAIN);
      if (found < rows)
        this.#noteLoss(`${counted(rows - found, 'tile')} of column ${this.#column}, from row ${found}`);
      yield { ...record, ...this.#mend(tiles), column: this.#column++, source };
    }
  }

  *close(): Generator<MapRecord> {
    const { columns, rows } = this.#size;
    const missing = (columns - this.#column) * rows;
    const range =
      this.#column === columns - 1 ? `column ${this.#column}` : `columns ${this.#column} to ${columns - 1}`;
    if (missing > 0) this.#noteLoss(`${counted(missing, 'tile')}, all of ${range}`);
    while (this.#column < columns)
      yield { kind: 'tileColumn', ...this.#mend(createTiles(rows, NO_TERRAIN)), column: this.#column++ };
  }

  #isSound({ terrain }: TileColumnRecord): boolean {
    return terrain.length === this.#size.rows && terrain.every((index) => this.#known?.names.has(index));
  }

  #noteLoss(sentence: string, position?: Position): void {
    this.#log.note('lost', 'tiles', sentence, position);
  }

  #describeTile(row: number): string {
    return `the tile at ${this.numbers.describe({ column: this.#column, row })}`;
  }

  #mend(tiles: TileArrays): TileArrays {
    this.#fillTerrain(tiles);
    this.#clampValues(tiles);
    return tiles;
  }

  #fillTerrain(tiles: TileArrays): void {
    const backup = this.#backupOfLevel;
    tiles.terrain.forEach((index, row) => {
      const name = this.#known?.names.get(index);
      if (name !== undefined) {
        backup?.compareTile(this.#column, row, name);
        return;
      }
      // A tile that is missing or malformed has been reported already.
      if (index !== NO_TERRAIN)
        this.#noteLoss(`The terrain of ${this.#describeTile(row)}: ${index} is not in the table`);
      if (backup) backup.fillTile(tiles, this.#column, row, this.table);
      else {
        tiles.terrain[row] = this.#blankIndex;
        this.#log.countBlankTile();
      }
    });
  }

  #clampValues(tiles: TileArrays): void {
    for (const [row, color] of tiles.colors) {
      if (isColor(color)) continue;
      tiles.colors.set(row, clampColor(color));
      this.#log.note('lost', 'value', `The colour of ${this.#describeTile(row)} is now within 0 to 1`);
    }
    for (const { row, name, amount } of strayResources(tiles)) {
      const clamped = clampResource(amount);
      tiles[name][row] = clamped;
      this.#log.note(
        'lost',
        'resource',
        `${name} of ${this.#describeTile(row)} was ${amount}, and is now ${clamped}`,
      );
    }
  }
}

/** A space beside a value, which the application may not read. One in a comment does no harm. */
function hasSpaceInLine(source: string): boolean {
  return /\S | \S/.test(source.replace(/<!--.*?-->/gs, ''));
}
