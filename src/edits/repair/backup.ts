import { showValue } from '../../compare/content.ts';
import { type WarningOptions, WxxError } from '../../core/error.ts';
import type { TextSet } from '../../core/fingerprints.ts';
import { counted, grouped, quote, shorten } from '../../core/wording.ts';
import type { HeaderRecord, MapRecord } from '../../map/schema/records.ts';
import { specOf } from '../../map/schema/structure.ts';
import { isUuid } from '../../map/schema/uuid.ts';
import { baseRelease, eraOf } from '../../map/schema/versions.ts';
import type { LevelSize } from '../../map/space/geometry.ts';
import { isPlaced } from '../../map/things/kinds.ts';
import { nameOf } from '../../map/things/naming.ts';
import { anchorOf } from '../../map/things/placement.ts';
import type { TerrainTable } from '../../map/tiles/terrain-table.ts';
import { putTile } from '../../map/tiles/tile.ts';
import type { TileArrays } from '../../map/tiles/tile-column.ts';
import type { WxxMap } from '../../model/wxx-map.ts';
import { convertedMap } from '../convert/convert-version.ts';
import type { RepairLog } from './repair-log.ts';

/** What makes a record the same one in two saves of a map. */
export function identityOf(record: MapRecord): string {
  const uuid = record.kind === 'feature' || record.kind === 'lore' ? record.uuid : undefined;
  if (isUuid(uuid) && record.kind === 'feature') return `feature ${uuid}`;
  const name = record.kind === 'note' || record.kind === 'shape' ? '' : nameOf(record);
  return `${record.kind} ${record.kind === 'unknown' ? JSON.stringify(record.node) : name} ${isPlaced(record) ? showValue(anchorOf(record)) : ''}`;
}

/** Fills what was lost from an older save. What is absent from an undamaged part was deleted since, and stays out. */
export class Backup {
  #map: WxxMap;
  readonly #survivors: TextSet;
  readonly #log: RepairLog;
  /** The backup's records by their section, and the place of the last that the damaged map had too. */
  readonly #sections = new Map<
    string,
    { records: MapRecord[]; places: Map<string, number>; reached: number }
  >();
  readonly #layerOfExtra = new Map<MapRecord, string>();
  #tiles = 0;
  #compared = { tiles: 0, same: 0 };

  constructor(map: WxxMap, survivors: TextSet, log: RepairLog) {
    this.#map = map;
    this.#survivors = survivors;
    this.#log = log;
  }

  /** Checks that the two are one map, and brings the backup to the damaged one's release. */
  begin(header: HeaderRecord, size: LevelSize | undefined, options: WarningOptions): void {
    const shape = ({ hexOrientation = 'COLUMNS' }: HeaderRecord, grid: LevelSize | undefined): string =>
      `${grid?.columns ?? 0} x ${grid?.rows ?? 0} ${shorten(hexOrientation)}`;
    const [ours, theirs] = [shape(header, size), shape(this.#map.header, this.#map)];
    if (ours !== theirs) {
      throw new WxxError(
        'INVALID_ARGUMENT',
        `The backup is ${theirs} and the damaged map ${ours}, so their cells do not line up; resize the backup first`,
      );
    }
    const era = eraOf(header);
    if (era !== eraOf(this.#map.header))
      this.#map = convertedMap(this.#map, baseRelease(era), { ...options, allowLoss: true });
    const open: string[] = [];
    let layer = '';
    for (const record of this.#map.records()) {
      if (record.kind === 'extraTerrainLayer') layer = record.name ?? '';
      if (record.kind === 'end') open.pop();
      else if (specOf(record)?.opens) open.push(specOf(record)?.tag as string);
      else if (record.kind !== 'tileColumn' && record.kind !== 'terrainTable') {
        if (record.kind === 'extraTerrain') this.#layerOfExtra.set(record, layer);
        const name =
          record.kind === 'extraTerrain'
            ? 'extraTerrain'
            : record.kind === 'mapKey'
              ? 'mapkey'
              : (open.at(-1) as string);
        const section = this.#sections.get(name) ?? { records: [], places: new Map(), reached: -1 };
        this.#sections.set(name, section);
        section.places.set(identityOf(record), (section.records as MapRecord[]).push(record) - 1);
      }
    }
  }

  get terrainNames(): string[] {
    return this.#map.terrainNames;
  }

  fillTile(tiles: TileArrays, column: number, row: number, table: TerrainTable): void {
    putTile(tiles, row, this.#map.getTile(column, row), table);
    this.#tiles++;
  }

  /** Notes how well a tile that survived agrees with the backup. */
  compareTile(column: number, row: number, terrain: string | undefined): void {
    this.#compared.tiles++;
    if (this.#map.getTile(column, row).terrain === terrain) this.#compared.same++;
  }

  see(record: MapRecord, section: string): void {
    const own = this.#sections.get(section === 'mapLayer' ? 'extraTerrain' : section);
    if (own) own.reached = own.places.get(identityOf(record)) ?? own.reached;
  }

  /** The records that are missing at this point of a section: all the rest, or those up to the next survivor. */
  *take(name: string, rest: boolean): Generator<MapRecord> {
    const section = this.#sections.get(name === 'mapLayer' ? 'extraTerrain' : name);
    const taken: MapRecord[] = [];
    // The order of notes changes from save to save.
    for (const record of section?.records.slice(name === 'notes' ? 0 : section.reached + 1) ?? []) {
      if (this.#survivors.has(identityOf(record))) {
        if (rest || name === 'notes') continue;
        break;
      }
      taken.push(record);
    }
    let layer: string | undefined;
    for (const record of taken) {
      this.#survivors.add(identityOf(record));
      const title = nameOf(record);
      this.#log.note(
        'restored',
        record.kind,
        `The ${specOf(record)?.noun ?? 'unknown element'}${title ? ` ${quote(title)}` : ''}`,
      );
      if (name === 'extraTerrain' && layer !== this.#layerOfExtra.get(record)) {
        layer = this.#layerOfExtra.get(record);
        yield { kind: 'extraTerrainLayer', name: layer };
      }
      yield record;
    }
  }

  finish({ onWarning }: WarningOptions): void {
    if (this.#tiles > 0) this.#log.note('restored', 'tiles', counted(this.#tiles, 'tile'));
    const { tiles, same } = this.#compared;
    if (same < tiles / 2)
      onWarning?.(
        `Only ${grouped(same)} of the ${counted(tiles, 'tile')} that survived agree with the backup, which may be of another map.`,
      );
  }
}
