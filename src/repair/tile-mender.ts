import type { Position, WarningOptions } from '../core/error.ts';
import { counted, quote } from '../core/wording.ts';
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
import { clampColor, clampResource } from './mend-values.ts';
import type { RepairLog } from './repair-log.ts';
import { columnsIn, type RepairSurvey } from './repair-survey.ts';

/** Gives each view level all its columns and rows. A missing or unreadable tile comes from the backup, or is Blank. */
export class TileMender {
  /** The terrain table to write: the file's own, plus the terrains that replacement tiles may need. */
  readonly table: TerrainTable;
  /** The terrain table as it was read. A tile whose index is not in this one is damaged, even if `table` has the index. */
  readonly #fileTable: TerrainTable | undefined;
  readonly #hasFog: boolean;
  readonly #sizes: readonly LevelSize[];
  readonly #isCorrupt: boolean;
  readonly #log: RepairLog;
  readonly #backup: Backup | undefined;
  numbers = new HexNumbers();
  #blankIndex = 0;
  #foggedBlanks = 0;
  #level = -1;
  #column = 0;
  /** Set at the first bad column of corrupt data. Later columns are ignored, since they may be in the wrong position. */
  #ignoresColumns = false;

  constructor(
    { terrain: fileTable, hasFog }: RepairSurvey,
    sizes: readonly LevelSize[],
    isCorrupt: boolean,
    log: RepairLog,
    backup: Backup | undefined,
  ) {
    this.table = new TerrainTable(fileTable?.entries);
    this.#fileTable = fileTable;
    this.#hasFog = hasFog;
    this.#sizes = sizes;
    this.#isCorrupt = isCorrupt;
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

  /** Adds every terrain that a replacement tile may have. This must happen first, as the table is written before the tiles. */
  addReplacementTerrains(era: Era): void {
    for (const name of this.#backup?.terrainNames ?? []) this.table.ensure(name);
    if (!this.#backup || this.#sizes.length > 1) this.#blankIndex = this.table.ensure(blankName(era));
  }

  /** Starts a view level, and returns its record with the corrected size. */
  open(record: TilesRecord): MapRecord {
    this.#level++;
    this.#column = 0;
    const { columns, rows } = this.#size;
    if (columns !== record.tilesWide || rows !== record.tilesHigh) {
      this.#log.add(
        'fixed',
        'size',
        `The size is now ${columns} x ${rows}, which holds every tile`,
        record.source,
      );
    }
    return { ...record, tilesWide: columns, tilesHigh: rows };
  }

  /** Mends one column of the file. It yields several if their tags were missing, and none if the column is ignored. */
  *column(record: TileColumnRecord): Generator<MapRecord> {
    const { columns, rows } = this.#size;
    const found = record.terrain.length;
    if (this.#isCorrupt && !this.#isValid(record)) this.#ignoresColumns = true;
    if (this.#ignoresColumns) return;
    const count = columnsIn(found, rows);
    if (count > 1)
      this.#log.add(
        'fixed',
        'tags',
        `Split a run of ${counted(found, 'tile')} into its columns`,
        record.source,
      );
    else if (found > rows)
      this.#logLoss(`${counted(found - rows, 'tile')} past the end of column ${this.#column}`, record.source);
    let { source } = record;
    // Emptying the source text makes the writer format the column afresh.
    if (source && (count > 1 || hasSpaceInLine(source.text))) source = { ...source, text: '' };
    for (let part = 0; part < count && this.#column < columns; part++) {
      const tiles = reframeTiles(record, rows, -part * rows, NO_TERRAIN);
      if (found < rows)
        this.#logLoss(`${counted(rows - found, 'tile')} of column ${this.#column}, from row ${found}`);
      yield { ...record, ...this.#mend(tiles), column: this.#column++, source };
    }
  }

  /** Ends a view level, and yields the columns that it still lacks. */
  *close(): Generator<MapRecord> {
    const { columns, rows } = this.#size;
    const missing = (columns - this.#column) * rows;
    const range =
      this.#column === columns - 1 ? `column ${this.#column}` : `columns ${this.#column} to ${columns - 1}`;
    if (missing > 0) this.#logLoss(`${counted(missing, 'tile')}, all of ${range}`);
    while (this.#column < columns)
      yield { kind: 'tileColumn', ...this.#mend(createTiles(rows, NO_TERRAIN)), column: this.#column++ };
  }

  warnOfAddedFog({ onWarning }: WarningOptions): void {
    if (this.#foggedBlanks > 0)
      onWarning?.(
        `The map has fog, so ${counted(this.#foggedBlanks, 'lost tile')} got fog too, in case of secrets there.`,
      );
  }

  #isValid({ terrain }: TileColumnRecord): boolean {
    return terrain.length === this.#size.rows && terrain.every((index) => this.#fileTable?.names.has(index));
  }

  #logLoss(sentence: string, position?: Position): void {
    this.#log.add('lost', 'tiles', sentence, position);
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
      const name = this.#fileTable?.names.get(index);
      if (name !== undefined) {
        backup?.compareTile(this.#column, row, name);
        return;
      }
      // A tile that is missing or malformed has been reported already.
      if (index !== NO_TERRAIN)
        this.#logLoss(`The terrain of ${this.#describeTile(row)}: ${index} is not in the table`);
      if (backup) backup.fillTile(tiles, this.#column, row, this.table);
      else this.#makeBlank(tiles, row);
    });
  }

  /** A lost tile may have had fog that hid what stands on it. So on a map that uses fog, it gets fog. */
  #makeBlank(tiles: TileArrays, row: number): void {
    // A tile that only has an unknown terrain still has its own flag.
    if (this.#hasFog && tiles.terrain[row] === NO_TERRAIN) {
      tiles.gmOnly[row] = 1;
      this.#foggedBlanks++;
    }
    tiles.terrain[row] = this.#blankIndex;
    this.#log.countBlankTile();
  }

  #clampValues(tiles: TileArrays): void {
    for (const [row, color] of tiles.colors) {
      if (isColor(color)) continue;
      tiles.colors.set(row, clampColor(color));
      this.#log.add('lost', 'value', `The colour of ${this.#describeTile(row)} is now within 0 to 1`);
    }
    for (const { row, name, amount } of strayResources(tiles)) {
      const clamped = clampResource(amount);
      tiles[name][row] = clamped;
      this.#log.add(
        'lost',
        'resource',
        `The resource ${quote(name)} of ${this.#describeTile(row)} was ${amount}, and is now ${clamped}`,
      );
    }
  }
}

/** Whether a tile's line has a space beside a value, which Worldographer may fail to read. XML comments are ignored. */
function hasSpaceInLine(source: string): boolean {
  return /\S | \S/.test(source.replace(/<!--.*?-->/gs, ''));
}
