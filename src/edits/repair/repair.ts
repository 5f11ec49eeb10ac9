import { atEnd, type Codec, chain } from '../../core/codec.ts';
import { limitsOf } from '../../core/limits.ts';
import { counted, quote } from '../../core/wording.ts';
import { attributeFaults } from '../../map/check/attribute-faults.ts';
import type { ParserOptions } from '../../map/read/parser.ts';
import { RECORDS } from '../../map/schema/elements.ts';
import { blankName } from '../../map/schema/names.ts';
import type { MapRecord, RecordOf, Source, UnknownContent } from '../../map/schema/records.ts';
import { SECTIONS, type SectionName } from '../../map/schema/sections.ts';
import { type ElementSpec, existsIn, type Fields, rewrite } from '../../map/schema/spec.ts';
import { isEndOf, specOf } from '../../map/schema/structure.ts';
import { claimUuid, isUuid } from '../../map/schema/uuid.ts';
import { isColor } from '../../map/schema/values.ts';
import { type Era, eraOf } from '../../map/schema/versions.ts';
import { TerrainTable } from '../../map/tiles/terrain-table.ts';
import { createTiles, NO_TERRAIN, reframeTiles } from '../../map/tiles/tile-column.ts';
import { addToSections, type Insertions } from '../../map/write/add-to-sections.ts';
import type { TwoPass } from '../../model/two-pass.ts';
import { RepairLog, type RepairReport } from './repair-log.ts';
import { type LevelSize, RepairSurvey } from './repair-survey.ts';
import { clampColor, mendedValue } from './repair-values.ts';
import { salvager } from './salvage.ts';

class Mender implements Codec<MapRecord, MapRecord> {
  /** Whether damage took the end of the map. */
  cutShort = false;
  readonly #survey: RepairSurvey;
  readonly #log: RepairLog;
  readonly #table: TerrainTable;
  readonly #uuids = new Set<string>();
  readonly #seen = new Set<string>();
  #era: Era = '2025';
  #blank = 0;
  #size: LevelSize = { columns: 0, rows: 0 };
  #levels = 0;
  #column = 0;

  constructor(survey: RepairSurvey, log: RepairLog) {
    this.#survey = survey;
    this.#log = log;
    this.#table = new TerrainTable(survey.terrain?.entries);
  }

  /** What the map lacks. The application writes every section, so those that the damage took come back empty. */
  insertions(): Insertions {
    const lost = (spec: ElementSpec, record: MapRecord): MapRecord[] =>
      this.cutShort && !this.#seen.has(spec.tag) && existsIn(this.#era, spec) ? [record] : [];
    const sections = Object.entries(SECTIONS).map(([name, spec]) => [
      name,
      () => lost(spec, { kind: 'section', name: name as SectionName }),
    ]);
    return {
      terrainmap: () =>
        this.#seen.has('terrainmap') || !this.#survey.needsBlank
          ? []
          : [{ kind: 'terrainTable', entries: this.#table.entries }],
      maplayer: () =>
        this.#survey.missingLayers.map((name) => {
          this.#log.note('fixed', `Added the missing layer ${quote(name)}`);
          return { kind: 'layer', name };
        }),
      mapkey: () => lost(RECORDS.mapKey, { kind: 'mapKey' }),
      ...Object.fromEntries(sections),
    };
  }

