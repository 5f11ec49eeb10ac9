/** Packs a feature, label, shape, note or extra tile into one or two short strings, and unpacks it again. */

import type { Fields } from '../map/schema/spec.ts';
import type { PlacedRecord } from '../map/things/kinds.ts';
import type { Secrecy } from '../map/things/things.ts';
import { FieldTemplate, SpellingTemplate } from './thing-templates.ts';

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

/** Stands for a note's HTML in its packed source text, since `content` has that already. XML cannot hold this character. */
const BODY = '\0';

const bodyOf = (record: PlacedRecord): string | undefined =>
  record.kind === 'note' ? record.body?.text : undefined;

class KindTemplates {
  readonly fields = new FieldTemplate();
  readonly spelling = new SpellingTemplate();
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
    const content = JSON.stringify([templates.fields.strip(record as unknown as Fields), kind, extraLayer]);
    const source = this.keepsSpelling ? record.source?.text : undefined;
    const body = bodyOf(record);
    const spelling =
      source === undefined ? undefined : templates.spelling.strip(body ? source.replace(body, BODY) : source);
    const known = this.#byContent.get(content);
    if (known && known.spelling === spelling)
      return known.secrecy === secrecy ? known : { ...known, secrecy };
    const packed = { kind, content: known?.content ?? content, spelling, extraLayer, secrecy };
    if (!known) this.#byContent.set(content, packed);
    return packed;
  }

  /** The record without its source, which is quicker, and enough for reading it. */
  peek({ kind, content }: PackedThing): PlacedRecord {
    return this.#templatesOf(kind).fields.restore(JSON.parse(content)[0]) as unknown as PlacedRecord;
  }

  /** Reads only a feature's `uuid`, which is quicker than `peek`. */
  peekUuid({ kind, content }: PackedThing): unknown {
    return this.#templatesOf(kind).fields.restoreField(JSON.parse(content)[0], 'uuid');
  }

  unpack(thing: PackedThing): PlacedRecord {
    const record = this.peek(thing);
    if (thing.spelling === undefined) return record;
    const text = this.#templatesOf(thing.kind).spelling.restore(thing.spelling);
    const body = bodyOf(record);
    record.source = { text: body ? text.replace(BODY, () => body) : text };
    return record;
  }

  /** A changed copy of a thing. */
  edit(thing: PackedThing, change: (record: PlacedRecord) => PlacedRecord): PackedThing {
    return this.pack(change(this.unpack(thing)), thing);
  }

  #templatesOf(kind: PlacedRecord['kind']): KindTemplates {
    if (!this.#templates.has(kind)) this.#templates.set(kind, new KindTemplates());
    return this.#templates.get(kind) as KindTemplates;
  }
}
