/**
 * Reduces records to what a map-maker would call their content. `diff` and `textconv` both start here,
 * so they have the same blind spots.
 */

import { quote, shorten } from '../core/wording.ts';
import type { MapContext } from '../map/context/map-context.ts';
import { parseNoteKey } from '../map/schema/defaults.ts';
import { RECORDS } from '../map/schema/elements.ts';
import { formatNumber, rounded } from '../map/schema/numbers.ts';
import type { LoreEntry, MapRecord, Shape, UnknownContent, UnknownNode } from '../map/schema/records.ts';
import {
  attributesOf,
  childrenIn,
  type ElementSpec,
  type Fields,
  isChild,
  slotsOf,
} from '../map/schema/spec.ts';
import { specOf } from '../map/schema/structure.ts';
import { isUuid } from '../map/schema/uuid.ts';
import { isObject } from '../map/schema/values.ts';
import type { Cell } from '../map/space/geometry.ts';
import { isPlaced } from '../map/things/kinds.ts';
import { nameOf } from '../map/things/naming.ts';
import { anchorCell, anchorOf, pointsOf } from '../map/things/placement.ts';
import { MOVE_DECIMALS } from '../map/things/positions.ts';
import { trimSpace } from '../xml/characters.ts';

/** A field's path, its value as text, and whether that is its default. */
export type Entry = [path: string, value: string, usual?: true];

export interface Item {
  noun: string;
  /** Names it, such as `feature "Eel's Ford"`. */
  title: string;
  cell: Cell | undefined;
  /** For a shape: each of its points. */
  outline?: string[];
  /** Ways to recognise it after an edit, the surest first. */
  identities: (string | undefined)[];
  /** Whether its order among its kind means anything. */
  ordered: boolean;
  entries: Entry[];
}

/** The application writes these in another order at each save. */
const UNORDERED = ['note', 'labelStyle', 'shapeStyle', 'extraTerrain'];

/** Positions that were moved and moved back differ far below this many decimals. */
const DECIMALS = 6;

export function showValue(value: unknown): string {
  if (typeof value === 'number') return formatNumber(rounded(rounded(value, MOVE_DECIMALS), DECIMALS));
  if (Array.isArray(value)) return value.map((row) => (row as string[]).join('\t')).join('\n');
  if (!isObject(value)) return String(value);
  const keys = 'r' in value ? ['r', 'g', 'b', 'a'] : Object.keys(value).sort();
  return keys.map((key) => showValue(value[key])).join(',');
}

function showNode(node: UnknownNode): string {
  if (node.type !== 'element')
    return node.type === 'text' || node.type === 'cdata' ? trimSpace(node.text) : `<!${node.text}>`;
  const attributes = Object.entries(node.attributes).map(
    ([name, text]) => ` ${name}=${JSON.stringify(text)}`,
  );
  return `<${node.name}${attributes.sort().join('')}>${node.children.map(showNode).join('')}</${node.name}>`;
}

/** One value for a field that a save changes by itself. */
function savedAgain({ tag }: ElementSpec, fields: Fields, field: string): string | undefined {
  if (tag === 'mapkey' && field === 'viewlevel' && fields.viewlevel === 'WORLD') return 'null';
  return tag === 'information' && field === 'uuid' && fields.type === 'Religion' ? 'any' : undefined;
}

function addEntries(entries: Entry[], spec: ElementSpec, fields: Fields, prefix: string): Entry[] {
  const { unknownAttributes = {}, unknownChildren = [] } = fields as UnknownContent;
  for (const [field, { initial, volatile }] of attributesOf(spec)) {
    const value = savedAgain(spec, fields, field) ?? (fields[field] === undefined ? initial : fields[field]);
    if (
      volatile ||
      value === undefined ||
      (fields[field] === undefined && Object.hasOwn(unknownAttributes, field))
    )
      continue;
    const key = field === 'key' && spec.tag === 'note' ? parseNoteKey(value as string) : undefined;
    const text = key ? `${key.viewLevel},${showValue({ x: key.x, y: key.y })}` : showValue(value);
    entries.push(
      initial !== undefined && text === showValue(initial)
        ? [prefix + field, text, true]
        : [prefix + field, text],
    );
  }
  for (const [field, slot] of slotsOf(spec)) {
    if (!isChild(slot)) entries.push([prefix + field, showValue(fields[field] ?? '')]);
    else {
      childrenIn(fields, field, slot).forEach((child, index) => {
        addEntries(entries, slot.element, child, `${prefix}${field}${slot.many ? `[${index}]` : ''}.`);
      });
    }
  }
  for (const name of Object.keys(unknownAttributes).sort())
    entries.push([`${prefix}@${name}`, unknownAttributes[name] as string]);
  for (const [index, node] of unknownChildren.entries())
    entries.push([`${prefix}unknown[${index}]`, showNode(node)]);
  return entries;
}

