import { addTo } from '../core/groups.ts';
import { breathing, type Waiting } from '../core/start-late.ts';
import { MapContext } from '../map/context/map-context.ts';
import { RECORDS } from '../map/schema/elements.ts';
import type { Grid, MapKey, MapRecord, TileColumnRecord, TilesRecord } from '../map/schema/records.ts';
import type { Point } from '../map/schema/values.ts';
import type { Cell, LevelSize } from '../map/space/geometry.ts';
import { isPlaced, type PlacedRecord } from '../map/things/kinds.ts';
import { moved } from '../map/things/placement.ts';
import { Things } from '../map/things/things.ts';
import { TileStore } from '../model/tile-store.ts';
import { MAX_LANDMARKS } from './alignment.ts';
import type { Side } from './item-diff.ts';
import { type Item, itemsOf } from './items.ts';
import { packThing, unpackThing } from './thing-packer.ts';
import { TileHashes } from './tile-hashes.ts';

/** What a comparison keeps of one map. */
export class HeldMap {
  readonly context = new MapContext();
  /** The first view level's record, and its tiles if they are kept. */
  tiles: TilesRecord | undefined;
  store: TileStore | undefined;
  readonly hashes = new TileHashes();
  /** These two may change with a resize, so they become items only when that is known. */
  mapKey: MapKey | undefined;
  grid: Grid | undefined;
  readonly #things = new Map<PlacedRecord['kind'], string[]>();
  /** All else, by its noun. */
  readonly #items = new Map<string, string[]>();
  readonly #nouns = new Set<string>();
  readonly #texts: Map<string, string>;
  readonly #rules = new Things();
  #shift = { cells: { column: 0, row: 0 }, by: { x: 0, y: 0 } };

  /** A thing that both maps have takes memory once, through the `texts` that they share. */
  constructor(texts: Map<string, string>) {
    this.#texts = texts;
  }

  get nouns(): Iterable<string> {
    return this.#nouns;
  }

  get size(): LevelSize {
    return { columns: this.tiles?.tilesWide ?? 0, rows: this.tiles?.tilesHigh ?? 0 };
  }

  see(record: MapRecord): void {
    this.context.see(record);
    this.#rules.see(record);
    if (isPlaced(record)) {
      const packed = packThing(record, this.context.extraLayer);
      const shared = this.#texts.get(packed);
      if (shared === undefined) this.#texts.set(packed, packed);
      this.#nouns.add(RECORDS[record.kind].noun);
      addTo(this.#things, record.kind, shared ?? packed);
    } else if (record.kind === 'mapKey' && !this.mapKey) this.mapKey = record;
    else if (record.kind === 'grid' && !this.grid) this.grid = record;
    else if (record.kind === 'tiles' && !this.tiles) {
      this.tiles = record;
      this.addItems({ ...record, tilesWide: undefined, tilesHigh: undefined });
    } else this.addItems(record);
  }

  addItems(record: MapRecord): void {
    for (const item of itemsOf(record, { extraLayer: '', cellOf: () => undefined })) {
      const packed = packItem(item);
      this.#nouns.add(item.noun);
      addTo(this.#items, item.noun, packed);
    }
  }

  keepTiles(record: TileColumnRecord): void {
    this.store ??= new TileStore(this.size.columns, this.size.rows);
    this.store.storeNumbers(record);
    this.hashes.add(record, this.context.terrain.names);
  }

  /** A sample of the things, for finding a shift. */
  *someThings(): Generator<PlacedRecord> {
    for (const [kind, list] of this.#things)
      for (const packed of list.slice(0, MAX_LANDMARKS)) yield unpackThing(kind, packed)[0];
  }

  /** Moves all things by whole cells. `by` is the same step in the map's units. */
  *move(cells: Cell, by: Point): Waiting<void> {
    this.#shift = { cells, by };
    for (const [kind, list] of this.#things) {
      yield* breathing(list.entries(), ([index, packed]) => {
        const [record, layer] = unpackThing(kind, packed);
        const again = packThing(moved(record, by), layer);
        list[index] = this.#texts.get(again) ?? again;
        this.#texts.delete(packed);
      });
    }
  }

  side(noun: string): Side {
    const [kind, packed] = [...this.#things].find(([kind]) => RECORDS[kind].noun === noun) ?? [];
    if (!kind || !packed) {
      const texts = this.#items.get(noun) ?? [];
      return { packed: texts, itemAt: (index) => unpackItem(texts[index] as string) };
    }
    return {
      packed,
      itemAt: (index) => {
        const [record, extraLayer] = unpackThing(kind, packed[index] as string);
        const [item] = itemsOf(record, { extraLayer, cellOf: (thing) => this.#cellOf(thing) });
        return item as Item;
      },
    };
  }

  /** The features were seen before they moved, so a thing is asked about where it was. */
  #cellOf(thing: PlacedRecord): Cell | undefined {
    const { cells, by } = this.#shift;
    const cell = this.#rules.cellOf(moved(thing, { x: -by.x, y: -by.y }));
    return cell && { column: cell.column + cells.column, row: cell.row + cells.row };
  }
}

function packItem(item: Item): string {
  return JSON.stringify({ ...item, parent: undefined, clues: item.clues() });
}

function unpackItem(text: string): Item {
  const item = JSON.parse(text);
  return { ...item, clues: () => item.clues };
}
