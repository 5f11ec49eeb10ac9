/** Merges the three versions of one record, field by field. */

import { entriesOf, showAttribute, showNode, showValue } from '../compare/content.ts';
import { joinParagraphs, splitParagraphs } from '../compare/paragraphs.ts';
import type { UnknownContent, UnknownNode } from '../map/schema/records.ts';
import {
  attributesOf,
  type ChildSpec,
  childrenIn,
  type ElementSpec,
  type Fields,
  isChild,
  lookUp,
  slotsOf,
  type TextSpec,
} from '../map/schema/spec.ts';
import { mergeSequence } from './merge-sequence.ts';
import { PARAGRAPHS, ROWS, type SequenceFormat } from './sequence-edits.ts';
import { type Clash, eachVersion, SIDES, type Side, type Versions, whoChanged } from './three-way.ts';

/** The versions of an element that both sides have. If both added it, the base has none. */
export type ElementVersions = { base?: Fields | undefined } & Record<Side, Fields>;

/**
 * Fields that never conflict, because ours will do: the application gives lore new UUIDs, and it places a feature's
 * label by itself.
 */
const NEVER_CONFLICTS = /^(uuid|label\.location\.[xy])$/;

/** The fields that hold lists of XML that we do not know. Each list is merged as one value. */
const UNKNOWN_LISTS = ['unknownChildren', 'prolog', 'epilog'];

const unknownAttributesOf = (fields: Fields | undefined): Record<string, string> =>
  (fields as UnknownContent | undefined)?.unknownAttributes ?? {};

/** A child element on one line, with its position and the values that are not the default. */
export function showElement(spec: ElementSpec, fields: Fields): string {
  const entries = entriesOf(spec, fields).filter(
    ([path, , isDefault]) => !isDefault || path === 'x' || path === 'y',
  );
  return entries.map(([path, value]) => `${path} ${value}`).join(', ');
}

/** If a table's headings and cells both changed, its columns may have moved. The other side's new rows would not fit. */
function mayHaveMovedColumns(before: Fields | undefined, table: Fields): boolean {
  const differs = (field: string): boolean =>
    showValue(before?.[field] ?? '') !== showValue(table[field] ?? '');
  return (
    before !== undefined &&
    differs('rows') &&
    Object.keys(table).some((field) => field.startsWith('heading') && differs(field))
  );
}

/** Whether the children at the same index in each version are one child, whose fields can be merged. */
function pairUpByIndex({ element, many }: ChildSpec, lists: Versions<Fields[]>): boolean {
  const { base, ours, theirs } = lists;
  if (ours.length === 0 || ours.length !== theirs.length || (many && ours.length !== base.length))
    return false;
  const movedColumns = (side: Side): boolean =>
    lists[side].some((table, at) => mayHaveMovedColumns(base[at], table));
  return element.tag !== 'table' || !SIDES.some(movedColumns);
}

/** Merges one record, and notes where each field came from. Fields are named by their path, as in `label.text`. */
export class FieldMerger {
  /** For each side: the fields whose change the result has. */
  readonly taken: Record<Side, string[]> = { ours: [], theirs: [] };
  readonly clashes: Clash[] = [];
  /** The fields in which both sides added items at one place, and both additions were kept. */
  readonly combined: string[] = [];
  readonly #winner: Side;

  constructor(winner: Side) {
    this.#winner = winner;
  }

  /** Returns the side whose value the result gets. `shown` is the field's value in each version, as text. */
  choose(name: string, shown: Versions<string | undefined>): Side {
    const changer = whoChanged(shown);
    if (changer === 'neither') return 'ours';
    if (changer === 'both alike') {
      for (const side of SIDES) this.taken[side].push(name);
      return 'ours';
    }
    if (changer === 'clash' && NEVER_CONFLICTS.test(name)) return 'ours';
    if (changer === 'clash') this.clashes.push({ name, ...shown });
    const side = changer === 'clash' ? this.#winner : changer;
    this.taken[side].push(name);
    return side;
  }