  *push(record: MapRecord): Generator<MapRecord> {
    if (record.kind === 'header') {
      this.#era = eraOf(record);
      if (this.#survey.needsBlank) this.#blank = this.#table.ensure(blankName(this.#era));
    }
    if (isEndOf(record, 'tiles')) yield* this.#missingColumns();
    const spec = specOf(record);
    if (!spec) return yield record;
    this.#seen.add(spec.tag);
    const mended = rewrite(spec, record, (element, fields) =>
      this.#mendFields(element, fields, record.source),
    );
    if (mended.kind === 'terrainTable') yield { ...mended, entries: this.#table.entries };
    else if (mended.kind === 'tiles') yield this.#tiles(mended);
    else yield mended.kind === 'tileColumn' ? this.#tileColumn(mended) : mended;
  }

  end(): MapRecord[] {
    return [];
  }

  #mendFields(spec: ElementSpec, fields: Fields, source: Source | undefined): void {
    for (const fault of attributeFaults(spec, fields)) {
      const { value, exact } = mendedValue(fault);
      const { [fault.name]: _, ...others } = (fields as UnknownContent).unknownAttributes ?? {};
      fields.unknownAttributes = others;
      fields[fault.field] ??= value;
      const now = value === undefined ? 'is removed' : `is now ${quote(fault.attribute.type.format(value))}`;
      this.#log.note(
        exact ? 'fixed' : 'lost',
        `${fault.name} of <${spec.tag}> was ${quote(fault.text)}, and ${now}`,
        source,
      );
    }
    const { uuid, parent } = fields;
    if (isUuid(uuid)) fields.uuid = claimUuid(uuid, this.#uuids);
    if (fields.uuid !== uuid)
      this.#log.note('fixed', `A ${spec.noun} that repeated the UUID ${quote(uuid)} has a new one`, source);
    if (isUuid(parent) && this.#seen.has('features') && !this.#uuids.has(parent)) {
      fields.parent = '';
      this.#log.note('fixed', `A note whose feature ${quote(parent)} is gone now stands alone`, source);
    }
  }

  #tiles(record: RecordOf<'tiles'>): MapRecord {
    this.#size = this.#survey.sizes[this.#levels++] ?? this.#size;
    this.#column = 0;
    const { columns, rows } = this.#size;
    if (columns !== record.tilesWide || rows !== record.tilesHigh) {
      this.#log.note('fixed', `The size is now ${columns} x ${rows}, which holds every tile`, record.source);
    }
    return { ...record, tilesWide: columns, tilesHigh: rows };
  }

  #tileColumn(record: RecordOf<'tileColumn'>): MapRecord {
    const column = this.#column++;
    const { rows } = this.#size;
    const tiles = reframeTiles(record, rows, 0, this.#blank);
    record.terrain.forEach((index, row) => {
      if (this.#survey.terrain?.names.has(index)) return;
      tiles.terrain[row] = this.#blank;
      if (index === NO_TERRAIN) return;
      this.#log.blanked(
        1,
        `The terrain of the tile at column ${column}, row ${row}: ${index} is not in the table`,
      );
    });
    for (const [row, color] of record.colors) {
      if (isColor(color)) continue;
      tiles.colors.set(row, clampColor(color));
      this.#log.note('lost', `The colour of the tile at column ${column}, row ${row} is now within 0 to 1`);
    }
    const missing = rows - record.terrain.length;
    if (missing > 0)
      this.#log.blanked(
        missing,
        `${counted(missing, 'tile')} of column ${column}, from row ${rows - missing}`,
      );
    return { ...record, ...tiles };
  }

  *#missingColumns(): Generator<MapRecord> {
    const { columns, rows } = this.#size;
    const missing = (columns - this.#column) * rows;
    const range =
      this.#column === columns - 1 ? `column ${this.#column}` : `columns ${this.#column} to ${columns - 1}`;
    if (missing > 0) this.#log.blanked(missing, `${counted(missing, 'tile')}, all of ${range}`);
    while (this.#column < columns)
      yield { kind: 'tileColumn', column: this.#column++, ...createTiles(rows, this.#blank) };
  }
}

export function repair(
  options: ParserOptions,
  onReport: (report: RepairReport) => void,
): TwoPass<Uint8Array, MapRecord> {
  const survey = new RepairSurvey(limitsOf(options));
  const ignore = (): void => {};
  return {
    survey: chain(salvager({ limits: options.limits }, ignore, ignore), survey),
    edit() {
      const log = new RepairLog();
      const mender = new Mender(survey, log);
      const reader = salvager(
        options,
        ({ code, reason, position }) => log.blanked(Number(code === 'MALFORMED_TILE'), reason, position),
        (damage) => {
          log.damaged(damage);
          mender.cutShort = damage.inside !== undefined;
        },
      );
      return atEnd(chain(reader, mender, addToSections(mender.insertions())), () => onReport(log.finish()));
    },
  };
}
