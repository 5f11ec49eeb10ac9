/** The features, extra tiles, labels, shapes and notes of the three maps, matched up. They stay packed unless a side changed them. */

import type { PackedLists } from '../compare/held-map.ts';
import type { PackedThing, ThingPacker } from '../compare/thing-packer.ts';
import type { WarningOptions } from '../core/error.ts';
import { breathing, type Waiting } from '../core/start-late.ts';
import { RECORDS } from '../map/schema/elements.ts';
import { isUuid } from '../map/schema/uuid.ts';
import type { Orientation } from '../map/space/geometry.ts';
import type { PlacedRecord } from '../map/things/kinds.ts';
import { parentOf } from '../map/things/placement.ts';
import { FeatureUuids } from './feature-uuids.ts';
import { matchVersions, type Triple } from './match-versions.ts';
import type { MergeLog } from './merge-log.ts';
import { logOrder } from './merge-records.ts';
import { eachVersion, type Side, VERSIONS, type Version, type Versions } from './three-way.ts';

/** Features come first, because a note depends on its feature. */
const KINDS = ['feature', 'extraTerrain', 'label', 'shape', 'note'] as const satisfies PlacedRecord['kind'][];

export interface ThingTriple extends Triple<PackedThing> {
  /** What the merged map gets, in the coordinates of our map. It is set by `merge-things.ts`, unless the thing is removed. */
  result?: PackedThing | undefined;
}

/** False if the side has the thing just as the base does. If true, the two may still differ in spelling only. */
export function mayHaveChanged(triple: ThingTriple, side: Side): boolean {
  return triple[side]?.content !== triple.base?.content;
}

export function isUnchanged(triple: ThingTriple): boolean {
  return !mayHaveChanged(triple, 'ours') && !mayHaveChanged(triple, 'theirs');
}

export class MatchedThings {
  readonly packer: ThingPacker;
  /** Kind by kind, and within a kind in the order of the result. */
  readonly triples: ThingTriple[] = [];
  /** Each feature, by every UUID that it has in any version. Of two features with one UUID, the first counts. */
  readonly #features = new Map<string | undefined, ThingTriple>();

  constructor(packer: ThingPacker) {
    this.packer = packer;
  }

  *match(
    packed: Versions<PackedLists>,
    orientation: Orientation,
    log: MergeLog,
    options: WarningOptions,
  ): Waiting<void> {
    const { packer } = this;
    const uuids = new FeatureUuids(packer, orientation);
    for (const kind of KINDS) {
      const given = eachVersion(packed, (own) => own.get(kind) ?? []);
      const lists = kind === 'note' ? yield* uuids.withNewParents(given) : given;
      const matched = yield* matchVersions(lists, log.winner, {
        kind,
        recordOf: (thing) => packer.peek(thing),
        keyOf: ({ content }) => content,
        extraLayerOf: ({ extraLayer }) => extraLayer,
      });
      logOrder(RECORDS[kind].noun, matched, log);
      yield* breathing(matched.triples, (triple) => {
        if (kind !== 'feature') this.triples.push(triple);
        else
          for (const feature of isUnchanged(triple) ? [triple] : uuids.settle(triple))
            this.#addFeature(feature);
      });
    }
    uuids.warn(options);
  }

  /** The records of a triple, with their spelling. */
  unpack(triple: ThingTriple): Triple<PlacedRecord> {
    return eachVersion(triple, (thing) => thing && this.packer.unpack(thing));
  }

  /** One version of a thing, for reading. */
  peek(thing: PackedThing | undefined): PlacedRecord | undefined {
    return thing && this.packer.peek(thing);
  }

  /** The feature that a note belongs to. Other things have none. */
  featureOf(record: PlacedRecord | undefined): ThingTriple | undefined {
    return record && this.#features.get(parentOf(record));
  }

  /** The record whose position counts for a thing in one version: a note's feature, or else the thing itself. */
  positionHolder(record: PlacedRecord, version: Version): PlacedRecord {
    return this.peek(this.featureOf(record)?.[version]) ?? record;
  }

  /** The things of the merged map, in the coordinates of our map. Each is unpacked when it is reached. */
  *results(): Generator<[PlacedRecord, ThingTriple]> {
    for (const triple of this.triples) if (triple.result) yield [this.packer.peek(triple.result), triple];
  }

  #addFeature(triple: ThingTriple): void {
    this.triples.push(triple);
    for (const version of isUnchanged(triple) ? (['ours'] as const) : VERSIONS) {
      const uuid = triple[version] && this.packer.peekUuid(triple[version]);
      if (isUuid(uuid) && !this.#features.has(uuid)) this.#features.set(uuid, triple);
    }
  }
}
