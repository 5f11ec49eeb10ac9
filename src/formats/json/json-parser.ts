import { type Codec, chain } from '../../core/codec.ts';
import { type Position, placed, WxxError } from '../../core/error.ts';
import { checkLimit, type Limits, limitsOf } from '../../core/limits.ts';
import { quote } from '../../core/wording.ts';
import type { ParserOptions } from '../../map/read/parser.ts';
import type { MapRecord } from '../../map/schema/records.ts';
import { isObject } from '../../map/schema/values.ts';
import { identify } from '../../map/schema/versions.ts';
import { TileBudget } from '../../map/tiles/tile-budget.ts';
import { Nesting } from '../../map/write/nesting.ts';
import { COLUMNS, FORMAT, FORMAT_VERSION, GROUPS, type Group, parseKey } from './json-layout.ts';
import { recordFromJson } from './json-record.ts';
import { type JsonEvent, JsonScanner } from './json-scanner.ts';

const START: Position = { offset: 0, line: 1, column: 1 };

function invalid(reason: string, { position }: JsonEvent): WxxError {
  return new WxxError('INVALID_JSON', reason, position);
}

function notOurs(): WxxError {
  const reason = `The input is JSON, but not a map: it lacks "format": "${FORMAT}" or its "formatVersion"`;
  return new WxxError('NOT_A_MAP', reason, START);
}

/** Where a key belongs in the file. Each `tiles` stays with its `columns`. */
function rankOf({ key }: JsonEvent): number {
  const { group, occurrence } = parseKey(key) ?? { group: COLUMNS, occurrence: 1 };
  const isColumns = group === COLUMNS;
  return (GROUPS.indexOf(group) - Number(isColumns)) * 2 ** 32 + occurrence * 2 + Number(isColumns);
}

/** Checks the format's name and version, and restores the order of keys that a tool has sorted. */
class Envelope implements Codec<JsonEvent, JsonEvent> {
  readonly #limits: Limits;
  readonly #seen = new Set<string>();
  /** All the content so far, if any of it came before the start of the map. */
  #held: JsonEvent[] | undefined;
  #heldParts = 0;

  constructor(limits: Limits) {
    this.#limits = limits;
  }

  *push(event: JsonEvent): Generator<JsonEvent> {
    const { type, key, value } = event;
    const named = this.#seen.has('format') && this.#seen.has('formatVersion');
    if (type === 'done') {
      if (!named) throw notOurs();
      yield* this.#held?.sort((a, b) => rankOf(a) - rankOf(b)) ?? [];
      this.#held = undefined;
      return yield event;
    }
    if (type === 'line') return yield event;
    if (type === 'value' || type === 'open') {
      if (this.#seen.has(key)) throw invalid(`The key ${quote(key)} is repeated`, event);
      this.#seen.add(key);
    }
    if (key === 'format' && value !== FORMAT) throw notOurs();
    if (key === 'formatVersion' && value !== FORMAT_VERSION) {
      const reason = `The JSON has format version ${quote(value)}, and this release reads ${FORMAT_VERSION}`;
      throw new WxxError('UNSUPPORTED_VERSION', reason, event.position);
    }
    if (key === 'format' || key === 'formatVersion' || key === '$schema') return;
    if (!parseKey(key))
      throw this.#seen.has('format') ? invalid(`A map has no key ${quote(key)}`, event) : notOurs();
    if (!named || !this.#seen.has('map')) this.#held ??= [];
    if (!this.#held) return yield event;
    this.#hold(event);
  }

  end(): JsonEvent[] {
    return [];
  }

  #hold(event: JsonEvent): void {
    this.#held?.push(event);
    this.#heldParts += weightOf(event.value);
    try {
      checkLimit(this.#limits, 'maxRecordSize', event.position.offset, event.position);
      checkLimit(this.#limits, 'maxRecordParts', this.#heldParts, event.position);
    } catch (error) {
      const { code, reason, position } = error as WxxError;
      throw new WxxError(code, `JSON whose keys were reordered is read as one record. ${reason}`, position);
    }
  }
}

/** Roughly the memory that a value takes, in XML parts. A number in a list is far smaller than one. */
function weightOf(value: unknown): number {
  if (typeof value !== 'object' || value === null) return typeof value === 'string' ? 1 / 4 : 1 / 16;
  return Object.values(value).reduce<number>((sum, item) => sum + weightOf(item), 1 / 2);
}

class RecordReader implements Codec<JsonEvent, MapRecord> {
  readonly #options: ParserOptions;
  readonly #budget: TileBudget;
  readonly #nesting = new Nesting();
  /** The section of a list that has opened, until its first item shows whether it has attributes. */
  #opening: MapRecord | undefined;
  #column = 0;
  #position = START;

  constructor(options: ParserOptions) {
    this.#options = options;
    this.#budget = new TileBudget(limitsOf(options));
  }

  *push(event: JsonEvent): Generator<MapRecord> {
    this.#position = event.position;
    try {
      for (const record of this.#read(event)) yield* this.#nesting.push(record);
      if (event.type === 'done' && this.#nesting.started) yield* this.#nesting.end();
    } catch (error) {
      throw placed(error, event.position);
    }
  }

  end(): MapRecord[] {
    if (this.#nesting.finished) return [];
    throw new WxxError('TRUNCATED', 'The NDJSON is truncated: the end of the map is missing', this.#position);
  }

  *#read(event: JsonEvent): Generator<MapRecord> {
    if (event.type === 'done') return;
    if (event.type === 'line') return yield this.#record(event);
    const group = parseKey(event.key)?.group as Group;
    if ((event.type === 'value') === Boolean(group.list)) {
      throw invalid(`The key ${quote(event.key)} must hold ${group.list ? 'a list' : 'one record'}`, event);
    }
    if (event.type === 'open') {
      this.#opening = group.section && { kind: 'section', name: group.section };
      return;
    }
    const record = event.type === 'close' ? undefined : this.#record(event, group);
    if (this.#opening && !(record?.kind === 'section' && record.name === group.section)) yield this.#opening;
    this.#opening = undefined;
    const name = group === COLUMNS ? 'tiles' : group.section;
    if (record) yield record;
    else if (name) yield { kind: 'end', name };
  }

  #record(event: JsonEvent, group?: Group): MapRecord {
    const { value, position } = event;
    const json = group && isObject(value) ? { kind: group.kinds[0], ...value } : value;
    const record = recordFromJson(json, position, this.#column);
    if (group && !group.kinds.includes(record.kind)) {
      throw invalid(`The key ${quote(event.key)} cannot hold a ${record.kind} record`, event);
    }
    if (record.kind === 'header') identify(record, record.source, this.#options);
    if (record.kind === 'tiles') {
      this.#budget.declare(record);
      this.#column = 0;
    }
    if (record.kind === 'tileColumn') {
      this.#budget.count(record.terrain.length, record.source);
      if (record.column !== this.#column) {
        throw invalid(
          `Column ${this.#column} of the tiles says that it is column ${quote(record.column)}`,
          event,
        );
      }
      this.#column++;
    }
    return record;
  }
}

/** Our JSON or NDJSON to records. */
export function jsonParser(options: ParserOptions): Codec<string, MapRecord> {
  const limits = limitsOf(options);
  return chain(new JsonScanner(limits), new Envelope(limits), new RecordReader(options));
}
