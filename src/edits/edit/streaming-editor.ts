import { type Codec, feed, type Output } from '../../core/codec.ts';
import { WxxError } from '../../core/error.ts';
import { quote } from '../../core/wording.ts';
import type { Layer, MapRecord, TileColumnRecord } from '../../map/schema/records.ts';
import { isEndOf } from '../../map/schema/structure.ts';
import { isPlaced } from '../../map/things/kinds.ts';
import { addToSections } from '../../map/write/add-to-sections.ts';
import { ownCopy } from '../../model/own-copy.ts';
import { stashPlainly } from '../../model/two-pass.ts';
import { needsHold } from './additions.ts';
import { editColumn, type TileEditor } from './edit-tiles.ts';
import { checkResult, type EditHandlers, type EditOptions, handle } from './handlers.ts';
import { StreamedMap } from './streamed-map.ts';

/** What a handler of these kinds asks of the map is in the record itself, so the map sees it first. */
const SEEN_FIRST = new Set(['header', 'tiles']);

/** Besides its own record, a handler can change these: the map's settings, and a note that steps aside for another. */
const ALWAYS_COPIED = new Set(['header', 'grid', 'note']);

/** Runs the handlers as the records pass. */
export class StreamingEditor implements Codec<MapRecord, MapRecord> {
  readonly #handlers: EditHandlers;
  readonly #options: EditOptions;
  readonly #map: StreamedMap;
  readonly #output: Codec<MapRecord, MapRecord>;
  readonly #layers = new Set<string | undefined>();
  /** The terrain index for each name that the `tile` handler has given. */
  readonly #indexes = new Map<string, number>();
  /** The start of the map, for as long as its terrain table and its layers may grow. */
  #head: (() => MapRecord)[] | undefined = [];
  /** What `map.header` and `map.grid` said when they were passed on. */
  readonly #passedOn: Partial<Record<'header' | 'grid', string>> = {};

  constructor(handlers: EditHandlers, options: EditOptions) {
    this.#handlers = handlers;
    this.#options = options;
    const map = new StreamedMap(options);
    this.#map = map;
    this.#passedOn.grid = JSON.stringify(map.grid);
    this.#output = addToSections(
      map.additions.insertions((thing) => {
        if (thing.kind === 'note') map.notes.settle(thing, true);
      }),
    );
  }

  push(given: MapRecord): Output<MapRecord> {
    const record = this.#edit(given);
    if (!record) return [];
    if (!this.#head) return this.#passOn(record);
    this.#head.push(stashPlainly(record));
    return this.#endsHead(record) ? this.#passOnHead(this.#head) : [];
  }

  end(): Output<MapRecord> {
    const { onWarning } = this.#options;
    for (const kind of ['header', 'grid'] as const) {
      if (this.#passedOn[kind] !== JSON.stringify(this.#map[kind]))
        throw needsHold(`A change to map.${kind} came too late: that part of the map had been passed on`);
    }
    if (this.#handlers.tile) this.#map.level.warnOfOthers(this.#options, 'The tile handler saw');
    for (const name of this.#map.usedLayers) {
      if (!this.#layers.has(name))
        onWarning?.(
          `New things lie on the layer ${quote(name)}, which the map lacks. Name it in the option "layers".`,
        );
    }
    return this.#output.end();
  }

  /** The record as it goes on, or nothing if it was removed. */
  #edit(given: MapRecord): MapRecord | undefined {
    const map = this.#map;
    if (given.kind === 'tileColumn') return this.#editColumn(given);
    const own = given.kind in this.#handlers || ALWAYS_COPIED.has(given.kind) ? ownCopy(given) : given;
    const record = own.kind === 'note' ? map.notes.follow(own) : own;
    if (!record) return undefined;
    const seenFirst = SEEN_FIRST.has(record.kind);
    if (seenFirst) map.see(record);
    if (record.kind === 'grid') map.grid = record;
    map.atHand = record;
    handle(this.#handlers, record, map);
    if (!map.atHand) return undefined;
    map.atHand = undefined;
    if (!seenFirst) map.see(record);
    if (record.kind === 'note') map.notes.settle(record, false);
    else if (record.kind === 'layer') this.#layers.add(record.name);
    else if (record.kind === 'terrainTable')
      for (const name of this.#options.terrains ?? []) this.#indexOf(name);
    return record;
  }

  #editColumn(given: TileColumnRecord): MapRecord {
    const map = this.#map;
    const handlers = this.#handlers;
    const editor: TileEditor = {
      edit: (tile) => checkResult(tile, handlers.tile?.(tile, map)),
      nameOf: (index) => map.level.context.nameOf(index),
      indexOf: (name) => this.#indexOf(name),
    };
    const record = handlers.tile && map.level.current ? editColumn(given, editor) : given;
    map.see(record);
    return record;
  }

  #indexOf(name: string): number {
    const known = this.#indexes.get(name);
    if (known !== undefined) return known;
    const { terrain, era } = this.#map.level.context;
    const spelled = terrain.spell(name, era, this.#options);
    if (!this.#head && terrain.find(spelled) === undefined) {
      const reason = `The map lacks the terrain ${quote(name)}, and its table has been passed on; add the name to "terrains"`;
      throw new WxxError('INVALID_ARGUMENT', reason);
    }
    const index = terrain.ensure(spelled);
    this.#indexes.set(name, index);
    return index;
  }

  #endsHead(record: MapRecord): boolean {
    const { level } = this.#map;
    const waitsForTiles = this.#handlers.tile && !this.#options.terrains;
    const last = waitsForTiles ? level.current && isEndOf(record, 'tiles') : record === level.tiles;
    return last || isEndOf(record, 'map');
  }

  *#passOnHead(head: (() => MapRecord)[]): Output<MapRecord> {
    this.#head = undefined;
    let newLayers = this.#newLayers();
    // Each column is forgotten as it goes.
    for (let restore = head.reverse().pop(); restore; restore = head.pop()) {
      const record = restore();
      if (record.kind === 'layer' || record.kind === 'tiles' || isEndOf(record, 'map')) {
        for (const layer of newLayers) yield* this.#passOn(layer);
        newLayers = [];
      }
      const { entries } = this.#map.level.context.terrain;
      const grown = record.kind === 'terrainTable' && entries.length !== record.entries?.length;
      yield* this.#passOn(grown ? { ...record, entries } : record);
    }
  }

  #newLayers(): Layer[] {
    const wanted = new Set([...(this.#options.layers ?? []), ...this.#map.usedLayers]);
    const missing = [...wanted].filter((name) => !this.#layers.has(name));
    for (const name of missing) this.#layers.add(name);
    return missing.reverse().map((name) => ({ kind: 'layer', name }));
  }

  #passOn(record: MapRecord): Output<MapRecord> {
    if (record === this.#map.header || record === this.#map.grid) {
      this.#passedOn[record.kind] = JSON.stringify(record);
      // A later stage may change what it gets.
      return this.#output.push(ownCopy(record));
    }
    const before = this.#map.additions.before(record);
    if (before.length > 0) return feed([...before, record], this.#output);
    // New things go in where a section starts or ends, so most records can pass straight on.
    return isPlaced(record) ? [record] : this.#output.push(record);
  }
}
