import { TextSet } from '../../core/fingerprints.ts';
import { addTo } from '../../core/groups.ts';
import { RECORDS } from '../../map/schema/elements.ts';
import type { ExtraTerrain, Feature, MapRecord, Note } from '../../map/schema/records.ts';
import { claimUuid, isUuid } from '../../map/schema/uuid.ts';
import type { PlacedRecord } from '../../map/things/kinds.ts';
import type { Insertions } from '../../map/write/add-to-sections.ts';
import { ExtraLayers } from '../../model/extra-layers.ts';
import { needsHold } from './needs-hold.ts';

/** The things that handlers have added. Each waits here for the end of its section, where it joins the stream. */
export class Additions {
  /** The UUIDs of all the features that have been passed on, new ones too. */
  readonly featureUuids = new TextSet();
  readonly #waiting = new Set<PlacedRecord>();
  /** The kinds whose section has been passed on. */
  readonly #endedKinds = new Set<PlacedRecord['kind']>();
  readonly #extraLayers = new ExtraLayers();
  readonly #layerOfExtraTerrain = new WeakMap<PlacedRecord, string>();
  /** A new feature's UUID changes if a later feature of the input has it, so new notes are tied to the feature object. */
  readonly #notesByParent = new Map<Feature, Note[]>();
  readonly #parentByNote = new WeakMap<PlacedRecord, Feature>();
  readonly #featuresByUuid = new Map<string | undefined, Feature>();

  add<T extends PlacedRecord>(thing: T): T {
    if (this.#endedKinds.has(thing.kind))
      throw needsHold(
        `A new ${RECORDS[thing.kind].noun} comes too late: that part of the map has been passed on`,
      );
    this.#waiting.add(thing);
    if (thing.kind === 'feature') this.#featuresByUuid.set(thing.uuid, thing);
    return thing;
  }

  addExtraTerrain(tile: ExtraTerrain, layer: string): ExtraTerrain {
    if (this.#extraLayers.isWritten(layer))
      throw needsHold('New extra terrain comes too late: its layer has been passed on');
    this.#extraLayers.add(layer, this.add(tile));
    this.#layerOfExtraTerrain.set(tile, layer);
    return tile;
  }

  addNote(note: Note, parent: Feature | undefined): Note {
    this.add(note);
    if (parent) {
      addTo(this.#notesByParent, parent, note);
      this.#parentByNote.set(note, parent);
    }
    return note;
  }

  /** Whether a record is new and has not been passed on yet. */
  has(record: MapRecord): boolean {
    return this.#waiting.has(record as PlacedRecord);
  }

  delete(thing: PlacedRecord): void {
    this.#waiting.delete(thing);
  }

  /** The new feature that has this UUID. */
  featureWith(uuid: string): Feature | undefined {
    return this.#featuresByUuid.get(uuid);
  }

  /** The new notes of a feature. */
  notesOf(feature: Feature): readonly Note[] {
    return this.#notesByParent.get(feature) ?? [];
  }

  /** The feature of a new note. */
  parentOf(thing: PlacedRecord): Feature | undefined {
    return this.#parentByNote.get(thing);
  }

  /** The layer of a new tile of extra terrain. */
  layerOf(thing: PlacedRecord): string | undefined {
    return this.#layerOfExtraTerrain.get(thing);
  }

  /** Call it for each record of the input that is passed on. It returns the new extra terrain that goes before that. */
  before(record: MapRecord): readonly MapRecord[] {
    if (record.kind === 'feature' && isUuid(record.uuid)) this.featureUuids.add(record.uuid);
    return this.#extraLayers.before(record).filter((tile) => this.#waiting.delete(tile));
  }

  /** What to add at the end of each section. `finish` sees each thing just before it is passed on. */
  insertions(finish: (thing: PlacedRecord) => void): Insertions {
    const take = (kind: PlacedRecord['kind']): MapRecord[] => {
      this.#endedKinds.add(kind);
      const things = [...this.#waiting].filter((thing) => thing.kind === kind);
      for (const thing of things) {
        this.#waiting.delete(thing);
        if (thing.kind === 'feature') this.#makeUuidUnique(thing);
        finish(thing);
      }
      return things;
    };
    return {
      features: () => take('feature'),
      extraTerrain: () => {
        const tiles = new Set(take('extraTerrain'));
        return this.#extraLayers.newLayers((tile) => tiles.has(tile));
      },
      labels: () => take('label'),
      shapes: () => take('shape'),
      notes: () => take('note'),
    };
  }

  #makeUuidUnique(feature: Feature): void {
    feature.uuid = claimUuid(feature.uuid as string, this.featureUuids);
    for (const note of this.notesOf(feature)) note.parent = feature.uuid;
  }
}
