import { addTo } from '../core/groups.ts';
import type { Grid, HeaderRecord, MapKey, MapRecord, RecordOf } from '../map/schema/records.ts';
import type { Point } from '../map/schema/values.ts';
import { ERAS, eraOf } from '../map/schema/versions.ts';
import { Geometry, type Orientation, type Region } from '../map/space/geometry.ts';
import { isPlaced, type PlacedRecord } from '../map/things/kinds.ts';
import { moved } from '../map/things/placement.ts';
import { allOf } from '../model/map-records.ts';
import type { SecretKeeper } from './keep-secrets.ts';
import type { MergeInput } from './merge-input.ts';
import type { MergeLog } from './merge-log.ts';
import { eachVersion, SIDES, type Version, type Versions } from './three-way.ts';

/** Text that is no number counts as 0, and has a fixed order, so that it never matters which side is ours. */
function compareNumbers(a = '', b = ''): number {
  return (Number(a) || 0) - (Number(b) || 0) || Number(a > b) - Number(a < b);
}

/** The era counts first, since 1.195 is older than 1.73, and a 2025 file can say 1.10. */
function isNewer(a: HeaderRecord, b: HeaderRecord): boolean {
  const eras = ERAS.indexOf(eraOf(a)) - ERAS.indexOf(eraOf(b));
  return (eras || compareNumbers(a.version, b.version) || compareNumbers(a.schema, b.schema)) > 0;
}

function byKind(records: readonly MapRecord[]): Map<MapRecord['kind'], MapRecord[]> {
  const lists = new Map<MapRecord['kind'], MapRecord[]>();
  for (const record of records) addTo(lists, record.kind, record);
  return lists;
}

/** The records of the three maps in one version and in the cells of ours, so that only their content differs. */
export class NormalizedMaps {
  readonly records: Versions<MapRecord[]>;
  readonly #byKind: Versions<Map<MapRecord['kind'], MapRecord[]>>;
  readonly #frames: Versions<Region>;
  readonly #grid: Geometry;
  readonly #extraLayers = new WeakMap<MapRecord, string | undefined>();
  /** Whether a side that was resized kept its hex numbers. */
  #keepsNumbers = false;

  constructor(
    inputs: Versions<MergeInput>,
    frames: Versions<Region>,
    orientation: Orientation,
    log: MergeLog,
  ) {
    this.#frames = frames;
    this.#grid = new Geometry(orientation, 0, 0);
    const headers = eachVersion(inputs, ({ context }) => context.header);
    const newest = isNewer(headers.theirs, headers.ours) ? headers.theirs : headers.ours;
    for (const side of SIDES) {
      const differs = isNewer(headers[side], headers.base) || isNewer(headers.base, headers[side]);
      if (differs) log.change(side, 'edited', headers[side], ['version']);
    }
    const { release, version, schema } = newest;
    const converted = eachVersion(inputs, (save) => save.recordsIn(eraOf(newest)));
    const [baseGrid, baseKey] = [allOf(converted.base, 'grid')[0], allOf(converted.base, 'mapKey')[0]];
    this.records = eachVersion(converted, (records, own) => {
      let layer: string | undefined;
      return records.map((record) => {
        if (record.kind === 'extraTerrainLayer') layer = record.name;
        else if (record.kind === 'extraTerrain') this.#extraLayers.set(record, layer);
        else if (record.kind === 'header') return { ...record, release, version, schema };
        else if (record.kind === 'grid') return this.#withoutKeptNumbers(record, baseGrid, own);
        else if (record.kind === 'mapKey') return this.#mapKey(record, baseKey, own);
        return record;
      });
    });
    this.#byKind = eachVersion(this.records, byKind);
  }

  listsOf<Kind extends MapRecord['kind']>(kind: Kind): Versions<RecordOf<Kind>[]> {
    return eachVersion(this.#byKind, (lists) => (lists.get(kind) ?? []) as RecordOf<Kind>[]);
  }

  /** All that stands on each map, moved into the cells of ours. */
  things(secrets: SecretKeeper): Versions<PlacedRecord[]> {
    return eachVersion(this.records, (records, version) => {
      const by = this.#offsetOf(version);
      const things = records.filter(isPlaced);
      return by.x || by.y ? things.map((thing) => secrets.copied(thing, moved(thing, by))) : things;
    });
  }

  extraLayerOf(record: MapRecord): string | undefined {
    return this.#extraLayers.get(record);
  }

  /** From the cells of ours into those of the result. */
  intoFrame<T extends PlacedRecord | MapKey>(record: T, frame: Region): T {
    const { x, y } = this.#grid.offsetTo(frame);
    return x || y ? moved(record, { x: -x, y: -y }) : record;
  }

  /** The merged settings, for a result with this frame. */
  framed(records: readonly MapRecord[], frame: Region): MapRecord[] {
    const [first] = allOf(records, 'tiles');
    const { base } = this.#frames;
    return records.map((record) => {
      if (record === first) return { ...record, tilesWide: frame.columns, tilesHigh: frame.rows };
      if (record.kind === 'mapKey') return this.intoFrame(record, frame);
      if (record.kind !== 'grid' || !this.#keepsNumbers) return record;
      const { numberFirstCol = 0, numberFirstRow = 0 } = record;
      return {
        ...record,
        numberFirstCol: numberFirstCol + frame.column - base.column,
        numberFirstRow: numberFirstRow + frame.row - base.row,
      };
    });
  }

  #offsetOf(version: Version): Point {
    return this.#grid.offsetTo(this.#frames[version]);
  }

  /** Numbers that were kept are part of a resize, and are kept again for the result's frame. */
  #withoutKeptNumbers(grid: Grid, base: Grid | undefined, version: Version): Grid {
    const { numberFirstCol = 0, numberFirstRow = 0 } = base ?? {};
    const [across, down] = [
      this.#frames[version].column - this.#frames.base.column,
      this.#frames[version].row - this.#frames.base.row,
    ];
    if (
      (!across && !down) ||
      grid.numberFirstCol !== numberFirstCol + across ||
      grid.numberFirstRow !== numberFirstRow + down
    )
      return grid;
    this.#keepsNumbers = true;
    return { ...grid, numberFirstCol, numberFirstRow };
  }

  /** Other programs leave the map key where it was in a resize, and that is no move. */
  #mapKey(key: MapKey, base: MapKey | undefined, version: Version): MapKey {
    const stayed = key.positionx === base?.positionx && key.positiony === base?.positiony;
    return moved(key, this.#offsetOf(stayed ? 'base' : version));
  }
}
