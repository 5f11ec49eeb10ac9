import { fingerprint } from '../core/fingerprints.ts';
import type { Lore, MapRecord } from '../map/schema/records.ts';
import { specOf } from '../map/schema/structure.ts';
import { givenName } from '../map/things/naming.ts';

/** A record that a backup can give back, or a lore entry within one. */
export interface Item {
  record: MapRecord;
  /** The section that it is lost and restored with. */
  section: string;
  /** It can be the same thing only as an item of the same group: its kind, in its section. */
  group: string;
  /** As `cluesOf` takes it: the layer of extra terrain, or the titles above a lore entry. */
  within: string;
  /** The lore entries directly within it. */
  children: Item[];
}

/** Follows the records of a map, and knows the section that each is in. */
export class ItemReader {
  readonly #open: string[] = [];
  #layer = '';

  /** The section in which the next record will stand. The layers of extra terrain count as one. */
  get section(): string {
    return this.layer === undefined ? (this.#open.at(-1) ?? '') : 'extraTerrain';
  }

  /** The layer of extra terrain that is open, if one is. */
  get layer(): string | undefined {
    return this.#open.at(-1) === 'mapLayer' ? this.#layer : undefined;
  }

  /** Gives nothing for tiles, and for what only starts or ends a section. */
  see(record: MapRecord): Item | undefined {
    const spec = specOf(record);
    if (record.kind === 'extraTerrainLayer') this.#layer = record.name ?? '';
    if (record.kind === 'end') this.#open.pop();
    else if (spec?.opens) this.#open.push(spec.tag);
    else if (record.kind !== 'tileColumn' && record.kind !== 'terrainTable')
      return itemOf(record, record.kind === 'mapKey' ? 'mapkey' : this.section, this.layer ?? '');
    return undefined;
  }
}

function itemOf(record: MapRecord, section: string, within: string): Item {
  const entries = record.kind === 'lore' ? (record.children ?? []) : [];
  const children = entries.map((entry) =>
    itemOf({ ...entry, kind: 'lore' } as Lore, section, `${within}\n${givenName(record)}`),
  );
  return { record, section, group: `${section} ${record.kind}`, within, children };
}

/** An item, and then all that are within it. */
export function withDescendants(item: Item): Item[] {
  return [item, ...item.children.flatMap(withDescendants)];
}

/** The same for two items that have not changed at all. It tells apart two shapes with one outline, say. */
export function contentOf({ record, within }: Item): number {
  const text = record.kind === 'unknown' ? JSON.stringify(record.node) : record.source?.text.trim();
  return fingerprint(within + (text ?? JSON.stringify(record)));
}
