import { type WarningOptions, WxxError } from '../core/error.ts';
import { quote } from '../core/wording.ts';
import { CellFinder, type CellName } from '../map/context/cell-finder.ts';
import type { ExtraTerrain, Feature, Label, Note, Shape, TilesRecord } from '../map/schema/records.ts';
import type { Point } from '../map/schema/values.ts';
import { type Cell, type CellArguments, compareCells, type Geometry, HALF } from '../map/space/geometry.ts';
import { HexNumbers } from '../map/space/hex-numbers.ts';
import { isPlaced, type PlacedRecord, placeRulesOf } from '../map/things/kinds.ts';
import { type Fog, levelHolding } from '../map/things/levels.ts';
import { anchorCell, anchorOf, parentOf } from '../map/things/placement.ts';
import { cellsOfShape, touchesCell } from '../map/things/shape-cells.ts';
import { type SecretReason, Things } from '../map/things/things.ts';
import type { Tile } from '../map/tiles/tile.ts';
import { CellIndex } from './cell-index.ts';
import type { LayerUser } from './layer-links.ts';
import { LISTS, MapRecords, type Skeleton } from './map-records.ts';
import type { Place } from './new-things.ts';
import type { TileStore } from './tile-store.ts';
import { withTile } from './write-through.ts';

/** What stands on a map. */
export type Thing = Feature | Label | Shape | Note;

/** All that is in a cell. The records are the map's own. The lists are not, so use `addFeature`, `move` and `remove`. */
export interface CellContents extends Cell {
  /** As the application prints it. */
  number: string;
  /** Assigning to its fields changes the map. */
  tile: Tile;
  features: Feature[];
  labels: Label[];
  shapes: Shape[];
  /** Those of the cell's features, wherever they are pinned, and those that stand here by themselves. */
  notes: Note[];
  extraTerrain: ExtraTerrain[];
}

export function checkThing<T extends PlacedRecord>(thing: T): T {
  if (thing?.kind && isPlaced(thing)) return thing;
  const reason = `Expected a feature, a label, a shape, a note or extra terrain, but got ${quote(thing)}`;
  throw new WxxError('INVALID_ARGUMENT', reason);
}

/** The cell that the arguments of `hexNumber` mean. A column and a row need no geometry, which a stream may not know yet. */
export function cellIn([first, row]: CellArguments, map: { geometry: Geometry }): Cell {
  return typeof first === 'number' && row !== undefined
    ? { column: first, row }
    : map.geometry.pointToCell(first as Cell);
}

/** A loop over `cells()` that has not ended. */
interface Loop {
  index: CellIndex;
  /** Where each thing stood in its list when the index was made. */
  positions: Map<PlacedRecord, number>;
  current?: CellContents;
  /** How many things the index holds. If the lists hold another number, the program has changed them directly. */
  count: number;
}

interface StoredLevel {
  name: string | undefined;
  tiles: TilesRecord;
  store?: TileStore;
}

/** The part of a map in memory that says where things are. */
export class MapPlaces extends MapRecords {
  readonly #levels: StoredLevel[] = [];
  readonly #loops = new Set<Loop>();

