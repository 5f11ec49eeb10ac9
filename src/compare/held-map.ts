import { fingerprint } from '../core/fingerprints.ts';
import { MapContext } from '../map/context/map-context.ts';
import { RECORDS } from '../map/schema/elements.ts';
import type { Grid, MapKey, MapRecord, TileColumnRecord, TilesRecord } from '../map/schema/records.ts';
import type { Point } from '../map/schema/values.ts';
import type { LevelSize } from '../map/space/geometry.ts';
import { isPlaced, type PlacedRecord } from '../map/things/kinds.ts';
import { nameOf } from '../map/things/naming.ts';
import { anchorOf, moved } from '../map/things/placement.ts';
import { TileStore } from '../model/tile-store.ts';
import { TilePrints } from './alignment.ts';
import { packThing, unpackThing } from './held-things.ts';
import type { Side } from './item-diff.ts';
import { formOf, type Item, itemsOf } from './items.ts';

/** What a comparison keeps of one map. */
export class HeldMap {
  readonly context = new MapContext();
  /** The first view level's record, and its tiles if they are kept. */
  tiles: TilesRecord | undefined;
  store: TileStore | undefined;
  readonly prints = new TilePrints();
  /** These two may change with a resize, so they become items only when that is known. */
  mapKey: MapKey | undefined;
  grid: Grid | undefined;
  readonly #things = new Map<PlacedRecord['kind'], string[]>();
  /** All else, by its noun. */
  readonly #items = new Map<string, string[]>();
  readonly #nouns = new Set<string>();
  readonly #texts: Map<string, string>;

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
    if (isPlaced(record)) {
      const packed = packThing(record, this.context.extraLayer);
      const shared = this.#texts.get(packed);
      if (shared === undefined) this.#texts.set(packed, packed);
      this.#nouns.add(RECORDS[record.kind].noun);
      if (!this.#things.get(record.kind)?.push(shared ?? packed))
        this.#things.set(record.kind, [shared ?? packed]);
    } else if (record.kind === 'mapKey' && !this.mapKey) this.mapKey = record;
    else if (record.kind === 'grid' && !this.grid) this.grid = record;
    else if (record.kind === 'tiles' && !this.tiles) {
      this.tiles = record;
      this.addItems({ ...record, tilesWide: undefined, tilesHigh: undefined });
    } else this.addItems(record);
  }

  addItems(record: MapRecord): void {
    for (const item of itemsOf(record, this.context)) {
      this.#nouns.add(item.noun);
      if (!this.#items.get(item.noun)?.push(JSON.stringify(item)))
        this.#items.set(item.noun, [JSON.stringify(item)]);
    }
  }

  keepTiles(record: TileColumnRecord): void {
    this.store ??= new TileStore(this.size.columns, this.size.rows);
    this.store.storeNumbers(record);
    this.prints.add(record, this.context);
  }

  /** Where each thing is that can be known in another map wherever it stands. */
  landmarks(): Map<number, Point | undefined> {
    const places = new Map<number, Point | undefined>();
    for (const [kind, list] of this.#things) {
      for (const packed of list.slice(0, 2000)) {
        const [record] = unpackThing(kind, packed);
        const own = record.kind === 'shape' ? formOf(record) : record.kind === 'feature' ? record.uuid : '';
        const key = fingerprint(`${kind} ${nameOf(record)} ${own}`);
        places.set(key, places.has(key) ? undefined : anchorOf(record));
      }
    }
    return places;
  }

  move(by: Point): void {
    for (const [kind, list] of this.#things) {
      list.forEach((packed, index) => {
        const [record, layer] = unpackThing(kind, packed);
        const again = packThing(moved(record, by), layer);
        list[index] = this.#texts.get(again) ?? again;
        this.#texts.delete(packed);
      });
    }
  }

  side(noun: string): Side {
    const [kind, packed] = [...this.#things].find(([kind]) => RECORDS[kind].noun === noun) ?? [];
    if (!kind || !packed)
      return { packed: this.#items.get(noun) ?? [], unpack: (text) => revived(JSON.parse(text)) };
    return {
      packed,
      unpack: (text) => {
        const [record, layer] = unpackThing(kind, text);
        return [...itemsOf(record, this.context, layer)][0] as Item;
      },
    };
  }
}

/** JSON turns an identity that is absent into null. */
function revived(item: Item): Item {
  return { ...item, identities: item.identities.map((key) => key ?? undefined) };
}
