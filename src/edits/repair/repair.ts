import { TextModeSigns } from '../../container/text-mode.ts';
import { asBytes } from '../../core/chunks.ts';
import { atEnd, type Codec, chain, recovering } from '../../core/codec.ts';
import type { WxxError } from '../../core/error.ts';
import type { TextSet } from '../../core/fingerprints.ts';
import { limitsOf } from '../../core/limits.ts';
import { quote } from '../../core/wording.ts';
import type { ParserOptions } from '../../map/read/parser.ts';
import { RECORDS } from '../../map/schema/elements.ts';
import type { MapRecord } from '../../map/schema/records.ts';
import { SECTIONS, type SectionName } from '../../map/schema/sections.ts';
import { type ElementSpec, existsIn } from '../../map/schema/spec.ts';
import { specOf } from '../../map/schema/structure.ts';
import { type Era, eraOf } from '../../map/schema/versions.ts';
import type { LevelSize } from '../../map/space/geometry.ts';
import { HexNumbers } from '../../map/space/hex-numbers.ts';
import { TileBudget } from '../../map/tiles/tile-budget.ts';
import { addToSections, type Insertions } from '../../map/write/add-to-sections.ts';
import type { TwoPass } from '../../model/two-pass.ts';
import { checkMap, type WxxMap } from '../../model/wxx-map.ts';
import { Backup } from './backup.ts';
import { RecordMender } from './record-mender.ts';
import { RepairLog, type RepairReport } from './repair-log.ts';
import { RepairSurvey } from './repair-survey.ts';
import { type Diagnosis, Salvager } from './salvage.ts';
import { TileMender } from './tile-mender.ts';

export interface MendOptions extends ParserOptions {
  /** An older save of the same map, from which to fill what was lost. */
  backup?: WxxMap;
}

/** One way to read the bytes, and what it found. */
class Reading {
  readonly salvager: Salvager;
  readonly survey: RepairSurvey;
  /** Why nothing can be rescued this way. */
  failure: WxxError | undefined;
  readonly codec: Codec<Uint8Array, never>;

  constructor({ limits, backup }: MendOptions, diagnosis: Diagnosis) {
    this.salvager = new Salvager({ limits }, new RepairLog(), diagnosis);
    this.survey = new RepairSurvey(backup !== undefined);
    this.codec = recovering<Uint8Array, never>(chain(this.salvager, this.survey), (error) => {
      this.failure = error;
      return [];
    });
  }
}

class Mender implements Codec<MapRecord, MapRecord> {
  readonly #options: MendOptions;
  readonly #survey: RepairSurvey;
  readonly #salvager: Salvager;
  readonly #log: RepairLog;
  readonly #sizes: LevelSize[];
  readonly #doubtful: boolean;
  readonly #holed: boolean;
  readonly #backup: Backup | undefined;
  readonly #tiles: TileMender;
  readonly #records: RecordMender;
  readonly #seen = new Set<string>();
  /** The sections that ended before any damage did. */
  readonly #whole = new Set<string>();
  readonly #open: string[] = [];
  #era: Era = '2025';
  #gap = false;

  constructor(
    options: MendOptions,
    { survey, salvager: { doubtful, hole } }: Reading,
    salvager: Salvager,
    log: RepairLog,
  ) {
    this.#options = options;
    this.#survey = survey;
    this.#salvager = salvager;
    this.#log = log;
    this.#doubtful = doubtful;
    this.#holed = hole !== undefined;
    this.#sizes = survey.sizes(doubtful);
    const budget = new TileBudget(limitsOf(options));
    for (const { columns, rows } of this.#sizes)
      budget.declare({ kind: 'tiles', tilesWide: columns, tilesHigh: rows });
    this.#backup = options.backup && new Backup(options.backup, survey.survivors as TextSet, log);
    this.#tiles = new TileMender(survey.terrain, this.#sizes, doubtful, log, this.#backup);
    this.#records = new RecordMender(log);
    salvager.onGap = () => {
      this.#gap = true;
    };
  }

  get #lacksTiles(): boolean {
    return this.#survey.lacksTiles(this.#sizes) || this.#holed;
  }

