import type { Cell, MapRecord, TileColumnRecord } from 'wxx-streams';

/** Passes a map's records on, and keeps the tiles of its first view level. */
export class TileRecorder extends TransformStream<MapRecord, MapRecord> {
  readonly columns: TileColumnRecord[];
  readonly terrainNames: Map<number, string>;
  /** The names of all view levels. */
  readonly levels: (string | undefined)[];

  constructor() {
    const columns: TileColumnRecord[] = [];
    const terrainNames = new Map<number, string>();
    const levels: (string | undefined)[] = [];
    super({
      transform(record, controller) {
        if (record.kind === 'terrainTable')
          for (const { index, name } of record.entries ?? []) terrainNames.set(index, name);
        if (record.kind === 'tiles') levels.push(record.viewLevel);
        if (record.kind === 'tileColumn' && levels.length === 1) columns.push(record);
        controller.enqueue(record);
      },
    });
    this.columns = columns;
    this.terrainNames = terrainNames;
    this.levels = levels;
  }

  get rows(): number {
    return this.columns[0]?.terrain.length ?? 0;
  }

  contains({ column, row }: Cell): boolean {
    return column >= 0 && column < this.columns.length && row >= 0 && row < this.rows;
  }

  /** One field of a tile, by the name that a change gives it. */
  valueAt({ column, row }: Cell, field: string): unknown {
    const tiles = this.columns[column] as TileColumnRecord;
    if (field === 'terrain') return this.terrainNames.get(tiles.terrain[row] ?? 0);
    if (field === 'color') return JSON.stringify(tiles.colors.get(row) ?? 'none');
    return tiles[field as 'elevation']?.[row];
  }
}
