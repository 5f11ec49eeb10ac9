/**
 * The edit stage without `hold`; `holding-editor.ts` is the stage with it. Each record takes these steps:
 *
 * 1. It is copied, so that the caller's records never change.
 * 2. A note moves with its feature, or is dropped with it (`following-notes.ts`).
 * 3. Its handler runs (`handlers.ts`; `edit-tiles.ts` for tiles). The handler's `map` is `streamed-map.ts`, which makes
 *    new things with `model/thing-maker.ts`. Its type, `EditedMap` in `handlers.ts`, picks its methods from `WxxMap`.
 * 4. It follows a renamed layer (`streamed-layers.ts`), and a note follows its feature's new UUID.
 * 5. If it is in the start of the map, it is held until no handler can add a terrain or a layer any more.
 * 6. It is passed on. New things go in at the end of their section (`additions.ts`).
 *
 * At the end come the warnings, with those about styles, which are last in a file (`streamed-styles.ts`).
 */

import { isAlike } from '../../core/alike.ts';
import { type Codec, feed, type Output } from '../../core/codec.ts';
import { WxxError } from '../../core/error.ts';
import { quote } from '../../core/wording.ts';
import type { MapRecord, RecordOf, TileColumnRecord } from '../../map/schema/records.ts';
import { isEndOf } from '../../map/schema/structure.ts';
import { type Era, eraOf } from '../../map/schema/versions.ts';
import { isPlaced } from '../../map/things/kinds.ts';
import { addToSections } from '../../map/write/add-to-sections.ts';
import { CHANGED_FAMILY_WARNING } from '../../model/edit-warnings.ts';
import { ownCopy } from '../../model/own-copy.ts';
import { stashPlainly } from '../../model/two-pass.ts';
import { editColumn, type TileEditor } from './edit-tiles.ts';
import { checkResult, type EditHandlers, type EditOptions, runHandler } from './handlers.ts';
import { needsHold } from './needs-hold.ts';
import { StreamedMap } from './streamed-map.ts';

/** The map sees these before their handler runs, because `map.header` and `map.columns` must work in that handler. */
const SEEN_BEFORE_HANDLER = new Set(['header', 'tiles']);

/** These can change without a handler of their own: through `map.header` and `map.grid`, or when a note is nudged. */
const ALWAYS_COPIED = new Set(['header', 'grid', 'note']);

/** Runs the handlers as the records pass. */
export class StreamingEditor implements Codec<MapRecord, MapRecord> {
  readonly #handlers: EditHandlers;
  readonly #options: EditOptions;
  readonly #map: StreamedMap;
  readonly #output: Codec<MapRecord, MapRecord>;
  /** The terrain index for each name that the `tile` handler has given. */
  readonly #terrainIndexes = new Map<string, number>();
  /** The start of the map, while its terrain table and its layers may still grow. Each function gives a record back. */
  #heldStart: (() => MapRecord)[] | undefined = [];
  /** Copies of `map.header` and `map.grid` as they were passed on, to tell whether they were changed too late. */
  readonly #settingsPassedOn: Partial<Record<'header' | 'grid', MapRecord>>;
  #eraAsRead: Era | undefined;

  constructor(handlers: EditHandlers, options: EditOptions) {
    this.#handlers = handlers;
    this.#options = options;
    const map = new StreamedMap(options);
    this.#map = map;
    this.#settingsPassedOn = { grid: ownCopy(map.grid) };
    this.#output = addToSections(map.additions.insertions((thing) => map.finishNew(thing)));
  }

