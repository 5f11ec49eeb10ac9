/** A map defines each custom terrain, feature and texture that it uses. These are the rules for merging such definitions. */

import type { PackedLists } from '../compare/held-map.ts';
import { unknownEntriesOf } from '../compare/items.ts';
import type { MapRecord, UnknownNode, UnknownRecord } from '../map/schema/records.ts';
import { customTypeOf, type TypeName, typeKey, typesUsedBy } from '../map/things/custom-types.ts';
import type { MatchedThings } from './matched-things.ts';
import type { FieldMerger } from './merge-fields.ts';
import type { OnBothSides } from './merge-records.ts';
import type { NormalizedMaps } from './normalized-maps.ts';
import { eachVersion, type Side } from './three-way.ts';

type Definition = Extract<UnknownNode, { type: 'element' }>;

/** Each attribute is merged by itself, and so is the picture. */
export function mergeDefinition(versions: OnBothSides<UnknownRecord>, merger: FieldMerger): UnknownRecord {
  const nodes = eachVersion(versions, (record) => record?.node as Definition);
  const names = new Set([...Object.keys(nodes.ours.attributes), ...Object.keys(nodes.theirs.attributes)]);
  const valuesOf = eachVersion(nodes, (node) => new Map(Object.entries(node?.attributes ?? {})));
  const attributes = [...names].flatMap((name) => {
    const values = eachVersion(valuesOf, (own) => own.get(name));
    const value = values[merger.choose(name, values)];
    return value === undefined ? [] : [[name, value]];
  });
  const side = merger.choose(
    'picture',
    eachVersion(versions, (record) => record && unknownEntriesOf(record).at(-1)?.[1]),
  );
  return { ...versions[side], node: { ...nodes[side], attributes: Object.fromEntries(attributes) } };
}

/**
 * The application drops a definition when a map stops using its type. This tells when that removal must not be merged,
 * because the other side has used the type again. The maps are searched only if a definition was removed.
 */
export class TypeUses {
  readonly #maps: NormalizedMaps;
  readonly #things: MatchedThings;
  readonly #mergedTerrain: string[];
  readonly #used = new Map<Side | 'result', Set<string>>();

  /** `mergedTerrain` names the terrain of the result, in the columns that either side changed. */
  constructor(maps: NormalizedMaps, things: MatchedThings, mergedTerrain: string[]) {
    this.#maps = maps;
    this.#things = things;
    this.#mergedTerrain = mergedTerrain;
  }

  isNeededAgain(record: MapRecord, remover: Side): boolean {
    const definition = customTypeOf(record);
    return (
      definition !== undefined && !this.#isUsedIn(remover, definition) && this.#isUsedIn('result', definition)
    );
  }

  #isUsedIn(map: Side | 'result', type: TypeName): boolean {
    if (!this.#used.has(map)) {
      const types =
        map === 'result'
          ? this.#typesOfResult()
          : this.#typesOf(this.#maps.records[map], this.#maps.packed[map]);
      const keys = new Set<string>();
      for (const used of types) keys.add(typeKey(used));
      this.#used.set(map, keys);
    }
    return this.#used.get(map)?.has(typeKey(type)) === true;
  }

  *#typesOf(records: MapRecord[], packed: PackedLists): Generator<TypeName> {
    yield* records.flatMap(typesUsedBy);
    for (const list of packed.values())
      for (const thing of list) yield* typesUsedBy(this.#things.packer.peek(thing));
  }

  *#typesOfResult(): Generator<TypeName> {
    for (const type of this.#mergedTerrain) yield { kind: 'terrain', type };
    for (const [thing] of this.#things.results()) yield* typesUsedBy(thing);
  }
}