/** A tile column gives an item only if it holds more than tiles. Unused terrain names are not content. */
export function* itemsOf(
  record: MapRecord,
  context: MapContext,
  extraLayer = context.extraLayer,
): Generator<Item> {
  if (record.kind === 'lore') return yield* loreItems(record, '');
  const outside =
    record.kind === 'header' ? record.prolog : record.kind === 'end' ? record.epilog : undefined;
  yield* (record.kind === 'unknown' ? [record.node] : (outside ?? [])).map(unknownItem);
  const spec = specOf(record);
  if (!spec) return;
  const isHolder = ['tileColumn', 'terrainTable', 'section', 'extraTerrainLayer'].includes(record.kind);
  const entries = addEntries(
    [],
    isHolder ? { ...spec, attributes: {}, content: {} } : spec,
    { ...record },
    '',
  );
  if (record.kind === 'extraTerrain') entries.push(['layer', extraLayer]);
  if (isHolder && entries.length === 0) return;

  const name = record.kind === 'tileColumn' ? String(record.column) : nameOf(record);
  const point = isPlaced(record) ? anchorOf(record) : undefined;
  const where = point && showValue(point);
  const uuid = record.kind === 'feature' && isUuid(record.uuid) ? record.uuid : undefined;
  const item: Item = {
    noun: spec.noun,
    title: name ? `${spec.noun} ${quote(name)}` : spec.noun,
    cell: isPlaced(record) ? anchorCell(record, context.header.hexOrientation) : undefined,
    identities: [uuid, `${name} ${where}`, uuid ? undefined : where, uuid ? undefined : name],
    ordered: !UNORDERED.includes(record.kind),
    entries,
  };
  if (record.kind !== 'shape') return yield item;
  const outline = (record.points ?? []).map(({ x, y }) => showValue({ x, y }));
  // Many shapes share their tags, and their first point too, so only the outline tells them apart.
  yield { ...item, outline, identities: [outline.join(' '), `${record.tags} ${formOf(record)}`] };
}

/** A shape's outline, wherever it lies. */
export function formOf(shape: Shape): string {
  const points = pointsOf(shape);
  const [{ x, y } = { x: 0, y: 0 }] = points;
  return points.map((point) => `${Math.round(point.x - x)},${Math.round(point.y - y)}`).join(' ');
}

function unknownItem(node: UnknownNode): Item {
  const noun = node.type === 'element' ? 'unknown element' : `XML ${node.type}`;
  const title = node.type === 'element' ? `${noun} ${quote(node.name)}` : noun;
  return {
    noun,
    title,
    cell: undefined,
    identities: [title],
    ordered: true,
    entries: [['content', showNode(node)]],
  };
}

function* loreItems(entry: LoreEntry, within: string): Generator<Item> {
  const { noun } = RECORDS.lore;
  const path = `${within}/${entry.title ?? ''}`;
  const entries = addEntries(
    [within ? ['within', within] : ['within', '/', true]],
    RECORDS.lore,
    { ...entry, children: [] },
    '',
  );
  const identities = [isUuid(entry.uuid) ? entry.uuid : undefined, path];
  yield {
    noun,
    title: `${noun} ${quote(entry.title ?? '')}`,
    cell: undefined,
    identities,
    ordered: true,
    entries,
  };
  for (const child of entry.children ?? []) yield* loreItems(child, shorten(path));
}