  push(given: MapRecord): Output<MapRecord> {
    const record = given.kind === 'tileColumn' ? this.#editColumn(given) : this.#edit(given);
    if (!record) return [];
    if (!this.#heldStart) return this.#passOn(record);
    this.#heldStart.push(stashPlainly(record));
    return this.#isLastToHold(record) ? this.#passOnStart(this.#heldStart) : [];
  }

  end(): Output<MapRecord> {
    const [map, options] = [this.#map, this.#options];
    for (const kind of ['header', 'grid'] as const) {
      if (!isAlike(this.#settingsPassedOn[kind], map[kind]))
        throw needsHold(`A change to map.${kind} came too late: that part of the map had been passed on`);
    }
    if (eraOf(map.header) !== this.#eraAsRead) options.onWarning?.(CHANGED_FAMILY_WARNING);
    if (this.#handlers.tile) map.level.warnOfOthers(options, 'The tile handler saw');
    map.layers.warn();
    map.notes.warn(options);
    map.styles.warn();
    return this.#output.end();
  }

  /** Steps 1 to 4. It gives the record that goes on, or nothing if that was removed. */
  #edit(asRead: MapRecord): MapRecord | undefined {
    const map = this.#map;
    const own = asRead.kind in this.#handlers || ALWAYS_COPIED.has(asRead.kind) ? ownCopy(asRead) : asRead;
    const record = own.kind === 'note' ? map.notes.beforeHandler(own) : own;
    if (!record) return undefined;
    this.#beforeHandler(record);
    map.current = record;
    map.currentAsRead = asRead;
    runHandler(this.#handlers, record, map);
    const edited: MapRecord | undefined = map.current;
    map.current = undefined;
    if (own !== asRead) this.#seeEdit(asRead, edited);
    if (!edited) return undefined;
    const followed = map.layers.follow(edited, asRead);
    if (!SEEN_BEFORE_HANDLER.has(followed.kind)) map.see(followed);
    if (followed.kind === 'terrainTable')
      for (const name of this.#options.terrains ?? []) this.#indexOf(name);
    return followed;
  }

  #beforeHandler(record: MapRecord): void {
    const map = this.#map;
    if (SEEN_BEFORE_HANDLER.has(record.kind)) map.see(record);
    if (record.kind === 'header') this.#eraAsRead = eraOf(record);
    else if (record.kind === 'grid') map.grid = record;
    else if (record.kind === 'layer') map.layers.seeAsRead(record);
    else if (record.kind === 'tiles') this.#addListedLayers();
  }

  /** Notes what a handler did to a record that others refer to. `edited` is of the same kind, or nothing if removed. */
  #seeEdit(asRead: MapRecord, edited: MapRecord | undefined): void {
    const { layers, styles, notes, fractions } = this.#map;
    styles.seeLabelEdit(asRead, edited);
    if (asRead.kind === 'layer') layers.seeEdit(asRead, edited as RecordOf<'layer'> | undefined);
    else if (asRead.kind === 'labelStyle')
      styles.seeEdit(asRead, edited as RecordOf<'labelStyle'> | undefined);
    else if (edited?.kind === 'feature') notes.featureEdited(asRead as typeof edited, edited);
    else if (edited?.kind === 'note') notes.finish(edited, asRead as typeof edited);
    else if (edited?.kind === 'extraTerrain')
      fractions.check(edited.elevation, (asRead as typeof edited).elevation);
  }

  #addListedLayers(): void {
    for (const name of this.#options.layers ?? []) this.#map.layers.ensure(name);
  }

  #editColumn(given: TileColumnRecord): MapRecord {
    const map = this.#map;
    const handlers = this.#handlers;
    const editor: TileEditor = {
      edit: (tile) => checkResult(tile, handlers.tile?.(tile, map)),
      nameOf: (index) => map.level.context.nameOf(index),
      indexOf: (name) => this.#indexOf(name),
      fractions: map.fractions,
    };
    const record = handlers.tile && map.level.current ? editColumn(given, editor) : given;
    map.see(record);
    return record;
  }

  /** The index of a terrain, which joins the table if it is new and the table has not been passed on. */
  #indexOf(name: string): number {
    const known = this.#terrainIndexes.get(name);
    if (known !== undefined) return known;
    const { terrain, era } = this.#map.level.context;
    const spelled = terrain.spell(name, era, this.#options);
    if (!this.#heldStart && terrain.find(spelled) === undefined) {
      const reason = `The map lacks the terrain ${quote(name)}, and its table has been passed on; add the name to "terrains"`;
      throw new WxxError('INVALID_ARGUMENT', reason);
    }
    const index = terrain.ensure(spelled);
    this.#terrainIndexes.set(name, index);
    return index;
  }

  /** A `tile` handler may bring any terrain unless `terrains` lists them, so then all the tiles are held too. */
  #isLastToHold(record: MapRecord): boolean {
    const { level } = this.#map;
    const holdsTiles = this.#handlers.tile && !this.#options.terrains;
    const isLast = holdsTiles ? level.current && isEndOf(record, 'tiles') : record === level.tiles;
    return isLast || isEndOf(record, 'map');
  }

  /** Passes on the held records, with the terrains and layers that were added meanwhile. */
  *#passOnStart(held: (() => MapRecord)[]): Output<MapRecord> {
    this.#heldStart = undefined;
    // A map without tiles has not had these yet.
    this.#addListedLayers();
    const newLayers = this.#map.layers.takeAdded();
    // Each record leaves the list as it goes on, so that the memory of the columns is freed.
    for (let restore = held.reverse().pop(); restore; restore = held.pop()) {
      const record = restore();
      if (record.kind === 'layer' || record.kind === 'tiles' || isEndOf(record, 'map'))
        for (const layer of newLayers.splice(0)) yield* this.#passOn(layer);
      const { entries } = this.#map.level.context.terrain;
      const hasGrown = record.kind === 'terrainTable' && entries.length !== record.entries?.length;
      yield* this.#passOn(hasGrown ? { ...record, entries } : record);
    }
  }

  #passOn(record: MapRecord): Output<MapRecord> {
    if (record === this.#map.header || record === this.#map.grid) {
      this.#settingsPassedOn[record.kind] = ownCopy(record);
      // A later stage may change what it gets, which must not count as a handler's late change.
      return this.#output.push(ownCopy(record));
    }
    const before = this.#map.additions.before(record);
    if (before.length > 0) return feed([...before, record], this.#output);
    // New things go in only where a section starts or ends, so a thing can skip that search.
    return isPlaced(record) ? [record] : this.#output.push(record);
  }
}
