/** Reduces records to items. `diff` and `textconv` both start here, so they have the same blind spots. */

import { quote, shorten } from '../core/wording.ts';
import { RECORDS } from '../map/schema/elements.ts';
import type { LoreEntry, MapRecord, UnknownNode } from '../map/schema/records.ts';
import { specOf } from '../map/schema/structure.ts';
import type { Cell } from '../map/space/geometry.ts';
import { type Clues, cluesOf, formOf } from '../map/things/identity.ts';
import { isPlaced, type PlacedRecord } from '../map/things/kinds.ts';
import { nameOf } from '../map/things/naming.ts';
import { type Entry, entriesOf, isOrdered, showNode, showValue } from './content.ts';

/** One thing that a map-maker would speak of. */
export interface Item {
  noun: string;
  /** Names it, such as `feature "Eel's Ford"`. */
  title: string;
  cell: Cell | undefined;
  /** For a shape: each of its points, and their form wherever it lies. */
  outline?: string[];
  form?: string;
  clues(): Clues;
  /** Whether its order among its kind means anything. */
  ordered: boolean;
  entries: Entry[];
}

/** What an item needs to know of the rest of its map. */
export interface Whereabouts {
  cellOf(record: PlacedRecord): Cell | undefined;
  /** The layer of extra terrain that is open. */
  extraLayer: string;
}

/** What these hold is told in other ways, so they are items only for what we do not know of them. */
const HOLDERS: readonly MapRecord['kind'][] = ['tileColumn', 'terrainTable', 'section', 'extraTerrainLayer'];

/** A record's noun and name, such as `feature "Eel's Ford"`. */
export function titleOf(record: MapRecord): string {
  if (record.kind === 'unknown')
    return record.node.type === 'element'
      ? `unknown element ${quote(record.node.name)}`
      : `XML ${record.node.type}`;
  const name = record.kind === 'tileColumn' ? String(record.column) : nameOf(record);
  const noun = specOf(record)?.noun ?? 'end of the map';
  return name ? `${noun} ${quote(name)}` : noun;
}

export function* itemsOf(record: MapRecord, { cellOf, extraLayer }: Whereabouts): Generator<Item> {
  if (record.kind === 'lore') return yield* loreItems(record, '');
  for (const node of unknownNodesOf(record)) yield unknownItem(node);
  const spec = specOf(record);
  if (!spec) return;
  const isHolder = HOLDERS.includes(record.kind);
  const entries = entriesOf(isHolder ? { ...spec, attributes: {}, content: {} } : spec, { ...record });
  if (record.kind === 'extraTerrain') entries.push(['layer', extraLayer]);
  if (isHolder && entries.length === 0) return;
  const item: Item = {
    noun: spec.noun,
    title: titleOf(record),
    cell: isPlaced(record) ? cellOf(record) : undefined,
    clues: () => cluesOf(record, extraLayer),
    ordered: isOrdered(record.kind),
    entries,
  };
  if (record.kind !== 'shape') return yield item;
  yield {
    ...item,
    outline: (record.points ?? []).map(({ x, y }) => showValue({ x, y })),
    form: formOf(record),
  };
}

function unknownNodesOf(record: MapRecord): UnknownNode[] {
  if (record.kind === 'unknown') return [record.node];
  if (record.kind === 'header') return record.prolog ?? [];
  return record.kind === 'end' ? (record.epilog ?? []) : [];
}

function unknownItem(node: UnknownNode): Item {
  const record = { kind: 'unknown', node } as const;
  return {
    noun: node.type === 'element' ? 'unknown element' : `XML ${node.type}`,
    title: titleOf(record),
    cell: undefined,
    clues: () => cluesOf(record),
    ordered: true,
    entries: [['content', showNode(node)]],
  };
}

function* loreItems(entry: LoreEntry, within: string): Generator<Item> {
  const { noun } = RECORDS.lore;
  const place: Entry = within ? ['within', within] : ['within', '/', true];
  yield {
    noun,
    title: `${noun} ${quote(entry.title ?? '')}`,
    cell: undefined,
    clues: () => cluesOf({ ...entry, kind: 'lore' }, within),
    ordered: true,
    entries: entriesOf(RECORDS.lore, { ...entry, children: [] }, '', [place]),
  };
  for (const child of entry.children ?? [])
    yield* loreItems(child, shorten(`${within}/${entry.title ?? ''}`));
}
