/**
 * Packs a feature, label, shape, note or extra tile into one or two short strings, and unpacks it again. Things of one
 * kind are much alike, so only their differences from the first of that kind are kept.
 */

import type { Fields } from '../map/schema/spec.ts';
import { isObject } from '../map/schema/values.ts';
import type { PlacedRecord } from '../map/things/kinds.ts';
import type { Secrecy } from '../map/things/things.ts';

/** What is known of a thing that its record does not say. */
export interface ThingFacts {
  /** For extra terrain: its layer. It is empty for all other things. */
  readonly extraLayer: string;
  /** How secret the thing was on the map that it came from, if that was asked. */
  readonly secrecy: Secrecy | undefined;
}

export interface PackedThing extends ThingFacts {
  readonly kind: PlacedRecord['kind'];
  /** If two things from one packer have equal `content`, they have the same kind, fields and `extraLayer`. */
  readonly content: string;
  /** Its source text, if it has one and the packer keeps that. */
  readonly spelling: string | undefined;
}

/** In packed fields, the key that lists the fields which the template has and the thing lacks. */
const ABSENT = '-';

/** Most points of a shape have just a position. They are packed as `[x, y]`. */
function isPlainPoint(fields: Fields): boolean {
  let count = 0;
  for (const _ in fields) count++;
  return count === 2 && typeof fields.x === 'number' && typeof fields.y === 'number';
}

/** The keys of unknown content can be any text, so it is packed as it is. */
const hasTemplate = (key: string, value: unknown): boolean =>
  typeof value === 'object' && value !== null && !key.startsWith('unknown');

/** The usual values at one place in a record, such as a feature's label. They are those of the first object seen there. */
class FieldTemplate {
  #usual: Fields | undefined;
  #usualKeys: string[] = [];
  readonly #children = new Map<string, FieldTemplate>();

  /** Leaves out the usual values. */
  strip(value: unknown): unknown {
    if (Array.isArray(value))
      return value.map((item) =>
        isObject(item) && isPlainPoint(item) ? [item.x, item.y] : this.strip(item),
      );
    if (!isObject(value)) return value;
    const usual = this.#usual ?? this.#learn(value);
    const rest: Fields = {};
    let usualCount = 0;
    for (const key in value) {
      const [own, expected] = [value[key], usual[key]];
      if (own === undefined || key === 'source') continue;
      if (expected !== undefined) usualCount++;
      if (own !== expected) rest[key] = hasTemplate(key, own) ? this.#child(key).strip(own) : own;
    }
    if (usualCount < this.#usualKeys.length)
      rest[ABSENT] = this.#usualKeys.filter((key) => value[key] === undefined);
    return rest;
  }

  /** The inverse of `strip`. */
  restore(rest: unknown): unknown {
    if (Array.isArray(rest))
      return rest.map((item) =>
        typeof item?.[0] === 'number' ? { x: item[0], y: item[1] } : this.restore(item),
      );
    if (!isObject(rest)) return rest;
    const fields = { ...this.#usual };
    for (const key in rest) {
      const own = rest[key];
      if (key === ABSENT) for (const absent of own as string[]) fields[absent] = undefined;
      else fields[key] = hasTemplate(key, own) ? this.#child(key).restore(own) : own;
    }
    return fields;
  }

  /** The keys of nested objects stay, without a value, because the writer is fastest on fields in their usual order. */
  #learn(sample: Fields): Fields {
    const entries = Object.entries(sample).map(([key, value]) => [
      key,
      typeof value === 'object' && value ? undefined : value,
    ]);
    this.#usualKeys = entries.flatMap(([key, value]) => (value === undefined ? [] : (key as string)));
    this.#usual = Object.fromEntries(entries);
    return this.#usual as Fields;
  }

  #child(key: string): FieldTemplate {
    const child = this.#children.get(key) ?? new FieldTemplate();
    this.#children.set(key, child);
    return child;
  }
}

/** Source texts with more pieces than this, which are long shapes, all share one template. */
const MAX_PIECES = 200;

/** Packs source texts. A text is cut at its quotes, and compared with the first text that had as many pieces. */
class SpellingTemplates {
  readonly #byLength: string[][] = [];

  /** A usual piece becomes empty, and any other gets `=` before it. */
  strip(text: string): string {
    const pieces = text.split('"');
    const usual = this.#templateFor(pieces);
    return pieces.map((piece, at) => (piece === usual[at] ? '' : `=${piece}`)).join('"');
  }

  restore(stripped: string): string {
    const pieces = stripped.split('"');
    const usual = this.#templateFor(pieces);
    return pieces.map((piece, at) => (piece === '' ? usual[at] : piece.slice(1))).join('"');
  }

  #templateFor(pieces: string[]): string[] {
    const length = Math.min(pieces.length, MAX_PIECES);
    this.#byLength[length] ??= pieces;
    return this.#byLength[length];
  }
}

/** Stands for a note's HTML in its packed source text, since `content` has that already. XML cannot hold this character. */
const BODY = '\0';

const bodyOf = (record: PlacedRecord): string => (record.kind === 'note' && record.body?.text) || BODY;

class KindTemplates {
  readonly fields = new FieldTemplate();
  readonly spelling = new SpellingTemplates();
}

/** The maps that are compared or merged share one packer. A thing that several of them have then takes memory once. */
export class ThingPacker {
  /** Whether an unpacked thing can be written just as it was spelled. */
  readonly keepsSpelling: boolean;
  readonly #templates = new Map<PlacedRecord['kind'], KindTemplates>();
  readonly #byContent = new Map<string, PackedThing>();

  constructor({ keepsSpelling }: { keepsSpelling: boolean }) {
    this.keepsSpelling = keepsSpelling;
  }

  pack(record: PlacedRecord, { extraLayer, secrecy }: ThingFacts): PackedThing {
    const { kind } = record;
    const templates = this.#templatesOf(kind);
    const content = JSON.stringify([templates.fields.strip(record), kind, extraLayer]);
    const source = this.keepsSpelling ? record.source?.text : undefined;
    const spelling = source && templates.spelling.strip(source.replace(bodyOf(record), BODY));
    const known = this.#byContent.get(content);
    if (known && known.spelling === spelling)
      return known.secrecy === secrecy ? known : { ...known, secrecy };
    const packed = { kind, content: known?.content ?? content, spelling, extraLayer, secrecy };
    if (!known) this.#byContent.set(content, packed);
    return packed;
  }

  /** The record without its source, which is quicker, and enough for reading it. */
  peek({ kind, content }: PackedThing): PlacedRecord {
    return this.#templatesOf(kind).fields.restore(JSON.parse(content)[0]) as PlacedRecord;
  }

  unpack(thing: PackedThing): PlacedRecord {
    const record = this.peek(thing);
    if (thing.spelling === undefined) return record;
    const text = thing.spelling && this.#templatesOf(thing.kind).spelling.restore(thing.spelling);
    record.source = { text: text.replace(BODY, () => bodyOf(record)) };
    return record;
  }

  /** A changed copy of a thing. */
  edit(thing: PackedThing, change: (record: PlacedRecord) => PlacedRecord): PackedThing {
    return this.pack(change(this.unpack(thing)), thing);
  }

  #templatesOf(kind: PlacedRecord['kind']): KindTemplates {
    const templates = this.#templates.get(kind) ?? new KindTemplates();
    this.#templates.set(kind, templates);
    return templates;
  }
}