  /** What the map lacks. The application writes every section, so those that the damage took come back. */
  insertions(): Insertions {
    const lost = (spec: ElementSpec, empty: MapRecord): MapRecord[] => {
      if (this.#salvager.cutInside === undefined || this.#whole.has(spec.tag) || !existsIn(this.#era, spec))
        return [];
      const restored = Array.from(this.#backup?.take(spec.tag, true) ?? [], (record) =>
        this.#records.mend(record),
      );
      return this.#seen.has(spec.tag) || restored[0]?.kind === empty.kind ? restored : [empty, ...restored];
    };
    const sections = Object.entries(SECTIONS).map(([name, spec]) => [
      name,
      () => lost(spec, { kind: 'section', name: name as SectionName }),
    ]);
    return {
      terrainmap: () =>
        this.#seen.has('terrainmap') || !this.#lacksTiles
          ? []
          : [{ kind: 'terrainTable', entries: this.#tiles.table.entries }],
      maplayer: () =>
        (this.#doubtful ? [] : this.#survey.missingLayers).map((name) => {
          this.#log.note('fixed', 'layer', `Added the missing layer ${quote(name)}`);
          return { kind: 'layer', name };
        }),
      mapkey: () => lost(RECORDS.mapKey, { kind: 'mapKey' }),
      ...Object.fromEntries(sections),
    };
  }

  *push(record: MapRecord): Generator<MapRecord> {
    const section = this.#open.at(-1) ?? '';
    if (this.#gap)
      for (const restored of this.#backup?.take(section, false) ?? []) yield this.#records.mend(restored);
    this.#gap = false;
    this.#backup?.see(record, section);
    if (record.kind === 'header') {
      this.#era = eraOf(record);
      this.#backup?.begin(record, this.#sizes[0], this.#options);
      if (this.#lacksTiles) this.#tiles.expectLosses(this.#era);
    } else if (record.kind === 'grid') this.#tiles.numbers = new HexNumbers(record);
    else if (record.kind === 'end') {
      if (record.name === 'tiles') yield* this.#tiles.close();
      if (this.#salvager.cutInside === undefined) this.#whole.add(record.name);
      this.#open.pop();
    }
    const spec = specOf(record);
    if (spec) this.#seen.add(spec.tag);
    if (spec?.opens) this.#open.push(spec.tag);
    const mended = this.#records.mend(record);
    if (mended.kind === 'terrainTable') yield { ...mended, entries: this.#tiles.table.entries };
    else if (mended.kind === 'tiles') yield this.#tiles.open(mended);
    else if (mended.kind === 'tileColumn') yield* this.#tiles.column(mended);
    else yield mended;
  }

  end(): MapRecord[] {
    this.#backup?.finish(this.#options);
    this.#log.damaged(this.#salvager.damage, this.#doubtful, this.#salvager.cutInside);
    return [];
  }
}

export function repair(
  options: MendOptions,
  onReport: (report: RepairReport) => void,
): TwoPass<Uint8Array, MapRecord> {
  limitsOf(options);
  if (options.backup !== undefined) checkMap('backup', options.backup);
  const signs = new TextModeSigns();
  // Whether the line ends were changed shows only at the checksum, so both ways are read while either may be right.
  const [asItIs, undone] = [new Reading(options, {}), new Reading(options, { textMode: true })];
  const alive = (): Reading[] => (signs.possible ? [asItIs, undone] : [asItIs]);
  const chosen = (): Reading =>
    signs.possible && !asItIs.salvager.verified && undone.salvager.verified ? undone : asItIs;
  return {
    survey: {
      *push(chunk) {
        signs.see(asBytes(chunk));
        for (const { codec } of alive()) yield* codec.push(chunk);
        if (alive().every(({ failure }) => failure)) throw asItIs.failure;
      },
      *end() {
        for (const { codec } of alive()) yield* codec.end();
        if (chosen().failure) throw signs.explain(chosen().failure);
      },
    },
    edit() {
      const reading = chosen();
      const log = new RepairLog();
      if (reading === undone)
        log.note(
          'fixed',
          'text mode',
          'Undid a transfer in text mode, which had changed the line ends; the checksum passes again',
        );
      const salvager = new Salvager(options, log, {
        textMode: reading === undone,
        hole: reading.salvager.hole,
      });
      const mender = new Mender(options, reading, salvager, log);
      return atEnd(chain(salvager, mender, addToSections(mender.insertions())), () => onReport(log.finish()));
    },
  };
}
