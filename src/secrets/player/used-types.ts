import { doubtOfName, plainName } from '../../map/schema/names.ts';
import type { MapRecord, UnknownRecord } from '../../map/schema/records.ts';
import { type TypeName, typeKey, typesUsedBy } from '../../map/things/custom-types.ts';
import { isPlainSetting } from './public-xml.ts';

/** The attributes of a definition that name other types, with the kind of those types. */
const REFERENCES = new Map<string, 'terrain' | 'feature'>([
  ['similarTerrain', 'terrain'],
  ['alternateIcon', 'feature'],
]);
const BETWEEN_NAMES = ':::';

/** The types of terrain, feature and texture that the records of a player copy use. A map defines its custom ones last. */
export class UsedTypes {
  readonly #keys = new Set<string>();

  /** Show it each record that stays. */
  see(record: MapRecord): void {
    for (const { kind, type } of typesUsedBy(record))
      this.#keys.add(typeKey({ kind, type: plainName(type) }));
  }

  has({ kind, type }: TypeName): boolean {
    return this.#keys.has(typeKey({ kind, type: plainName(type) }));
  }

  /** A definition with only its name, its settings and its image, and without the names of the custom types that go. */
  publicDefinition(record: UnknownRecord): UnknownRecord {
    const { node } = record;
    if (node.type !== 'element') return record;
    const given = Object.entries(node.attributes);
    const attributes = Object.fromEntries(given.map(([name, text]) => [name, this.#publicValue(name, text)]));
    const children = node.children.filter(({ type }) => type === 'text' || type === 'cdata');
    const isWhole =
      children.length === node.children.length && given.every(([name, text]) => attributes[name] === text);
    return isWhole ? record : { ...record, node: { ...node, attributes, children } };
  }

  #publicValue(name: string, text: string): string {
    if (name === 'type' || isPlainSetting(text)) return text;
    const kind = REFERENCES.get(name);
    if (!kind) return '';
    const isPublic = (type: string): boolean =>
      this.has({ kind, type }) || doubtOfName(kind, type) === undefined;
    return (
      text.split(BETWEEN_NAMES).filter(isPublic).join(BETWEEN_NAMES) || (kind === 'feature' ? 'null' : '')
    );
  }
}