  /** @internal */
  constructor(skeleton: Skeleton, options: WarningOptions) {
    super(skeleton, options);
    for (const item of skeleton) {
      if ('store' in item) Object.assign(this.#levels.at(-1) ?? {}, { store: item.store });
      else if (item.kind === 'tiles') this.#levels.push({ name: item.viewLevel, tiles: item });
    }
  }

  /** The number that the application prints in a cell, such as `014.028`. */
  hexNumber(cell: Cell | Point): string;
  /** A thing that has no cell has no number. */
  hexNumber(cell: Cell | undefined): string | undefined;
  hexNumber(...place: CellArguments): string;
  hexNumber(...place: CellArguments | [Cell | Point | undefined]): string | undefined {
    return place[0] === undefined
      ? undefined
      : new HexNumbers(this.grid).format(cellIn(place as CellArguments, this));
  }

  /** The cell that a printed number, a place's name or `COLUMN,ROW` means. One that is unknown, ambiguous or off the map is an error. */
  findCell(name: CellName): Cell {
    if (typeof name !== 'string' && this.geometry.contains(name)) return this.geometry.pointToCell(name);
    const finder = new CellFinder([name]);
    const first: TilesRecord = {
      ...this.#levels[0]?.tiles,
      kind: 'tiles',
      tilesWide: this.columns,
      tilesHigh: this.rows,
    };
    for (const record of [this.header, this.grid, first, ...this.#levels.slice(1).map(({ tiles }) => tiles)])
      finder.push(record);
    for (const list of finder.done ? [] : [this.features, this.labels])
      for (const record of list) finder.push(record);
    return finder.findOnMap(name);
  }

  /**
   * The cell that a thing stands in, which may be off the map. A shape is where it starts, and a note is where its
   * feature is. A thing of another view level has none.
   */
  cellOf(thing: Thing | ExtraTerrain): Cell | undefined {
    const standing = this.#standingFor(checkThing(thing));
    return this.#isOnFirstLevel(standing) ? anchorCell(standing, this.geometry.orientation) : undefined;
  }

  /** The cells on the map that a shape passes through, or whose centre its fill covers. Any other thing has one at most. */
  cellsOf(thing: Thing | ExtraTerrain): Cell[] {
    if (thing?.kind === 'shape') return this.#isOnFirstLevel(thing) ? cellsOfShape(thing, this.geometry) : [];
    const cell = this.cellOf(thing);
    return cell && this.geometry.contains(cell.column, cell.row) ? [cell] : [];
  }

  /** The name of the layer that a thing lies on, even if that layer has just been renamed. A note has none. */
  layerOf(thing: Thing | ExtraTerrain): string | undefined {
    checkThing(thing);
    if (thing.kind === 'extraTerrain') return this.#asSaved(this.enclosureOf(thing)).name;
    return placeRulesOf(thing).layer(this.#asSaved(thing), undefined);
  }

  /** Whether `player` takes a thing out: by its flag, its layer or fog, or because its feature goes. */
  isSecret(thing: Thing | ExtraTerrain): boolean {
    return this.whySecret(thing) !== undefined;
  }

  /** Why `player` takes a thing out, in the words that it prints. */
  whySecret(thing: Thing | ExtraTerrain): SecretReason | undefined {
    return this.#thingsAround(thing).whySecret(this.#asSaved(thing), this.layerOf(thing));
  }

  /** @internal What a table says in its `gmOnly`, which counts a secret name too. */
  isGmOnly(thing: Thing): boolean {
    return this.#thingsAround(thing).isGmOnly(this.#asSaved(thing));
  }

  #asSaved<T extends PlacedRecord | LayerUser>(record: T): T {
    return this.references?.asSaved(record) ?? record;
  }

  /** A `Things`, as the stages use, that has seen just the parts of the map that decide whether this thing is secret. */
  #thingsAround(thing: PlacedRecord): Things {
    const things = new Things();
    for (const record of [this.header, ...this.layers]) things.see(record);
    for (const { tiles, store } of this.#levels) things.addLevel(tiles, store && fogIn(store));
    // The note's feature may have been given another UUID.
    if (parentOf(checkThing(thing)) && !this.featureWith(parentOf(thing))) this.references?.followUuids();
    const parent = this.featureWith(parentOf(thing));
    if (parent) things.see(this.#asSaved(parent));
    return things;
  }

  /** All that is in a cell. It looks at every thing on the map, so for many cells use `cells()`. */
  at(place: Place): CellContents {
    const cell = this.findCell(place as CellName);
    for (const loop of this.#loops) if (loop.current === place) return this.#visit(loop, cell);
    const center = this.geometry.cellToPoint(cell);
    const isHere = (thing: PlacedRecord): boolean => {
      if (thing.kind === 'shape')
        return touchesCell(thing, this.geometry, cell) && this.#isOnFirstLevel(thing);
      const point = anchorOf(this.#standingFor(thing));
      if (!point || Math.abs(point.x - center.x) > HALF || Math.abs(point.y - center.y) > HALF) return false;
      const own = this.cellOf(thing);
      return own !== undefined && compareCells(own, cell) === 0;
    };
    return this.#contents(
      cell,
      this.#lists().flatMap((list) => list.filter(isHere)),
    );
  }

  /**
   * Every cell with all that is in it, by column and then by row, in time that grows with the map and not with its
   * square. The loop may change the map, and gives a thing only in the cell that it is in then. A thing that you put
   * elsewhere by hand, and not with `move`, may be missed there, unless it was in the cell at hand. A shape that you
   * change by hand stays in its old cells.
   */
  *cells(): IterableIterator<CellContents> {
    const loop = this.#indexed();
    this.#loops.add(loop);
    try {
      for (let column = 0; column < this.columns; column++) {
        for (let row = 0; row < this.rows; row++) {
          const contents = this.#visit(loop, { column, row });
          loop.current = contents;
          yield contents;
        }
      }
    } finally {
      this.#loops.delete(loop);
    }
  }

  /** @internal Tells the loops over `cells()` that are under way. */
  changed(thing: PlacedRecord, how: 'added' | 'moved' | 'removed'): void {
    for (const loop of this.#loops) {
      if (how === 'removed') loop.index.delete(thing);
      else loop.index.put(thing);
      loop.count += { added: 1, moved: 0, removed: -1 }[how];
    }
  }

  #lists(): PlacedRecord[][] {
    return [this.features, this.extraTerrain, this.labels, this.shapes, this.notes];
  }

  #count(): number {
    return this.#lists().reduce((count, list) => count + list.length, 0);
  }

  #indexed(): Loop {
    const index = new CellIndex(this.rows, (thing) => this.cellsOf(thing));
    const positions = new Map<PlacedRecord, number>();
    for (const list of this.#lists()) {
      list.forEach((thing, at) => {
        index.put(thing);
        positions.set(thing, at);
      });
    }
    return { index, positions, count: this.#count() };
  }

  /** The contents of a cell. The index is first corrected for what the loop's body changed without calling a method. */
  #visit(loop: Loop, cell: Cell): CellContents {
    const near = [...(loop.current ? loop.index.at(loop.current) : []), ...loop.index.at(cell)];
    if (loop.count !== this.#count() || !near.every((thing) => this.#isListed(thing, loop)))
      Object.assign(loop, this.#indexed());
    else for (const thing of near) if (thing.kind !== 'shape') loop.index.put(thing);
    return this.#contents(cell, loop.index.at(cell));
  }

  /** Whether a thing is still in its list. The search goes back from its old position, since removals only move it forward. */
  #isListed(thing: PlacedRecord, { positions }: Loop): boolean {
    const list: PlacedRecord[] = this[LISTS[thing.kind]];
    return list.lastIndexOf(thing, positions.get(thing) ?? -1) >= 0 || list.includes(thing);
  }

  #contents(cell: Cell, things: readonly PlacedRecord[]): CellContents {
    const { column, row } = cell;
    const lists = { features: [], labels: [], shapes: [], notes: [], extraTerrain: [] };
    const contents: CellContents = withTile(
      { column, row, number: this.hexNumber(column, row), ...lists },
      { read: () => this.getTile(column, row), write: (changes) => this.setTile(column, row, changes) },
    );
    for (const thing of things) (contents[LISTS[thing.kind]] as PlacedRecord[]).push(thing);
    return contents;
  }

  /** The record whose position counts: a note's feature, if that has one. */
  #standingFor(thing: PlacedRecord): PlacedRecord {
    const parent = this.featureWith(parentOf(thing));
    return parent && anchorOf(parent) ? parent : thing;
  }

  #isOnFirstLevel(thing: PlacedRecord): boolean {
    return levelHolding(this.#levels, thing) === this.#levels[0];
  }
}

function fogIn(store: TileStore): Fog {
  return { size: store.columns * store.rows, has: (column, row) => store.get('gmOnly', column, row) === 1 };
}
