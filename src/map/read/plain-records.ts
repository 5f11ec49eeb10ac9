/**
 * The fast path of the parser, for records just as the application spells them. It takes nothing that is
 * doubtful and reports no fault: all else is left to the tokenizer, whose results it must equal.
 */

import { isBlank, type XmlVersion } from '../../xml/characters.ts';
import { RECORDS } from '../schema/elements.ts';
import { type ElementSpec, type Fields, isChild, slotsOf, type TextSpec } from '../schema/spec.ts';
import { plainValue, slotValue, type TagLayout, TagLayouts } from './tag-layout.ts';

/** What a text needs the tokenizer for, or may. */
const DOUBTFUL = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\ud800-\udfff\ufffe\uffff]/;
const REFUSED = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\ud800-\udfff\ufffe\uffff]/u;
const CDATA = '<![CDATA[';

export type PlainKind = 'feature' | 'label' | 'shape' | 'note' | 'extraTerrain';

/** By the tag of their section. */
export const PLAIN_KINDS: ReadonlyMap<string | undefined, PlainKind> = /* @__PURE__ */ new Map([
  ['features', 'feature'],
  ['labels', 'label'],
  ['shapes', 'shape'],
  ['notes', 'note'],
  ['mapLayer', 'extraTerrain'],
]);

/** V8 copies an object in one step only where the code has seen few shapes, so each tag has code of its own. */
const COPIERS: Record<string, (fields: Fields) => Fields> = {
  feature: (fields) => ({ ...fields }),
  label: (fields) => ({ ...fields }),
  location: (fields) => ({ ...fields }),
  shape: (fields) => ({ ...fields }),
  p: (fields) => ({ ...fields }),
  note: (fields) => ({ ...fields }),
};

/** An element of the table, arranged for reading in one pass. */
export class PlainElement {
  readonly layouts: TagLayouts;
  readonly endTag: string;
  readonly copy: (fields: Fields) => Fields;
  readonly children: { field: string; many: boolean; element: PlainElement }[] = [];
  /** It follows the children. */
  readonly text: { field: string; slot: TextSpec } | undefined;
  readonly #lead: string | undefined;

  constructor(spec: ElementSpec, version: XmlVersion, kind?: string) {
    this.layouts = new TagLayouts(spec, kind, version);
    this.endTag = `</${spec.tag}>`;
    this.copy = COPIERS[spec.tag] ?? ((fields) => ({ ...fields }));
    for (const [field, slot] of slotsOf(spec)) {
      if (!isChild(slot)) this.text = { field, slot };
      else {
        this.children.push({
          field,
          many: slot.many === true,
          element: new PlainElement(slot.element, version),
        });
        this.#lead ||= slot.element.lead?.trim();
      }
    }
  }

  /** Passes what only lays the children out. In an element that holds text, space may be content. */
  skipLayout(text: string, from: number): number {
    if (this.text) return from;
    return this.#lead && text.startsWith(this.#lead, from) ? from + this.#lead.length : skipSpace(text, from);
  }
}

export function skipSpace(text: string, from: number): number {
  let at = from;
  for (let unit = text.charCodeAt(at); unit === 10 || unit === 32 || unit === 9; )
    unit = text.charCodeAt(++at);
  return at;
}

export class PlainRecords {
  /** Where the last thing that was read ends. */
  at = 0;
  readonly version: XmlVersion;
  readonly #elements = new Map<PlainKind, PlainElement>();

  constructor(version: XmlVersion) {
    this.version = version;
  }

  elementOf(kind: PlainKind): PlainElement {
    const known = this.#elements.get(kind);
    if (known) return known;
    this.#elements.set(kind, new PlainElement(RECORDS[kind], this.version, kind));
    return this.elementOf(kind);
  }

  /** The fields of the record that starts at `at`. */
  read(kind: PlainKind, text: string, at: number): Fields | undefined {
    const element = this.elementOf(kind);
    const layout = element.layouts.match(text, at);
    return layout && this.#element(element, layout, text);
  }

  /** Whether a well-formed record starts at `at`. It builds nothing, and does not judge the values' types. */
  skip(kind: PlainKind, text: string, at: number): boolean {
    const element = this.elementOf(kind);
    const layout = element.layouts.match(text, at);
    return layout !== undefined && this.#skip(element, layout, text);
  }

  /** One CDATA section, one run of text, or nothing. */
  readText(text: string, at: number): string | undefined {
    const marked = text.charCodeAt(at + 1) === 33 && text.startsWith(CDATA, at);
    const end = text.indexOf(marked ? ']]>' : '<', at);
    const raw = text.slice(marked ? at + CDATA.length : at, end);
    if (end < 0 || (DOUBTFUL.test(raw) && REFUSED.test(raw))) return undefined;
    this.at = marked ? end + 3 : end;
    if (marked) return raw.endsWith(']') ? undefined : raw;
    return raw !== '' && (isBlank(raw) || raw.includes(']]>')) ? undefined : plainValue(raw, this.version);
  }

  #element(element: PlainElement, layout: TagLayout, text: string): Fields | undefined {
    const { groups, end } = element.layouts;
    const fields = element.copy(layout.template);
    for (const slot of layout.unsettled) {
      const value = slot.group > 0 ? slotValue(slot, groups[slot.group] as string, this.version) : slot.value;
      if (value === undefined) return undefined;
      fields[slot.field] = typeof value === 'object' && value !== null ? { ...value } : value;
    }
    this.at = end;
    if (layout.selfClosing) return element.text || element.children.length > 0 ? undefined : fields;
    let at = element.skipLayout(text, end);
    for (const { field, many, element: child } of element.children) {
      const list: Fields[] | undefined = many ? [] : undefined;
      if (list) fields[field] = list;
      for (let found = child.layouts.match(text, at); found; found = list && child.layouts.match(text, at)) {
        const value = this.#element(child, found, text);
        if (!value) return undefined;
        if (list) list.push(value);
        else fields[field] = value;
        at = element.skipLayout(text, this.at);
      }
      if (fields[field] === undefined) delete fields[field];
    }
    if (element.text) {
      const content = this.readText(text, at);
      if (content === undefined) return undefined;
      fields[element.text.field] = element.text.slot.type.parse(content);
      at = this.at;
    }
    this.at = at + element.endTag.length;
    return text.startsWith(element.endTag, at) ? fields : undefined;
  }

  #skip(element: PlainElement, layout: TagLayout, text: string): boolean {
    const { groups, end } = element.layouts;
    for (let group = 1; group < groups.length; group++)
      if (plainValue(groups[group] as string, this.version) === undefined) return false;
    this.at = end;
    if (layout.selfClosing) return true;
    let at = skipSpace(text, end);
    for (const { element: child } of element.children) {
      for (let found = child.layouts.match(text, at); found; found = child.layouts.match(text, at)) {
        if (!this.#skip(child, found, text)) return false;
        at = element.skipLayout(text, this.at);
      }
    }
    if (element.text) {
      if (this.readText(text, at) === undefined) return false;
      at = this.at;
    }
    this.at = at + element.endTag.length;
    return text.startsWith(element.endTag, at);
  }
}
