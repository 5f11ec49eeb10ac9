import type { Codec } from '../../core/codec.ts';
import { WxxError } from '../../core/error.ts';
import { quote } from '../../core/wording.ts';
import { PLAIN_KINDS } from '../read/plain-records.ts';
import type { MapRecord } from '../schema/records.ts';
import { sectionsDownTo, specOf } from '../schema/structure.ts';

/** Adds the `section` and `end` records that a caller left out, and refuses a record that has no place. */
export class Nesting implements Codec<MapRecord, MapRecord> {
  readonly #open: string[] = [];
  readonly #closed = new Set<string>();

  get innermost(): string | undefined {
    return this.#open.at(-1);
  }

  get started(): boolean {
    return this.#open.length > 0 || this.finished;
  }

  get finished(): boolean {
    return this.#closed.has('map');
  }

  push(record: MapRecord): Iterable<MapRecord> {
    const kind = PLAIN_KINDS.get(this.#open[this.#open.length - 1]);
    return kind && record?.kind === kind ? [record] : this.#nest(record);
  }

  *#nest(record: MapRecord): Generator<MapRecord> {
    if (typeof record?.kind !== 'string')
      throw new WxxError('INVALID_RECORD', `Expected a record, but got ${quote(record)}`);
    const refuse = (reason: string): WxxError => new WxxError('INVALID_RECORD', reason, record.source);
    if (this.finished) throw refuse(`A ${record.kind} record follows the end of the map`);
    if ((record.kind === 'header') !== (this.#open.length === 0)) {
      throw refuse(`A map has one header record, its first, but a ${record.kind} record is out of place`);
    }
    if (record.kind === 'end') {
      if (!this.#open.includes(record.name))
        throw refuse(`An end record names ${quote(record.name)}, which is not open`);
      yield* this.#closeInside(record.name);
      this.#closed.add(this.#open.pop() as string);
      return yield record;
    }
    const spec = specOf(record);
    if (spec && record.kind !== 'header') {
      const path = ['map', ...sectionsDownTo(spec.parent)];
      if (this.#open.includes(spec.parent)) yield* this.#closeInside(spec.parent);
      else if (path.length === 1 || this.#closed.has(spec.parent)) {
        throw refuse(`A ${record.kind} record must stand inside <${spec.parent}>, which is not open`);
      } else {
        const deepest = path.findLastIndex((tag) => this.#open.includes(tag));
        yield* this.#closeInside(path[deepest] as string);
        for (const name of sectionsDownTo(spec.parent).slice(deepest))
          yield* this.push({ kind: 'section', name });
      }
    }
    if (spec?.opens) this.#open.push(spec.tag);
    yield record;
  }

  *end(): Generator<MapRecord> {
    if (this.finished) return;
    if (this.#open.length === 0) throw new WxxError('EMPTY_INPUT', 'There are no records');
    yield* this.push({ kind: 'end', name: 'map' });
  }

  *#closeInside(tag: string): Generator<MapRecord> {
    while (this.#open.at(-1) !== tag) yield* this.push({ kind: 'end', name: this.#open.at(-1) as string });
  }
}
