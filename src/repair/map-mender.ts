import type { Codec } from '../core/codec.ts';
import { limitsOf } from '../core/limits.ts';
import type { ParserOptions } from '../map/read/parser.ts';
import { RECORDS } from '../map/schema/elements.ts';
import type { HeaderRecord, MapRecord } from '../map/schema/records.ts';
import { SECTIONS, type SectionName } from '../map/schema/sections.ts';
import { type ElementSpec, existsIn } from '../map/schema/spec.ts';
import { specOf } from '../map/schema/structure.ts';
import { type Era, eraOf } from '../map/schema/versions.ts';
import type { LevelSize } from '../map/space/geometry.ts';
import { HexNumbers } from '../map/space/hex-numbers.ts';
import type { Secrecy } from '../map/things/things.ts';
import { TileBudget } from '../map/tiles/tile-budget.ts';
import type { Insertions } from '../map/write/add-to-sections.ts';
import type { WxxMap } from '../model/wxx-map.ts';
import { Backup } from './backup.ts';
import { LayerMender } from './layer-mender.ts';
import { RecordMender } from './record-mender.ts';
import type { RepairLog } from './repair-log.ts';
import type { Salvager } from './salvager.ts';
import type { RepairHistory } from './secrecy-check.ts';
import type { ReadAttempt } from './survey-pass.ts';
import { TileMender } from './tile-mender.ts';

export interface MendOptions extends ParserOptions {
  /**
   * An older save of the same map, from which to fill what was lost.
   * @default undefined, which makes lost tiles Blank and leaves lost records out
   */
  backup?: WxxMap;
}

/** The second of a repair's two passes: makes a valid map from the records that a `Salvager` could read. */
export class MapMender implements Codec<MapRecord, MapRecord> {
  readonly #options: MendOptions;
  readonly #salvager: Salvager;
  readonly #log: RepairLog;
  readonly #sizes: LevelSize[];
  /** Whether the compressed data is corrupt, so that any record may have been altered. */
  readonly #isCorrupt: boolean;
  readonly #lacksTiles: boolean;
  readonly #backup: Backup | undefined;
  readonly #tiles: TileMender;
  readonly #layers: LayerMender;
  readonly #records: RecordMender;
  readonly #secrecyInBackup = new WeakMap<MapRecord, Secrecy | undefined>();
  readonly #seenTags = new Set<string>();
  /** The sections that ended before the file was cut off. */
  readonly #completeSections = new Set<string>();
  #era: Era = '2025';
  /** Whether records were lost just before the next one. */
  #isAfterGap = false;

  /** `first` is the result of the first pass, and `salvager` is the source of this pass's records. */
  constructor(options: MendOptions, first: ReadAttempt, salvager: Salvager, log: RepairLog) {
    const { survey } = first;
    this.#options = options;
    this.#salvager = salvager;
    this.#log = log;
    this.#isCorrupt = first.salvager.isCorrupt;
    this.#sizes = survey.sizes(this.#isCorrupt);
    this.#lacksTiles = survey.lacksTiles(this.#sizes) || first.salvager.zeroFillOffset !== undefined;
    // A size that has grown must be within the limits too.
    const budget = new TileBudget(limitsOf(options));
    for (const { columns, rows } of this.#sizes)
      budget.declare({ kind: 'tiles', tilesWide: columns, tilesHigh: rows });
    this.#backup = options.backup && new Backup(options.backup, survey.survivors, log);
    this.#tiles = new TileMender(survey, this.#sizes, this.#isCorrupt, log, this.#backup);
    this.#layers = new LayerMender(survey.missingLayers, this.#isCorrupt, log);
    this.#records = new RecordMender(log);
    salvager.onGap = () => {
      this.#isAfterGap = true;
    };
  }

  /** What `SecrecyCheck` needs to know about the mends so far. */
  get history(): RepairHistory {
    return {
      isAddedHidden: (layer) => this.#layers.addedHidden.has(layer),
      formerUuid: (uuid) => this.#records.formerUuids.get(uuid),
      secrecyInBackup: (record) => this.#secrecyInBackup.get(record),
    };
  }

  /** The records to add to each section. Worldographer writes every section, so a lost one is added even if it is empty. */
  insertions(): Insertions {
    const insertions: Insertions = {
      terrainmap: () => this.#missingTerrainTable(),
      maplayer: () => this.#layers.missingLayers(),
      mapkey: () => this.#restoreRestOf(RECORDS.mapKey, { kind: 'mapKey' }),
    };
    for (const name of Object.keys(SECTIONS) as SectionName[])
      insertions[name] = () => this.#restoreRestOf(SECTIONS[name], { kind: 'section', name });
    return insertions;
  }

  *push(record: MapRecord): Generator<MapRecord> {
    if (this.#isAfterGap) {
      this.#isAfterGap = false;
      this.#layers.seeGapBefore(record);
      yield* this.#mendRestored(this.#backup?.takeGap());
    }
    this.#backup?.see(record);
    const spec = specOf(record);
    if (spec) this.#seenTags.add(spec.tag);
    if (record.kind === 'header') this.#begin(record);
    else if (record.kind === 'grid') this.#tiles.numbers = new HexNumbers(record);
    else if (record.kind === 'end') yield* this.#endSection(record.name);

    if (this.#records.isCopiedDefinition(record)) return;
    const mended = this.#records.mend(record);
    if (mended.kind === 'terrainTable') yield { ...mended, entries: this.#tiles.table.entries };
    else if (mended.kind === 'tiles') yield this.#tiles.open(mended);
    else if (mended.kind === 'tileColumn') yield* this.#tiles.column(mended);
    else yield mended;
  }

  end(): MapRecord[] {
    this.#backup?.finish(this.#options);
    this.#tiles.warnOfAddedFog(this.#options);
    this.#log.addFileDamage(this.#salvager.damage, this.#isCorrupt, this.#salvager.cutInside);
    return [];
  }

  get #isCutOff(): boolean {
    return this.#salvager.cutInside !== undefined;
  }

  #begin(header: HeaderRecord): void {
    this.#era = eraOf(header);
    this.#backup?.begin(header, this.#sizes[0], this.#options);
    if (this.#lacksTiles) this.#tiles.addReplacementTerrains(this.#era);
  }

  *#endSection(name: string): Generator<MapRecord> {
    if (name === 'tiles') yield* this.#tiles.close();
    if (!this.#isCutOff) this.#completeSections.add(name);
  }

  #mendRestored(records: Iterable<MapRecord> = []): MapRecord[] {
    return Array.from(records, (record) => {
      const mended = this.#records.mend(record);
      this.#layers.seeRestored(mended);
      this.#secrecyInBackup.set(mended, this.#backup?.secrecyOf(record));
      return mended;
    });
  }

  #missingTerrainTable(): MapRecord[] {
    const isNeeded = this.#lacksTiles && !this.#seenTags.has('terrainmap');
    return isNeeded ? [{ kind: 'terrainTable', entries: this.#tiles.table.entries }] : [];
  }

  /** For a file that is cut off: the backup's records for the rest of a section. `empty` starts a section that is all lost. */
  #restoreRestOf(spec: ElementSpec, empty: MapRecord): MapRecord[] {
    if (!this.#isCutOff || this.#completeSections.has(spec.tag) || !existsIn(this.#era, spec)) return [];
    const restored = this.#mendRestored(this.#backup?.takeRest(spec.tag));
    const isThere = this.#seenTags.has(spec.tag) || restored[0]?.kind === empty.kind;
    return isThere ? restored : [empty, ...restored];
  }
}
