/** A whole map in short form. `diff` holds two of these until their input has ended, and `merge` three. */

import { addTo } from '../core/groups.ts';
import { breathing, type Waiting } from '../core/start-late.ts';
import { MapContext } from '../map/context/map-context.ts';
import type { MapRecord, TileColumnRecord } from '../map/schema/records.ts';
import type { Point } from '../map/schema/values.ts';
import type { LevelSize } from '../map/space/geometry.ts';
import { isPlaced, type PlacedRecord } from '../map/things/kinds.ts';
import { moved } from '../map/things/placement.ts';
import { Things } from '../map/things/things.ts';
import { TileStore } from '../model/tile-store.ts';
import { stashPlainly } from '../model/two-pass.ts';
import { type Landmark, landmarkOf, MAX_LANDMARKS } from './alignment.ts';
import type { PackedThing, ThingPacker } from './thing-packer.ts';
import { TileHashes } from './tile-hashes.ts';

/** The tiles of a larger map are not held if they can be compared as they pass, or be read again. */
export const MAX_HELD_TILES = 100_000;

export interface HeldLevel extends LevelSize {
  name: string | undefined;
}

/** A map's features, labels, shapes, notes and extra tiles. Each list is in the order of the file. */
export type PackedLists = Map<PlacedRecord['kind'], PackedThing[]>;

/** Maps that are compared share most of their things, so each is unpacked for its landmark only once. */
const LANDMARKS = new WeakMap<PackedThing, Landmark>();

export class HeldMap {
  readonly packer: ThingPacker;
  readonly context = new MapContext();
  /** Says in which cell a thing is, and whether it is secret. */
  readonly things = new Things();
  readonly packed: PackedLists = new Map();
  /** All the records that are neither things nor tile columns, as they came. */
  readonly records: MapRecord[] = [];
  /** How many things or tile columns came directly before each of `records`. A record with none has no entry. */
  readonly countBefore = new Map<MapRecord, number>();
  readonly levels: HeldLevel[] = [];
  /** Hashes of the held tile columns, for the first view level only. */
  hashes = new TileHashes();
  /** By view level and column. */
  #columns: (() => MapRecord)[][] = [];
  readonly #stores: TileStore[] = [];
  #sinceLastRecord = 0;

  constructor(packer: ThingPacker) {
    this.packer = packer;
  }

  /** Takes each record in turn. Tile columns are held only if they are also given to `holdColumn`. */
  see(record: MapRecord): void {
    this.context.see(record);
    this.things.see(record);
    if (isPlaced(record)) addTo(this.packed, record.kind, this.#pack(record));
    if (isPlaced(record) || record.kind === 'tileColumn') {
      this.#sinceLastRecord++;
      return;
    }
    const { columns, rows } = this.context;
    if (record.kind === 'tiles') this.levels.push({ name: record.viewLevel, columns, rows });
    if (this.#sinceLastRecord > 0) this.countBefore.set(record, this.#sinceLastRecord);
    this.#sinceLastRecord = 0;
    this.records.push(record);
  }

  /** The columns of a level must come in order. */
  holdColumn(record: TileColumnRecord, level = this.levels.length - 1): void {
    this.#columns[level] ??= [];
    this.#columns[level].push(
      this.packer.keepsSpelling ? stashPlainly(record) : this.#stashNumbers(record, level),
    );
    if (level === 0) this.hashes.add(record, this.context.terrain.names);
  }

  heldColumn(level: number, column: number): TileColumnRecord | undefined {
    return this.#columns[level]?.[column]?.() as TileColumnRecord | undefined;
  }

  dropColumns(): void {
    this.#columns = [];
    this.hashes = new TileHashes();
  }

  /** Enough of the things to show how far the map's content has shifted. */
  *landmarks(): Generator<Landmark> {
    for (const list of this.packed.values()) {
      for (const thing of list.slice(0, MAX_LANDMARKS)) {
        const landmark = LANDMARKS.get(thing) ?? landmarkOf(this.packer.peek(thing));
        LANDMARKS.set(thing, landmark);
        yield landmark;
      }
    }
  }

  /** Only merge, whose packer keeps the spelling, needs the secrecy of each thing. */
  #pack(record: PlacedRecord): PackedThing {
    return this.packer.pack(record, {
      extraLayer: record.kind === 'extraTerrain' ? this.context.extraLayer : '',
      secrecy: this.packer.keepsSpelling ? this.things.secrecyOf(record) : undefined,
    });
  }

  /** Without their spelling, tiles take a few bytes each. */
  #stashNumbers(record: TileColumnRecord, level: number): () => MapRecord {
    const { columns, rows } = this.levels[level] as HeldLevel;
    this.#stores[level] ??= new TileStore(columns, rows);
    const [store, column] = [this.#stores[level], record.column];
    store.storeNumbers(record);
    return () => store.load(column);
  }
}

/** Copies of all the things, moved by a distance in the map's units. */
export function* movedLists(lists: PackedLists, by: Point, packer: ThingPacker): Waiting<PackedLists> {
  const copies: PackedLists = new Map();
  for (const [kind, list] of lists)
    yield* breathing(list, (thing) =>
      addTo(
        copies,
        kind,
        packer.edit(thing, (record) => moved(record, by)),
      ),
    );
  return copies;
}
