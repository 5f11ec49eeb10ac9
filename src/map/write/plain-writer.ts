/**
 * The fast path of the writer. It walks a record's source beside its fields and compares every value, so
 * no edit can be missed. It changes values in place, and declines whatever else differs.
 */

import type { XmlVersion } from '../../xml/characters.ts';
import { escapeValue } from '../../xml/escape.ts';
import { type PlainElement, PlainRecords, skipSpace } from '../read/plain-records.ts';
import { type LayoutSlot, slotValue, type TagLayout } from '../read/tag-layout.ts';
import type { Fields } from '../schema/spec.ts';
import { isObject } from '../schema/values.ts';
import type { PlacedRecord } from '../things/kinds.ts';

/** Whether a field still holds what was read. */
function isSame(now: unknown, read: unknown): boolean {
  if (now === read) return true;
  if (!isObject(now) || !isObject(read)) return false;
  let keys = 0;
  for (const key in read) {
    if (now[key] !== read[key]) return false;
    keys++;
  }
  for (const _ in now) keys--;
  return keys === 0;
}

export class PlainWriter {
  readonly #plain: PlainRecords;
  readonly #values: unknown[] = [];
  #source = '';
  /** The source as far as `copied`, with its changes. */
  #output = '';
  #copied = 0;
  #at = 0;

  constructor(version: XmlVersion) {
    this.#plain = new PlainRecords(version);
  }

  /** The text of a record, with the space before it. */
  write(record: PlacedRecord): string | undefined {
    const source = record.source?.text;
    if (typeof source !== 'string') return undefined;
    this.#source = source;
    this.#output = '';
    this.#copied = 0;
    const done = this.#element(this.#plain.elementOf(record.kind), record, skipSpace(source, 0), 2);
    if (!done || this.#at !== source.length) return undefined;
    return this.#copied === 0 ? source : this.#output + source.slice(this.#copied);
  }

  /** `others` counts the fields that are not in the XML: a record's `kind` and `source`. */
  #element(element: PlainElement, value: unknown, start: number, others: number): boolean {
    const source = this.#source;
    const layout = element.layouts.match(source, start);
    if (!layout || !isObject(value)) return false;
    const { end, groups } = element.layouts;
    let unwritten = this.#gather(layout, value) - others - layout.slots.length;
    if (!this.#attributes(layout, groups, start)) return false;
    let at = end;
    if (layout.selfClosing && (element.text || element.children.length > 0)) return false;
    if (!layout.selfClosing) {
      at = element.skipLayout(source, at);
      for (const { field, many, element: child } of element.children) {
        const given = value[field];
        if (given === undefined) continue;
        if (many && !Array.isArray(given)) return false;
        unwritten--;
        for (const item of many ? (given as unknown[]) : [given]) {
          if (!this.#element(child, item, at, 0)) return false;
          at = element.skipLayout(source, this.#at);
        }
      }
      if (element.text) {
        const { type } = element.text.slot;
        const [text, given] = [this.#plain.readText(source, at), value[element.text.field]];
        if (text === undefined || !type.accepts(given) || type.format(given) !== text) return false;
        unwritten--;
        at = this.#plain.at;
      }
      if (!source.startsWith(element.endTag, at)) return false;
      at += element.endTag.length;
    }
    this.#at = at;
    return unwritten === 0;
  }

  /**
   * Puts the field of each slot into `values`, and counts all the fields. They are mostly in the order of the slots,
   * and V8 reads them much faster in a `for` loop over the keys than by name.
   */
  #gather({ slots }: TagLayout, fields: Fields): number {
    const values = this.#values;
    let count = 0;
    let index = 0;
    for (const key in fields) {
      const value = fields[key];
      if (value !== undefined) count++;
      if (index < slots.length && key === (slots[index] as LayoutSlot).field) values[index++] = value;
    }
    for (; index < slots.length; index++) values[index] = fields[(slots[index] as LayoutSlot).field];
    return count;
  }

  #attributes(layout: TagLayout, groups: string[], start: number): boolean {
    const { version } = this.#plain;
    let at = start;
    let index = 0;
    for (const slot of layout.slots) {
      const text = slot.group > 0 ? (groups[slot.group] as string) : slot.text;
      const read = slot.group > 0 ? slotValue(slot, text, version) : slot.value;
      const now = this.#values[index++];
      at += slot.lead.length + text.length;
      if (read === undefined) return false;
      if (isSame(now, read)) continue;
      // A colour may change the name of its attribute, and several objects have one spelling.
      if (typeof now === 'object' || typeof read === 'object' || !slot.type.accepts(now)) return false;
      this.#output +=
        this.#source.slice(this.#copied, at - text.length) + escapeValue(slot.type.format(now), version);
      this.#copied = at;
    }
    return true;
  }
}
