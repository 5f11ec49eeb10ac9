/** The vocabulary in which `elements.ts` describes the format. */
import type { ValueType } from './values.ts';
import { ERAS, type Era } from './versions.ts';

export interface Lifetime {
  /** The first era that has it. */
  since?: Era;
  /** The last era that has it. */
  until?: Era;
  /** A setting of the editor's view or tools, which a conversion may drop without loss. */
  view?: true;
}

export interface AttributeTraits extends Lifetime {
  /** Changes from save to save of an unchanged map. */
  volatile?: true;
  /** The first release that has it, where that is not the first of its era. */
  sinceVersion?: string;
  /** Text that people read. */
  prose?: true;
  /** The space before it, where that is not one space. */
  gap?: string;
  equals?: string;
  /** The name that it has when its value is null. */
  nullName?: string;
}

export interface AttributeSpec<T = unknown> extends AttributeTraits {
  type: ValueType<T>;
  /** What a new element gets. Without it, a new element lacks the attribute. */
  initial: T | undefined;
}

/** The character data of an element. */
export interface TextSpec<T = unknown> {
  type: ValueType<T>;
  style: 'value' | 'lines' | 'cdata';
  prose?: 'plain' | 'html';
}

export interface ChildSpec<E = ElementSpec> {
  element: E;
  many?: true;
}

export interface ElementSpec extends Lifetime {
  tag: string;
  /** What a map-maker calls it. */
  noun: string;
  attributes: Readonly<Record<string, AttributeSpec>>;
  /** By field name, in the order of the file. */
  content?: Readonly<Record<string, TextSpec | ChildSpec>>;
  /** What the application writes before it. The default is a line feed. */
  lead?: string;
  /** What ends its start tag. The default is `>`. */
  tail?: string;
  /** What the application writes before its end tag. */
  closing?: string;
}

export interface RecordSpec extends ElementSpec {
  /** The tag that it stands in. */
  parent: string;
  /** Its children are records of their own, and an `end` record follows them. */
  opens?: true;
}

/** The fields of any element, for code that works from the table. */
export type Fields = Record<string, unknown>;

export function isChild(slot: TextSpec | ChildSpec): slot is ChildSpec {
  return 'element' in slot;
}

type Slots = readonly (readonly [field: string, slot: TextSpec | ChildSpec])[];

const NO_SLOTS: Slots = [];
const slotLists = new WeakMap<ElementSpec, Slots>();

export function slotsOf(spec: ElementSpec): Slots {
  if (!spec.content) return NO_SLOTS;
  let slots = slotLists.get(spec);
  if (!slots) {
    slots = Object.entries(spec.content);
    slotLists.set(spec, slots);
  }
  return slots;
}

/** Looks a name from a file up in a table, where `constructor` must find nothing. */
export function lookUp<T>(table: Readonly<Record<string, T>>, name: string): T | undefined {
  return Object.hasOwn(table, name) ? table[name] : undefined;
}

/** The field that an attribute of this name belongs to. */
export function fieldOfAttribute(spec: ElementSpec, name: string): string | undefined {
  if (Object.hasOwn(spec.attributes, name)) return name;
  return Object.keys(spec.attributes).find((field) => spec.attributes[field]?.nullName === name);
}

/** Listing an element's attributes is slow, and the hot paths do it for every record. */
export function attributesOf(
  spec: ElementSpec,
): readonly (readonly [field: string, attribute: AttributeSpec])[] {
  let attributes = attributeLists.get(spec);
  if (!attributes) {
    attributes = Object.entries(spec.attributes);
    attributeLists.set(spec, attributes);
  }
  return attributes;
}

const attributeLists = new WeakMap<ElementSpec, [string, AttributeSpec][]>();

export function existsIn(era: Era, { since, until }: Lifetime): boolean {
  if (since !== undefined && ERAS.indexOf(era) < ERAS.indexOf(since)) return false;
  return until === undefined || ERAS.indexOf(era) <= ERAS.indexOf(until);
}

export function childrenIn(fields: Fields, name: string, slot: ChildSpec): Fields[] {
  const value = fields[name];
  if (value === undefined) return [];
  return slot.many ? (value as Fields[]) : [value as Fields];
}

/** Copies an element and all inside it, letting `edit` change each copy, the innermost first. */
export function rewrite<T extends object>(
  spec: ElementSpec,
  value: T,
  edit: (spec: ElementSpec, fields: Fields) => void,
): T {
  const copy = { ...value } as Fields;
  for (const [name, slot] of slotsOf(spec)) {
    if (!isChild(slot) || copy[name] === undefined) continue;
    const children = childrenIn(copy, name, slot).map((child) => rewrite(slot.element, child, edit));
    copy[name] = slot.many ? children : children[0];
  }
  edit(spec, copy);
  return copy as T;
}

/** Shows an element and all inside it to `visit`, the outermost first. */
export function visitElements(
  spec: ElementSpec,
  value: object,
  visit: (spec: ElementSpec, fields: Fields) => void,
): void {
  visit(spec, value as Fields);
  if (!spec.content) return;
  for (const [name, slot] of slotsOf(spec)) {
    if (isChild(slot))
      for (const child of childrenIn(value as Fields, name, slot)) visitElements(slot.element, child, visit);
  }
}

export function elementsIn(spec: ElementSpec, value: object): [ElementSpec, Fields][] {
  const found: [ElementSpec, Fields][] = [];
  visitElements(spec, value, (element, fields) => found.push([element, fields]));
  return found;
}