  /** A copy of the element in `ours`, with the changes from `theirs`. It keeps our spelling. `prefix` is the path of a child element. */
  element(spec: ElementSpec, versions: ElementVersions, prefix = ''): Fields {
    const merged = { ...versions.ours };
    this.#attributes(spec, versions, merged, prefix);
    for (const [field, slot] of slotsOf(spec)) {
      merged[field] = isChild(slot)
        ? this.#children(field, slot, versions, prefix + field)
        : this.#text(
            slot,
            eachVersion(versions, (fields) => fields?.[field]),
            prefix + field,
          );
    }
    for (const field of UNKNOWN_LISTS) {
      const shown = eachVersion(
        versions,
        (fields) => (fields?.[field] as UnknownNode[] | undefined)?.map(showNode).join('') || undefined,
      );
      if (this.choose(`${prefix}unknown content`, shown) === 'theirs') merged[field] = versions.theirs[field];
    }
    return merged;
  }

  /** A known attribute whose text cannot be read is kept in `unknownAttributes`, so each name is looked up in both. */
  #attributes(spec: ElementSpec, versions: ElementVersions, merged: Fields, prefix: string): void {
    const names = new Set(attributesOf(spec).map(([field]) => field));
    for (const fields of Object.values(versions))
      for (const name of Object.keys(unknownAttributesOf(fields))) names.add(name);
    const unknown = new Map(Object.entries(unknownAttributesOf(versions.ours)));
    for (const name of names) {
      const isKnown = Object.hasOwn(spec.attributes, name);
      const show = (fields: Fields | undefined): string | undefined =>
        fields &&
        ((isKnown ? showAttribute(spec, fields, name) : undefined) ??
          lookUp(unknownAttributesOf(fields), name));
      if (this.choose(prefix + name, eachVersion(versions, show)) === 'ours') continue;
      if (isKnown) merged[name] = versions.theirs[name];
      const text = lookUp(unknownAttributesOf(versions.theirs), name);
      if (text === undefined) unknown.delete(name);
      else unknown.set(name, text);
      merged.unknownAttributes = unknown.size > 0 ? Object.fromEntries(unknown) : undefined;
    }
  }

  /** If both sides changed it, HTML is merged by paragraph and a table by row. Any other text is one value. */
  #text(slot: TextSpec, values: Versions<unknown>, name: string): unknown {
    const shown = eachVersion(values, (value) => showValue(value ?? ''));
    if (slot.style !== 'cdata' || whoChanged(shown) !== 'clash') return values[this.choose(name, shown)];
    if (slot.prose === 'html')
      return joinParagraphs(this.#sequence(name, eachVersion(shown, splitParagraphs), PARAGRAPHS, ''));
    const rows = eachVersion(values, (value) =>
      ((value ?? []) as string[][]).map((cells) => cells.join('\t')),
    );
    return this.#sequence(name, rows, ROWS, '\n').map((row) => row.split('\t'));
  }

  /** `separator` joins the items of a conflict for the report. */
  #sequence(name: string, lists: Versions<string[]>, format: SequenceFormat, separator: string): string[] {
    const { merged, clashes, combined } = mergeSequence(lists, this.#winner, format);
    for (const clash of clashes) {
      const values = eachVersion(clash, (items) => items.join(separator));
      this.clashes.push({ name, ...values, ...(format === PARAGRAPHS && { html: true }) });
    }
    if (combined) this.combined.push(name);
    for (const side of SIDES)
      if (side === this.#winner || merged.join() !== lists[this.#winner].join()) this.taken[side].push(name);
    return merged;
  }

  #children(field: string, slot: ChildSpec, versions: ElementVersions, name: string): unknown {
    const { element, many } = slot;
    const lists = eachVersion(versions, (fields) => (fields ? childrenIn(fields, field, slot) : []));
    const { base, ours, theirs } = lists;
    // A shape's points make sense only together, so they are one value.
    const isOneValue = element.tag === 'p';
    if (!isOneValue && pairUpByIndex(slot, lists)) {
      const merged = ours.map((child, at) =>
        this.element(
          element,
          { base: base[at], ours: child, theirs: theirs[at] as Fields },
          many ? `${name}[${at}].` : `${name}.`,
        ),
      );
      return many ? merged : merged[0];
    }
    const lines = eachVersion(lists, (list) => list.map((child) => showElement(element, child)));
    const shown = eachVersion(lines, (list) => list.join('; ') || undefined);
    if (isOneValue || !many || whoChanged(shown) !== 'clash')
      return versions[this.choose(name, shown)][field];
    const allLines = [...lines.ours, ...lines.theirs, ...lines.base];
    const allChildren = [...ours, ...theirs, ...base];
    return this.#sequence(name, lines, ROWS, '; ').map((line) => allChildren[allLines.indexOf(line)]);
  }
}
