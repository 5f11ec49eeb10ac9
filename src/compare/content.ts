/** A record's content, as text. Its spelling is no part of that, nor is anything that changes whenever a map is saved. */

import { isAlike } from '../core/alike.ts';
import { parseNoteKey } from '../map/schema/defaults.ts';
import { formatNumber, rounded } from '../map/schema/numbers.ts';
import type { MapRecord, UnknownContent, UnknownNode } from '../map/schema/records.ts';
import {
  attributesOf,
  childrenIn,
  type ElementSpec,
  type Fields,
  isChild,
  slotsOf,
} from '../map/schema/spec.ts';
import { specOf } from '../map/schema/structure.ts';
import { isObject } from '../map/schema/values.ts';
import { getsNewUuid } from '../map/things/identity.ts';
import { MOVE_DECIMALS } from '../map/things/positions.ts';
import { trimSpace } from '../xml/characters.ts';

/** A field's path, its value as text, and whether that is its default. */
export type Entry = [path: string, value: string, isDefault?: true];

/** The kinds of record that the application reorders at each save. */
const UNORDERED: readonly MapRecord['kind'][] = ['note', 'labelStyle', 'shapeStyle', 'extraTerrain'];

export function isOrdered(kind: MapRecord['kind']): boolean {
  return !UNORDERED.includes(kind);
}

/** The attributes of a lore entry that hold the UUIDs of other entries. */
export const LORE_LINKS = ['culture', 'cultures'] as const;

/** Numbers are compared to this many decimals, which hides the rounding error of moving a thing and moving it back. */
const DECIMALS = 6;

export function showValue(value: unknown): string {
  if (typeof value === 'number') return formatNumber(rounded(rounded(value, MOVE_DECIMALS), DECIMALS));
  if (Array.isArray(value)) return value.map((row) => (row as string[]).join('\t')).join('\n');
  if (!isObject(value)) return String(value);
  const keys = 'r' in value ? ['r', 'g', 'b', 'a'] : Object.keys(value).sort();
  return keys.map((key) => showValue(value[key])).join(',');
}

export function showNode(node: UnknownNode): string {
  if (node.type !== 'element')
    return node.type === 'text' || node.type === 'cdata' ? trimSpace(node.text) : `<!${node.text}>`;
  const attributes = Object.entries(node.attributes).map(
    ([name, text]) => ` ${name}=${JSON.stringify(text)}`,
  );
  return `<${node.name}${attributes.sort().join('')}>${node.children.map(showNode).join('')}</${node.name}>`;
}

/** The application rewrites a few fields at each save. This gives the same value before and after that. */
function stableValue({ tag }: ElementSpec, fields: Fields, field: string): unknown {
  const value = fields[field];
  if (tag === 'mapkey' && field === 'viewlevel' && value === 'WORLD') return 'null';
  if (tag === 'information' && field === 'uuid' && getsNewUuid(fields)) return 'any';
  if (typeof value !== 'string') return value;
  if (tag === 'information' && field === 'rulers') return value.replace(/,\s*/g, ', ').trimEnd();
  const key = tag === 'note' && field === 'key' ? parseNoteKey(value) : undefined;
  return key ? `${key.viewLevel},${showValue({ x: key.x, y: key.y })}` : value;
}

/** An attribute's value, or its default if it is left out. It is `undefined` for the zoom and the like, and for unreadable text. */
export function showAttribute(spec: ElementSpec, fields: Fields, field: string): string | undefined {
  const { initial, volatile } = spec.attributes[field] ?? {};
  const unread = fields[field] === undefined && Object.hasOwn(fields.unknownAttributes ?? {}, field);
  if (volatile || unread) return undefined;
  const stable = stableValue(spec, fields, field);
  const value = stable === undefined ? initial : stable;
  return value === undefined ? undefined : showValue(value);
}

/** The content of an element and its children. The entries are added to `entries`, with `prefix` before each path. */
export function entriesOf(spec: ElementSpec, fields: Fields, prefix = '', entries: Entry[] = []): Entry[] {
  const { unknownAttributes = {}, unknownChildren = [] } = fields as UnknownContent;
  for (const [field, { initial }] of attributesOf(spec)) {
    const text = showAttribute(spec, fields, field);
    if (text === undefined) continue;
    const isDefault = initial !== undefined && text === showValue(initial);
    entries.push(isDefault ? [prefix + field, text, true] : [prefix + field, text]);
  }
  for (const [field, slot] of slotsOf(spec)) {
    if (!isChild(slot)) entries.push([prefix + field, showValue(fields[field] ?? '')]);
    else {
      childrenIn(fields, field, slot).forEach((child, index) => {
        entriesOf(slot.element, child, `${prefix}${field}${slot.many ? `[${index}]` : ''}.`, entries);
      });
    }
  }
  for (const name of Object.keys(unknownAttributes).sort())
    entries.push([`${prefix}@${name}`, unknownAttributes[name] as string]);
  for (const [index, node] of unknownChildren.entries())
    entries.push([`${prefix}unknown[${index}]`, showNode(node)]);
  return entries;
}

/** The whole content of a record, as one text. */
export function contentOf(record: MapRecord): string {
  if (record.kind === 'unknown') return showNode(record.node);
  const spec = specOf(record);
  return spec ? JSON.stringify(entriesOf(spec, { ...record })) : '';
}

/** Whether two records have the same content, however they are spelled. */
export function saySame(a: MapRecord | undefined, b: MapRecord | undefined): boolean {
  return isAlike(a, b) || (a !== undefined && b !== undefined && contentOf(a) === contentOf(b));
}
