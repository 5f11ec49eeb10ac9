import { type FaultHandler, type Position, throwFault, WxxError } from '../../core/error.ts';
import { counted } from '../../core/wording.ts';
import type { HeaderRecord, MapRecord, TileColumnRecord, TilesRecord } from '../schema/records.ts';
import { type Era, eraOf } from '../schema/versions.ts';
import { Geometry, orientationOf } from '../space/geometry.ts';
import { HexNumbers } from '../space/hex-numbers.ts';
import { TerrainTable } from '../tiles/terrain-table.ts';
import { NO_TERRAIN } from '../tiles/tile-column.ts';
import { tilePositions } from '../tiles/tile-positions.ts';

/** Follows a stream of records, remembers what later ones depend on, and checks the tiles against it. */
export class MapContext {
  header: HeaderRecord = { kind: 'header' };
  terrain = new TerrainTable();
  /** The latest `<tiles>`. A map with several view levels has one for each. */
  tiles: TilesRecord = { kind: 'tiles' };
  levels = 0;
  numbers = new HexNumbers();
  /** The layer of the extra terrain that is being read. */
  extraLayer = '';
  #geometry: Geometry | undefined;
  readonly #onFault: FaultHandler;
  #columnsSeen = 0;
  /** Small indexes that are known to be in the table, since asking it for every tile is slow. */
  readonly #checked = new Uint8Array(1024);

  constructor(onFault: FaultHandler = throwFault) {
    this.#onFault = onFault;
  }

  get era(): Era {
    return eraOf(this.header);
  }

  get columns(): number {
    return this.tiles.tilesWide ?? 0;
  }

  get rows(): number {
    return this.tiles.tilesHigh ?? 0;
  }

  /** The cells of the latest view level. */
  get geometry(): Geometry {
    this.#geometry ??= new Geometry(orientationOf(this.header.hexOrientation), this.columns, this.rows);
    return this.#geometry;
  }

  nameOf(index: number | undefined): string {
    return this.terrain.names.get(index ?? NO_TERRAIN) ?? '';
  }

  see(record: MapRecord): void {
    if (record.kind === 'header' || record.kind === 'tiles') this.#geometry = undefined;
    if (record.kind === 'header') this.header = record;
    else if (record.kind === 'grid') this.numbers = new HexNumbers(record);
    else if (record.kind === 'extraTerrainLayer') this.extraLayer = record.name ?? '';
    else if (record.kind === 'terrainTable') {
      this.terrain = new TerrainTable(record.entries);
      this.#checked.fill(0);
    } else if (record.kind === 'tiles') this.#seeTiles(record);
    else if (record.kind === 'tileColumn') this.#seeColumn(record);
    else if (record.kind === 'end' && record.name === 'tiles') {
      const { tilesWide = this.#columnsSeen, source } = this.tiles;
      if (tilesWide === this.#columnsSeen) return;
      const reason = `The map has ${counted(this.#columnsSeen, 'column')} of tiles, but tilesWide is ${tilesWide}`;
      this.#onFault(new WxxError('TILE_COUNT_MISMATCH', reason, source));
    }
  }

  #seeTiles(record: TilesRecord): void {
    this.tiles = record;
    this.levels++;
    this.#columnsSeen = 0;
    for (const field of ['tilesWide', 'tilesHigh'] as const) {
      if ((record[field] ?? -1) >= 0) continue;
      const reason = `<tiles> must give ${field} as a count, without a decimal point`;
      this.#onFault(new WxxError('TILE_COUNT_MISMATCH', reason, record.source));
    }
  }

  #seeColumn({ terrain, source }: TileColumnRecord): void {
    const column = this.#columnsSeen++;
    const { tilesHigh = terrain.length } = this.tiles;
    if (terrain.length !== tilesHigh) {
      const reason = `Column ${column} has ${counted(terrain.length, 'tile')}, but tilesHigh is ${tilesHigh}`;
      this.#onFault(new WxxError('TILE_COUNT_MISMATCH', reason, source));
    }
    const checked = this.#checked;
    let places: Position[] | undefined;
    for (let row = 0; row < terrain.length; row++) {
      const index = terrain[row] as number;
      if (checked[index] === 1 || index === NO_TERRAIN) continue;
      if (this.terrain.names.has(index)) checked[index] = 1;
      else {
        const reason = `The tile at ${this.numbers.describe({ column, row })} has terrain ${index}, which is not in the table`;
        places ??= tilePositions(source);
        this.#onFault(new WxxError('UNKNOWN_TERRAIN', reason, places[row] ?? source));
      }
    }
  }
}
