/** Turns records into items, which are what `diff` compares and `textconv` prints. So the two notice the same changes. */

import { quote, shorten } from '../core/wording.ts';
import { RECORDS } from '../map/schema/elements.ts';
import type { LoreEntry, MapRecord, UnknownNode, UnknownRecord } from '../map/schema/records.ts';
import { specOf } from '../map/schema/structure.ts';
import type { Cell } from '../map/space/geometry.ts';
import { customTypeOf } from '../map/things/custom-types.ts';
import { type Clues, cluesOf, formOf } from '../map/things/identity.ts';
import { isPlaced, type PlacedRecord } from '../map/things/kinds.ts';
import { nameOf } from '../map/things/naming.ts';
import { type Entry, entriesOf, isOrdered, showNode, showValue } from './content.ts';
import { shortHash } from './short-hash.ts';

/** One part of a map that a change can be about: a feature, a layer, one lore entry without its children, and so on. */
export interface DiffItem {
  noun: string;
  name?: string | undefined;
  /** Its noun and name, such as `feature "Eel's Ford"`. */
  title: string;
  cell?: Cell | undefined;
  /** Its content. */
  entries: Entry[];
  /** The path of the entry that holds HTML, for a note or a lore entry. */
  htmlPath?: string | undefined;
  /** For a shape: each of its points, as text. */
  outline?: string[];
  /** For a shape: a text that stays the same when the whole shape moves. */
  form?: string;
  /** For a lore entry within another: how many items before it its parent comes. */
  parentOffset?: number;
  /** How to recognise it in another save. */
  clues(): Clues;
  /** Whether its order among the items of its kind means anything. */
  ordered: boolean;
}

/** What an item needs to know of the rest of its map. */
export interface ItemContext {
  cellOf(record: PlacedRecord): Cell | undefined;
  /** For extra terrain: its layer, which the record itself does not say. */
  extraLayer: string;
}

/** Records that only hold tiles, names or other records. They are items only if they have content that we do not know. */
const CONTAINERS: readonly MapRecord['kind'][] = [
  'tileColumn',
  'terrainTable',
  'section',
  'extraTerrainLayer',
];

export function itemNameOf(record: MapRecord): string | undefined {
  if (record.kind === 'tileColumn') return String(record.column);
  if (record.kind !== 'unknown') return nameOf(record);
  return customTypeOf(record)?.type ?? (record.node.type === 'element' ? record.node.name : undefined);
}

function itemNounOf(record: MapRecord): string {
  if (record.kind !== 'unknown') return specOf(record)?.noun ?? 'end of the map';
  return record.node.type === 'element' ? 'unknown element' : `XML ${record.node.type}`;
}

/** A record's noun and name, such as `feature "Eel's Ford"`. */
export function titleOf(record: MapRecord): string {
  const [definition, name] = [customTypeOf(record), itemNameOf(record)];
  const noun = definition ? `custom ${definition.kind}` : itemNounOf(record);
  return name ? `${noun} ${quote(name)}` : noun;
}

export function htmlPathOf({ kind }: MapRecord): string | undefined {
  if (kind === 'note') return 'body.text';
  return kind === 'lore' ? 'text' : undefined;
}

/** Unknown XML is one value. A custom type has a value for each attribute, and a hash of its image, which can be huge. */
export function unknownEntriesOf(record: UnknownRecord): Entry[] {
  const { node } = record;
  if (node.type !== 'element' || !customTypeOf(record)) return [['content', showNode(node)]];
  return [
    ...Object.entries(node.attributes).sort(),
    ['picture', shortHash(node.children.map(showNode).join(''))],
  ];
}

export function* itemsOf(record: MapRecord, { cellOf, extraLayer }: ItemContext): Generator<DiffItem> {
  if (record.kind === 'lore') return yield* loreItems(record, '');
  for (const node of unknownNodesOf(record)) {
    const unknown = { kind: 'unknown', node } as const;
    yield newItem(unknown, unknownEntriesOf(unknown));
  }
  const spec = specOf(record);
  if (!spec) return;
  const isContainer = CONTAINERS.includes(record.kind);
  const entries = entriesOf(isContainer ? { ...spec, attributes: {}, content: {} } : spec, { ...record });
  if (record.kind === 'extraTerrain') entries.push(['layer', extraLayer]);
  if (isContainer && entries.length === 0) return;
  const item = newItem(record, entries, extraLayer);
  if (isPlaced(record)) item.cell = cellOf(record);
  if (record.kind === 'shape') {
    item.outline = (record.points ?? []).map(({ x, y }) => showValue({ x, y }));
    item.form = formOf(record);
  }
  yield item;
}

/** `within` is as for `cluesOf`. */
function newItem(record: MapRecord, entries: Entry[], within?: string): DiffItem {
  return {
    noun: itemNounOf(record),
    name: itemNameOf(record),
    title: titleOf(record),
    entries,
    htmlPath: htmlPathOf(record),
    clues: () => cluesOf(record, within),
    ordered: isOrdered(record.kind) && !customTypeOf(record),
  };
}

function unknownNodesOf(record: MapRecord): UnknownNode[] {
  if (record.kind === 'unknown') return [record.node];
  if (record.kind === 'header') return record.prolog ?? [];
  return record.kind === 'end' ? (record.epilog ?? []) : [];
}

/** An entry and all within it. `within` is the path of the titles above it, such as `/Religions/The Three`. */
function loreItems(entry: LoreEntry, within: string): DiffItem[] {
  const path: Entry = within ? ['within', within] : ['within', '/', true];
  const entries = entriesOf(RECORDS.lore, { ...entry, children: [] }, '', [path]);
  const items = [newItem({ ...entry, kind: 'lore' }, entries, within)];
  for (const child of entry.children ?? []) {
    const [own, ...descendants] = loreItems(child, shorten(`${within}/${entry.title ?? ''}`));
    items.push({ ...(own as DiffItem), parentOffset: items.length });
    for (const item of descendants) items.push(item);
  }
  return items;
}
