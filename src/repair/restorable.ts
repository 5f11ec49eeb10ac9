import { fingerprint } from '../core/fingerprints.ts';
import type { Lore, MapRecord } from '../map/schema/records.ts';
import { specOf } from '../map/schema/structure.ts';
import { givenName } from '../map/things/naming.ts';

/** Something that can be restored from a backup: a record, or a lore entry within a record. */
export interface Restorable {
  record: MapRecord;
  /** The tag of the section that holds it. */
  section: string;
  /** Its section and its kind. Only two items of the same group are compared. */
  group: string;
  /** For `cluesOf`: the layer of an extra terrain tile, or the titles of a lore entry's ancestors. */
  within: string;
  /** The lore entries directly within it. */
  children: Restorable[];
}

/** Given the records of a map in order, it tracks which section each is in. */
export class SectionTracker {
  readonly #open: string[] = [];
  #layer = '';

  /** The section that is open. All the layers of extra terrain count as one section. */
  get section(): string {
    return this.layer === undefined ? (this.#open.at(-1) ?? '') : 'extraTerrain';
  }

  /** The layer of extra terrain that is open, if one is. */
  get layer(): string | undefined {
    return this.#open.at(-1) === 'mapLayer' ? this.#layer : undefined;
  }

  /** Returns the record as a `Restorable`, unless it is tiles, the terrain table, or the start or end of a section. */
  see(record: MapRecord): Restorable | undefined {
    const spec = specOf(record);
    if (record.kind === 'extraTerrainLayer') this.#layer = record.name ?? '';
    if (record.kind === 'end') this.#open.pop();
    else if (spec?.opens) this.#open.push(spec.tag);
    else if (record.kind !== 'tileColumn' && record.kind !== 'terrainTable')
      return restorableOf(record, record.kind === 'mapKey' ? 'mapkey' : this.section, this.layer ?? '');
    return undefined;
  }
}

function restorableOf(record: MapRecord, section: string, within: string): Restorable {
  const entries = record.kind === 'lore' ? (record.children ?? []) : [];
  const children = entries.map((entry) =>
    restorableOf({ ...entry, kind: 'lore' } as Lore, section, `${within}\n${givenName(record)}`),
  );
  return { record, section, group: `${section} ${record.kind}`, within, children };
}

/** An item and the lore entries within it, in the order of the file. */
export function withDescendants(item: Restorable): Restorable[] {
  return [item, ...item.children.flatMap(withDescendants)];
}

/** Equal for two identical items. It tells apart what the matcher's clues cannot, such as two shapes with one outline. */
export function contentHashOf({ record, within }: Restorable): number {
  const text = record.kind === 'unknown' ? JSON.stringify(record.node) : record.source?.text.trim();
  return fingerprint(within + (text ?? JSON.stringify(record)));
}
