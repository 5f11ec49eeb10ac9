/**
 * The application writes each kind of tag with the same attributes in the same order, and most of their
 * values never change. A layout is one such spelling, learned from the file, as a single expression.
 */

import { detach } from '../../core/chunks.ts';
import { escapeRegExp } from '../../core/wording.ts';
import type { XmlVersion } from '../../xml/characters.ts';
import { decodeNamed, decodeValue } from '../../xml/references.ts';
import { type AttributeSpec, type ElementSpec, type Fields, fieldOfAttribute } from '../schema/spec.ts';
import { DECIMAL, isObject, type ValueType } from '../schema/values.ts';

/** What may stand in a value without a closer look, in either version of XML. */
const VALUE = '[^"<\\x00-\\x1f\\x7f-\\x9f\\u2028\\ud800-\\udfff\\ufffe\\uffff]*';
const PLAIN_DECIMAL = '-?\\d{1,30}(?:\\.\\d+)?(?:E-?\\d\\d?)?';
const ATTRIBUTE = /* @__PURE__ */ new RegExp(`( +([A-Za-z]\\w*) ?= ?")(${VALUE})"`, 'y');
const TAIL = / *\/?>/y;
/** Each layout is tried in turn, so a file that has more takes the general path for the rest. */
const MOST_LAYOUTS = 12;

export interface LayoutSlot {
  field: string;
  type: ValueType<unknown>;
  /** All between the value before and this one. */
  lead: string;
  /** The text that was seen last, and its value. */
  text: string;
  value: unknown;
  /** Its group in the expression, or 0 while it has had only one text. */
  group: number;
}

const failed = new Error();

/** What text with references stands for. A fault, or a reference that Java may refuse, gives nothing. */
export function plainValue(text: string, version: XmlVersion): string | undefined {
  if (!text.includes('&')) return text;
  const named = decodeNamed(text);
  if (named !== undefined) return named;
  try {
    const value = decodeValue(text, version, false, () => {
      throw failed;
    });
    return text.includes('&#') && /[\ud800-\udfff]/.test(value) ? undefined : value;
  } catch {
    return undefined;
  }
}

/** Gives nothing for text that the general path should judge. An object is shared, and must be copied. */
export function slotValue(slot: LayoutSlot, text: string, version: XmlVersion): unknown {
  if (slot.type === DECIMAL) return Number(text);
  if (text === slot.text) return slot.value;
  const plain = plainValue(text, version);
  slot.text = text;
  slot.value = plain === undefined || slot.type.misspelled?.(plain) ? undefined : slot.type.parse(plain);
  return slot.value;
}

export class TagLayout {
  readonly slots: LayoutSlot[];
  readonly selfClosing: boolean;
  readonly tail: string;
  pattern = /$/y;
  /** The fields of an element, with the values that never change. */
  template: Fields = {};
  /** The slots that the template cannot fill: those that vary, and those that hold an object. */
  unsettled: LayoutSlot[] = [];
  readonly #kind: string | undefined;
  readonly #content: string[];

  constructor(slots: LayoutSlot[], tail: string, kind: string | undefined, content: string[]) {
    this.slots = slots;
    this.tail = tail;
    this.selfClosing = tail.endsWith('/>');
    this.#kind = kind;
    this.#content = kind ? [...content, 'source'] : content;
    this.vary([]);
  }

  /** Makes these slots take any value. */
  vary(slots: readonly LayoutSlot[]): void {
    let groups = 0;
    let source = '';
    for (const slot of this.slots) {
      if (slot.group > 0 || slots.includes(slot)) slot.group = ++groups;
      source +=
        slot.lead +
        (slot.group === 0 ? escapeRegExp(slot.text) : `(${slot.type === DECIMAL ? PLAIN_DECIMAL : VALUE})`);
    }
    this.pattern = new RegExp(source + this.tail, 'y');
    this.unsettled = this.slots.filter(({ group, value }) => group > 0 || isObject(value));
    // Every field has its place already, since Node 20 is slow to add one to a copy.
    const entries = [
      ...this.slots.map(({ field, value }) => [field, value]),
      ...this.#content.map((field) => [field, undefined]),
    ];
    // Copied, because an object that is built key by key can end up as a slow dictionary.
    this.template = { ...Object.fromEntries(this.#kind ? [['kind', this.#kind], ...entries] : entries) };
  }
}

/** The layouts of one kind of element. */
export class TagLayouts {
  /** After a match: the values that vary, and where the tag ends. */
  groups: string[] = [];
  end = 0;
  readonly #spec: ElementSpec;
  readonly #kind: string | undefined;
  readonly #version: XmlVersion;
  readonly #opening: string;
  readonly #layouts: TagLayout[] = [];
  #latest: TagLayout | undefined;

  constructor(spec: ElementSpec, kind: string | undefined, version: XmlVersion) {
    this.#spec = spec;
    this.#kind = kind;
    this.#version = version;
    this.#opening = `<${spec.tag}`;
  }

  match(text: string, at: number): TagLayout | undefined {
    if (this.#latest && this.#fits(this.#latest, text, at)) return this.#latest;
    if (text.charCodeAt(at + 1) !== this.#opening.charCodeAt(1) || !text.startsWith(this.#opening, at))
      return undefined;
    const known = this.#layouts.find((layout) => layout !== this.#latest && this.#fits(layout, text, at));
    const layout = known ?? this.#learn(text, at);
    if (!layout || (!known && !this.#fits(layout, text, at))) return undefined;
    this.#latest = layout;
    return layout;
  }

  #fits({ pattern }: TagLayout, text: string, at: number): boolean {
    pattern.lastIndex = at;
    const groups = pattern.exec(text);
    if (!groups) return false;
    this.groups = groups;
    this.end = pattern.lastIndex;
    return true;
  }

  #learn(text: string, start: number): TagLayout | undefined {
    const slots: LayoutSlot[] = [];
    let at = start + this.#opening.length;
    for (;;) {
      ATTRIBUTE.lastIndex = at;
      const [whole, gap, name = '', raw = ''] = ATTRIBUTE.exec(text) ?? [];
      if (whole === undefined) break;
      at += whole.length;
      const field = fieldOfAttribute(this.#spec, name);
      if (field === undefined || slots.some((slot) => slot.field === field)) return undefined;
      const { type } = this.#spec.attributes[field] as AttributeSpec;
      const plain = plainValue(raw, this.#version);
      const value = plain === undefined || type.misspelled?.(plain) ? undefined : type.parse(detach(plain));
      if (value === undefined || (type === DECIMAL && Number(raw) !== value)) return undefined;
      slots.push({
        field,
        type,
        lead: (slots.length > 0 ? '"' : this.#opening) + gap,
        text: detach(raw),
        value,
        group: 0,
      });
    }
    TAIL.lastIndex = at;
    const [ending] = TAIL.exec(text) ?? [];
    if (ending === undefined) return undefined;
    const tail = (slots.length > 0 ? '"' : this.#opening) + ending;
    const alike = this.#layouts.find(
      (old) =>
        old.tail === tail &&
        old.slots.length === slots.length &&
        old.slots.every(({ lead }, index) => lead === slots[index]?.lead),
    );
    if (!alike && this.#layouts.length === MOST_LAYOUTS) return undefined;
    if (!alike)
      return this.#layouts[
        this.#layouts.push(new TagLayout(slots, tail, this.#kind, Object.keys(this.#spec.content ?? {}))) - 1
      ];
    const changed = alike.slots.filter((slot, index) => slot.group === 0 && slot.text !== slots[index]?.text);
    if (changed.length > 0) alike.vary(changed);
    return alike;
  }
}
