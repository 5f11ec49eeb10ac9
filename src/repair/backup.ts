/**
 * Restores what a damaged map has lost from an older save (`repair --from`). Lost tiles are copied by their cell. For
 * other records:
 *
 * 1. In the first pass, `survivors.ts` notes the records that the damaged map still has.
 * 2. `begin` sorts the backup's records by section (`restorable.ts`).
 * 3. At each gap, and at the end of a file that is cut off, `backup-section.ts` picks the records that were lost there.
 * 4. `finish` warns if the backup seems to be of another map, or from before a resize (`backup-shift.ts`).
 */

import { type WarningOptions, WxxError } from '../core/error.ts';
import { counted, grouped, quote, shorten } from '../core/wording.ts';
import { convertedMap } from '../edits/convert/convert-version.ts';
import type { HeaderRecord, MapRecord } from '../map/schema/records.ts';
import { specOf } from '../map/schema/structure.ts';
import { baseRelease, eraOf } from '../map/schema/versions.ts';
import type { LevelSize } from '../map/space/geometry.ts';
import { isPlaced } from '../map/things/kinds.ts';
import { nameOf } from '../map/things/naming.ts';
import { type Secrecy, Things } from '../map/things/things.ts';
import type { TerrainTable } from '../map/tiles/terrain-table.ts';
import { putTile } from '../map/tiles/tile.ts';
import type { TileArrays } from '../map/tiles/tile-column.ts';
import type { WxxMap } from '../model/wxx-map.ts';
import { BackupSection } from './backup-section.ts';
import { BackupShift } from './backup-shift.ts';
import type { RepairLog } from './repair-log.ts';
import { type Restorable, SectionTracker } from './restorable.ts';
import type { Survivors } from './survivors.ts';

/** Such as `26 x 18 COLUMNS`. */
function describeGrid({ hexOrientation = 'COLUMNS' }: HeaderRecord, size: LevelSize | undefined): string {
  return `${size?.columns ?? 0} x ${size?.rows ?? 0} ${shorten(hexOrientation)}`;
}

export class Backup {
  #map: WxxMap;
  readonly #survivors: Survivors;
  readonly #log: RepairLog;
  readonly #sections = new Map<string, BackupSection>();
  /** Tracks the open section of the damaged map. */
  readonly #tracker = new SectionTracker();
  readonly #shift: BackupShift;
  /** The backup's things that are secret, or have a secret name. */
  readonly #secrets = new Map<MapRecord, Secrecy>();
  readonly #tiles = { restored: 0, compared: 0, agreeing: 0 };

  constructor(map: WxxMap, survivors: Survivors, log: RepairLog) {
    this.#map = map;
    this.#survivors = survivors;
    this.#log = log;
    this.#shift = new BackupShift(map.features);
  }

  /** Checks that both maps have the same grid, converts the backup to the damaged map's family, and indexes its records. */
  begin(header: HeaderRecord, size: LevelSize | undefined, options: WarningOptions): void {
    const [damaged, older] = [describeGrid(header, size), describeGrid(this.#map.header, this.#map)];
    if (damaged !== older) {
      throw new WxxError(
        'INVALID_ARGUMENT',
        `The backup is ${older} and the damaged map ${damaged}, so their cells do not line up; resize the backup first`,
      );
    }
    const era = eraOf(header);
    if (era !== eraOf(this.#map.header))
      this.#map = convertedMap(this.#map, baseRelease(era), { ...options, allowLoss: true });
    const tracker = new SectionTracker();
    const things = new Things();
    for (const record of this.#map.records()) {
      things.see(record);
      const secrecy = isPlaced(record) ? things.secrecyOf(record) : 'shown';
      if (secrecy !== 'shown') this.#secrets.set(record, secrecy);
      const item = tracker.see(record);
      if (item) this.#section(item.section).add(item);
    }
  }

  get terrainNames(): string[] {
    return this.#map.terrainNames;
  }

  /** For a record that `takeGap` or `takeRest` returned. It is `undefined` if nothing of the record was secret. */
  secrecyOf(record: MapRecord): Secrecy | undefined {
    return this.#secrets.get(record);
  }

  fillTile(tiles: TileArrays, column: number, row: number, table: TerrainTable): void {
    putTile(tiles, row, this.#map.getTile(column, row), table);
    this.#tiles.restored++;
  }

  /** Counts whether a surviving tile has the same terrain in the backup. If few do, `finish` warns. */
  compareTile(column: number, row: number, terrain: string): void {
    this.#tiles.compared++;
    if (this.#map.getTile(column, row).terrain === terrain) this.#tiles.agreeing++;
  }

  /** Call this with each record of the damaged map, in order. */
  see(record: MapRecord): void {
    if (record.kind === 'feature') this.#shift.seeSurvivor(record);
    const item = this.#tracker.see(record);
    if (item) this.#section(item.section).seeSurvivor(item);
  }

  /** The records that were lost directly after the last one given to `see`. */
  takeGap(): Iterable<MapRecord> {
    const { section, layer } = this.#tracker;
    return this.#restore(this.#section(section).takeGap(layer), layer);
  }

  /** The records of a section that were lost with the end of the file. */
  takeRest(section: string): Iterable<MapRecord> {
    return this.#restore(this.#section(section).takeRest(), undefined);
  }

  finish({ onWarning }: WarningOptions): void {
    const { restored, compared, agreeing } = this.#tiles;
    if (restored > 0) this.#log.add('restored', 'tiles', counted(restored, 'tile'));
    if (this.#shift.isDetected)
      onWarning?.(
        'Every feature has moved by the same distance since the backup, as in a resize, so what came from it is out of place. Resize the backup likewise, and repair again.',
      );
    if (agreeing < compared / 2)
      onWarning?.(
        `Only ${grouped(agreeing)} of the ${counted(compared, 'tile')} that survived agree with the backup, which may be of another map.`,
      );
  }

  #section(name: string): BackupSection {
    const section = this.#sections.get(name) ?? new BackupSection(name, this.#survivors);
    this.#sections.set(name, section);
    return section;
  }

  /** Logs and yields the records. An extra terrain tile is preceded by the start of its layer, unless that is `openLayer`. */
  *#restore(items: readonly Restorable[], openLayer: string | undefined): Generator<MapRecord> {
    let layer = openLayer;
    for (const { record, within } of items) {
      const [noun, name] = [specOf(record)?.noun ?? 'unknown element', nameOf(record)];
      this.#log.add('restored', record.kind, name ? `The ${noun} ${quote(name)}` : `The ${noun}`);
      if (record.kind === 'extraTerrain' && within !== layer) {
        layer = within;
        yield { kind: 'extraTerrainLayer', name: layer };
      }
      yield record;
    }
  }
}
