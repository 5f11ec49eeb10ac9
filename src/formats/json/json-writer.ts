import type { Codec } from '../../core/codec.ts';
import { checkRecord } from '../../map/check/check-record.ts';
import type { MapRecord } from '../../map/schema/records.ts';
import { specOf } from '../../map/schema/structure.ts';
import { COLUMNS, FORMAT, FORMAT_VERSION, type Group, groupOf } from './json-layout.ts';
import { recordToJson } from './json-record.ts';

const OPENING = `{"format":"${FORMAT}","formatVersion":${FORMAT_VERSION}`;

/** A line that names the format, then one record to a line. */
export function ndjsonWriter(): Codec<MapRecord, string> {
  return {
    *push(record) {
      checkRecord(record);
      yield `${record.kind === 'header' ? `${OPENING}}\n` : ''}${recordToJson(record)}\n`;
    },
    end: () => [],
  };
}

/** One document, whose keys hold the records in the order of the file. Each record has a line. */
export class JsonWriter implements Codec<MapRecord, string> {
  readonly #uses = new Map<Group, number>();
  /** The list that is open, and whether it has an item yet. */
  #list: Group | undefined;
  #empty = true;
  /** How many elements are open inside `<map>`. */
  #depth = 0;

  *push(record: MapRecord): Generator<string> {
    checkRecord(record);
    if (record.kind === 'header') return yield OPENING + this.#single(record);
    if (record.kind === 'end' && record.name === 'map') {
      return yield `${record.epilog ? this.#single(record) : this.#closeList()}\n}\n`;
    }
    const depth = this.#depth;
    if (record.kind === 'end') this.#depth--;
    else if (specOf(record)?.opens) this.#depth++;
    if (depth > 0) return yield this.#depth === 0 ? this.#closeList() : this.#item(record);

    const group = groupOf(record);
    if (!group.list)
      return yield this.#single(record) + (record.kind === 'tiles' ? this.#openList(COLUMNS) : '');
    const opening = this.#list === group ? '' : this.#openList(group);
    yield opening + (record.kind === 'section' && !record.unknownAttributes ? '' : this.#item(record));
  }

  end(): string[] {
    return [];
  }

  #key(group: Group): string {
    const use = (this.#uses.get(group) ?? 0) + 1;
    this.#uses.set(group, use);
    return `${this.#closeList()},\n"${group.key}${use > 1 ? use : ''}":`;
  }

  #single(record: MapRecord): string {
    return this.#key(groupOf(record)) + recordToJson(record);
  }

  #openList(group: Group): string {
    const key = this.#key(group);
    this.#list = group;
    this.#empty = true;
    return `${key}[`;
  }

  #item(record: MapRecord): string {
    const separator = this.#empty ? '\n' : ',\n';
    this.#empty = false;
    return separator + recordToJson(record);
  }

  #closeList(): string {
    if (!this.#list) return '';
    this.#list = undefined;
    return this.#empty ? ']' : '\n]';
  }
}
