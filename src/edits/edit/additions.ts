import { WxxError } from '../../core/error.ts';
import { TextSet } from '../../core/fingerprints.ts';
import { RECORDS } from '../../map/schema/elements.ts';
import type { ExtraTerrain, Feature, MapRecord, Note } from '../../map/schema/records.ts';
import { claimUuid, isUuid } from '../../map/schema/uuid.ts';
import type { PlacedRecord } from '../../map/things/kinds.ts';
import type { Insertions } from '../../map/write/add-to-sections.ts';
import { ExtraLayers } from '../../model/extra-layers.ts';

export function needsHold(what: string): WxxError {
  return new WxxError(
    'INVALID_ARGUMENT',
    `${what}. Give the EditStream the option { hold: true }, which reads the whole map first`,
  );
}

/** The things that handlers have added, each of which waits for the end of its section. */
export class Additions {
  readonly #waiting = new Set<PlacedRecord>();
  readonly #written = new Set<PlacedRecord['kind']>();
  readonly #extraLayers = new ExtraLayers();
  readonly #layerOfExtra = new WeakMap<PlacedRecord, string>();
  /** A new feature's UUID is settled only when all the map's own have passed, so its notes are known by the object. */
  readonly #notesOf = new Map<Feature, Note[]>();
  readonly #newFeatures = new Map<string | undefined, Feature>();
  readonly #uuids = new TextSet();

  add<T extends PlacedRecord>(thing: T): T {
    if (this.#written.has(thing.kind))
      throw needsHold(
        `A new ${RECORDS[thing.kind].noun} comes too late: that part of the map has been passed on`,
      );
    this.#waiting.add(thing);
    if (thing.kind === 'feature') this.#newFeatures.set(thing.uuid, thing);
    return thing;
  }

  addExtraTerrain(tile: ExtraTerrain, layer: string): ExtraTerrain {
    if (this.#extraLayers.isWritten(layer))
      throw needsHold('New extra terrain comes too late: its layer has been passed on');
    this.#extraLayers.add(layer, this.add(tile));
    this.#layerOfExtra.set(tile, layer);
    return tile;
  }

  addNote(note: Note, parent: Feature | undefined): Note {
    if (parent && !this.#notesOf.get(parent)?.push(note)) this.#notesOf.set(parent, [note]);
    return this.add(note);
  }

  has(record: MapRecord): boolean {
    return this.#waiting.has(record as PlacedRecord);
  }

  delete(thing: PlacedRecord): void {
    this.#waiting.delete(thing);
  }

  featureWith(uuid: string): Feature | undefined {
    return this.#newFeatures.get(uuid);
  }

  notesOf(feature: Feature): readonly Note[] {
    return this.#notesOf.get(feature) ?? [];
  }

  layerOf(thing: PlacedRecord): string | undefined {
    return this.#layerOfExtra.get(thing);
  }

  /** Notes a record of the map's own as it is passed on, and gives what goes just before it. */
  before(record: MapRecord): readonly MapRecord[] {
    if (record.kind === 'feature' && isUuid(record.uuid)) this.#uuids.add(record.uuid);
    return this.#extraLayers.before(record).filter((tile) => this.#waiting.delete(tile));
  }

  /** `release` sees each thing just before it is passed on. */
  insertions(release: (thing: PlacedRecord) => void): Insertions {
    const of = (kind: PlacedRecord['kind']) => (): MapRecord[] => {
      this.#written.add(kind);
      const things = [...this.#waiting].filter((thing) => thing.kind === kind);
      for (const thing of things) {
        this.#waiting.delete(thing);
        if (thing.kind === 'feature') this.#settleUuid(thing);
        release(thing);
      }
      return things;
    };
    return {
      features: of('feature'),
      extraTerrain: () => {
        const tiles = new Set(of('extraTerrain')());
        return this.#extraLayers.newLayers((tile) => tiles.has(tile));
      },
      labels: of('label'),
      shapes: of('shape'),
      notes: of('note'),
    };
  }

  #settleUuid(feature: Feature): void {
    feature.uuid = claimUuid(feature.uuid as string, this.#uuids);
    for (const note of this.notesOf(feature)) note.parent = feature.uuid;
  }
}
