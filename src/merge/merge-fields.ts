import { entriesOf, showAttribute, showNode, showValue } from '../compare/content.ts';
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
import { mergeSequence, paragraphsOf } from './merge-sequence.ts';
import { type Clash, eachVersion, SIDES, type Side, type Versions, whoChanged } from './three-way.ts';

/** An element that both sides have. The base lacks one that both added. */
export type Elements = { base?: Fields | undefined } & Record<Side, Fields>;

/** Either value will do for these: the application renumbers lore, and places a feature's label by itself. */
const IMMATERIAL = /^(uuid|label\.location\.[xy])$/;

/** Lists of XML that we do not know. Each is merged whole. */
const UNKNOWN_LISTS = ['unknownChildren', 'prolog', 'epilog'];

const unknownIn = (fields: Fields | undefined): Record<string, string> =>
  (fields as UnknownContent | undefined)?.unknownAttributes ?? {};

/** A child in one line, with only the values that are not the default. */
export function showElement(spec: ElementSpec, fields: Fields): string {
  const entries = entriesOf(spec, fields).filter(([path, , usual]) => !usual || path === 'x' || path === 'y');
  return entries.map(([path, value]) => `${path} ${value}`).join(', ');
}

/** A table whose headings and cells both changed may have its columns in another order, which a new row would not follow. */
function hasNewColumns(before: Fields | undefined, table: Fields): boolean {
  const differs = (field: string): boolean =>
    showValue(before?.[field] ?? '') !== showValue(table[field] ?? '');
  return (
    before !== undefined &&
    differs('rows') &&
    Object.keys(table).some((field) => field.startsWith('heading') && differs(field))
  );
}

/** Merges the versions of one record field by field, and keeps account. */
export class FieldMerger {
  /** The fields that each side changed, and that the result has as that side has them. */
  readonly taken: Record<Side, string[]> = { ours: [], theirs: [] };
  readonly clashes: Clash[] = [];
  readonly #winner: Side;

  constructor(winner: Side) {
    this.#winner = winner;
  }

  /** The side whose value the result gets. */
  choose(name: string, shown: Versions<string | undefined>): Side {
    const changer = whoChanged(shown);
    if (changer === 'neither') return 'ours';
    if (changer === 'both alike') {
      for (const side of SIDES) this.taken[side].push(name);
      return 'ours';
    }
    if (changer === 'clash' && IMMATERIAL.test(name)) return 'ours';
    if (changer === 'clash') this.clashes.push({ name, ...shown });
    const side = changer === 'clash' ? this.#winner : changer;
    this.taken[side].push(name);
    return side;
  }

  /** A copy of ours, with what theirs brings. It keeps the spelling of ours. */
  element(spec: ElementSpec, versions: Elements, prefix = ''): Fields {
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

  /** An attribute whose text cannot be read stands in `unknownAttributes`, and is still the one attribute. */
  #attributes(spec: ElementSpec, versions: Elements, merged: Fields, prefix: string): void {
    const names = new Set(attributesOf(spec).map(([field]) => field));
    for (const fields of Object.values(versions))
      for (const name of Object.keys(unknownIn(fields))) names.add(name);
    const unknown = new Map(Object.entries(unknownIn(versions.ours)));
    for (const name of names) {
      const known = Object.hasOwn(spec.attributes, name);
      const show = (fields: Fields | undefined): string | undefined =>
        fields &&
        ((known ? showAttribute(spec, fields, name) : undefined) ?? lookUp(unknownIn(fields), name));
      if (this.choose(prefix + name, eachVersion(versions, show)) === 'ours') continue;
      if (known) merged[name] = versions.theirs[name];
      const text = lookUp(unknownIn(versions.theirs), name);
      if (text === undefined) unknown.delete(name);
      else unknown.set(name, text);
      merged.unknownAttributes = unknown.size > 0 ? Object.fromEntries(unknown) : undefined;
    }
  }

  #text(slot: TextSpec, values: Versions<unknown>, name: string): unknown {
    const shown = eachVersion(values, (value) => showValue(value ?? ''));
    if (slot.style !== 'cdata' || whoChanged(shown) !== 'clash') return values[this.choose(name, shown)];
    if (slot.prose === 'html')
      return this.#sequence(name, eachVersion(shown, paragraphsOf), '', true).join('');
    const rows = eachVersion(values, (value) =>
      ((value ?? []) as string[][]).map((cells) => cells.join('\t')),
    );
    return this.#sequence(name, rows, '\n').map((row) => row.split('\t'));
  }

  #sequence(name: string, lists: Versions<string[]>, joint: string, html?: true): string[] {
    const { merged, clashes } = mergeSequence(lists, this.#winner, html);
    for (const clash of clashes)
      this.clashes.push({ name, ...eachVersion(clash, (items) => items.join(joint)), ...(html && { html }) });
    for (const side of SIDES)
      if (side === this.#winner || merged.join() !== lists[this.#winner].join()) this.taken[side].push(name);
    return merged;
  }

  #children(field: string, slot: ChildSpec, versions: Elements, name: string): unknown {
    const { element } = slot;
    const lists = eachVersion(versions, (fields) => (fields ? childrenIn(fields, field, slot) : []));
    const { base, ours, theirs } = lists;
    // A shape's points make sense only together.
    const whole = element.tag === 'p';
    const paired =
      ours.length > 0 && ours.length === theirs.length && (ours.length === base.length || !slot.many);
    const rearranged =
      element.tag === 'table' &&
      SIDES.some((side) => lists[side].some((table, at) => hasNewColumns(base[at], table)));
    if (paired && !whole && !rearranged) {
      const merged = ours.map((child, at) =>
        this.element(
          element,
          { base: base[at], ours: child, theirs: theirs[at] as Fields },
          slot.many ? `${name}[${at}].` : `${name}.`,
        ),
      );
      return slot.many ? merged : merged[0];
    }
    const lines = eachVersion(lists, (list) => list.map((child) => showElement(element, child)));
    const shown = eachVersion(lines, (list) => list.join('; ') || undefined);
    if (whole || !slot.many || whoChanged(shown) !== 'clash')
      return versions[this.choose(name, shown)][field];
    const [texts, children] = [
      [...lines.ours, ...lines.theirs, ...lines.base],
      [...ours, ...theirs, ...base],
    ];
    return this.#sequence(name, lines, '; ').map((text) => children[texts.indexOf(text)]);
  }
}
