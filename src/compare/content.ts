/** What a record says, as opposed to how it is spelled or what a mere save changes. */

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
import { MOVE_DECIMALS } from '../map/things/positions.ts';
import { trimSpace } from '../xml/characters.ts';

/** A field's path, its value as text, and whether that is its default. */
export type Entry = [path: string, value: string, usual?: true];

/** The application writes these in another order at each save. */
const UNORDERED: readonly MapRecord['kind'][] = ['note', 'labelStyle', 'shapeStyle', 'extraTerrain'];

export function isOrdered(kind: MapRecord['kind']): boolean {
  return !UNORDERED.includes(kind);
}

/** Positions that were moved and moved back differ far below this many decimals. */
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

/** One value for all that a field becomes when the map is only saved again. */
function steadyValue({ tag }: ElementSpec, fields: Fields, field: string): unknown {
  const value = fields[field];
  if (tag === 'mapkey' && field === 'viewlevel' && value === 'WORLD') return 'null';
  if (tag === 'information' && field === 'uuid' && fields.type === 'Religion') return 'any';
  if (typeof value !== 'string') return value;
  if (tag === 'information' && field === 'rulers') return value.replace(/,\s*/g, ', ').trimEnd();
  const key = tag === 'note' && field === 'key' ? parseNoteKey(value) : undefined;
  return key ? `${key.viewLevel},${showValue({ x: key.x, y: key.y })}` : value;
}

/** What an attribute says, with its default if it is left out. One that says nothing lasting, or cannot be read, gives nothing. */
export function showAttribute(spec: ElementSpec, fields: Fields, field: string): string | undefined {
  const { initial, volatile } = spec.attributes[field] ?? {};
  const unread = fields[field] === undefined && Object.hasOwn(fields.unknownAttributes ?? {}, field);
  if (volatile || unread) return undefined;
  const steady = steadyValue(spec, fields, field);
  const value = steady === undefined ? initial : steady;
  return value === undefined ? undefined : showValue(value);
}

/** All that an element and its children say. */
export function entriesOf(spec: ElementSpec, fields: Fields, prefix = '', entries: Entry[] = []): Entry[] {
  const { unknownAttributes = {}, unknownChildren = [] } = fields as UnknownContent;
  for (const [field, { initial }] of attributesOf(spec)) {
    const text = showAttribute(spec, fields, field);
    if (text === undefined) continue;
    const usual = initial !== undefined && text === showValue(initial);
    entries.push(usual ? [prefix + field, text, true] : [prefix + field, text]);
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

/** All that a record says, as one text. */
export function contentOf(record: MapRecord): string {
  if (record.kind === 'unknown') return showNode(record.node);
  const spec = specOf(record);
  return spec ? JSON.stringify(entriesOf(spec, { ...record })) : '';
}

/** Whether two records differ by no more than their spelling. */
export function saySame(a: MapRecord | undefined, b: MapRecord | undefined): boolean {
  return isAlike(a, b) || (a !== undefined && b !== undefined && contentOf(a) === contentOf(b));
}
