/**
 * A map defines each custom terrain, feature and texture that it uses, in its `configuration`. A definition is an
 * `unknown` record, because programs and stored JSON have always seen it as one. Its text is an image that can be many
 * megabytes long, so nothing here reads or keeps that text.
 */

import { detach } from '../../core/chunks.ts';
import type { MapRecord } from '../schema/records.ts';
import type { SectionName } from '../schema/sections.ts';
import { COLOR, type Color } from '../schema/values.ts';

export type TypeKind = 'terrain' | 'feature' | 'texture';

/** A type of terrain, feature or texture, whether built in or custom. */
export interface TypeName {
  kind: TypeKind;
  /** As the map spells it, such as `Ashen Waste`. */
  type: string;
}

/** What a definition says, without its image. */
export interface CustomType extends TypeName {
  /** The colour of a terrain, if it has one. */
  color?: Color;
}

/** The section that holds the definitions of each kind. */
export const TYPE_SECTIONS = {
  terrain: 'terrain-config',
  feature: 'feature-config',
  texture: 'texture-config',
} as const satisfies Record<TypeKind, SectionName>;

const KINDS_BY_TAG = new Map<string, TypeKind>([
  ['terraintype', 'terrain'],
  ['featuretype', 'feature'],
  ['texturetype', 'texture'],
]);

/** The type that a record defines, or nothing if the record is not a definition. */
export function customTypeOf(record: MapRecord): CustomType | undefined {
  if (record.kind !== 'unknown' || record.node.type !== 'element') return undefined;
  const kind = KINDS_BY_TAG.get(record.node.name);
  const { attributes = {} } = record.node;
  if (!kind || attributes.type === undefined) return undefined;
  // A slice of the record's text would keep the whole image in memory.
  const type = detach(attributes.type);
  const color = kind === 'terrain' && COLOR.parse(attributes.color ?? '');
  return color ? { kind, type, color } : { kind, type };
}

/** A copy of a definition with another `type`. Any other record is returned as it is. */
export function withTypeName(record: MapRecord, type: string): MapRecord {
  if (record.kind !== 'unknown' || record.node.type !== 'element') return record;
  return { ...record, node: { ...record.node, attributes: { ...record.node.attributes, type } } };
}

/** A key for sets and maps. A definition and a use of one type have the same key. */
export function typeKey({ kind, type }: TypeName): string {
  return `${kind} ${type}`;
}

/**
 * The types that a record uses, built in or custom. A terrain table counts as using every name in it. Tiles hold only
 * indexes into that table, so a tool that keeps only some tiles names their terrains itself.
 */
export function typesUsedBy(record: MapRecord): TypeName[] {
  switch (record.kind) {
    case 'terrainTable':
      return (record.entries ?? []).map(({ name }) => ({ kind: 'terrain', type: name }));
    case 'extraTerrain':
      return named('terrain', record.name);
    case 'feature':
      return named('feature', record.type);
    case 'shape':
    case 'shapeStyle':
      return [...named('texture', record.fillTexture), ...named('texture', record.strokeTexture)];
    default:
      return [];
  }
}

/** The application writes an empty text or `null` where there is no type. */
function named(kind: TypeKind, type: string | undefined): TypeName[] {
  return type && type !== 'null' ? [{ kind, type }] : [];
}
