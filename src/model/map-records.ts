import { isAlike } from '../core/alike.ts';
import { run } from '../core/codec.ts';
import type { WarningOptions } from '../core/error.ts';
import { increment } from '../core/wording.ts';
import { Defaults } from '../map/schema/defaults.ts';
import { RECORDS } from '../map/schema/elements.ts';
import type {
  ExtraTerrain,
  ExtraTerrainLayerRecord,
  Feature,
  Grid,
  HeaderRecord,
  Label,
  LabelStyle,
  Layer,
  Lore,
  MapRecord,
  Note,
  RecordOf,
  Shape,
  ShapeStyle,
  TerrainTableRecord,
} from '../map/schema/records.ts';
import { eraOf } from '../map/schema/versions.ts';
import { anchorOf, parentOf } from '../map/things/placement.ts';
import { TerrainTable } from '../map/tiles/terrain-table.ts';
import { addToSections, type Insertions } from '../map/write/add-to-sections.ts';
import { ExtraLayers } from './extra-layers.ts';
import { identityOf, type MapReferences } from './map-references.ts';
import { MapTiles } from './map-tiles.ts';
import { ownCopy } from './own-copy.ts';
import { EXTRA_LAYER } from './thing-maker.ts';
import { TileStore } from './tile-store.ts';

/** Columns that follow each other in the file, from `from` up to but not including `to`. */
export interface ColumnRun {
  store: TileStore;
  from: number;
  to: number;
}

/** A map's records in order, with runs in place of its tile columns. */
export type Skeleton = readonly (MapRecord | ColumnRun)[];

/** The list that a whole map keeps each of these kinds in. */
export const LISTS = {
  layer: 'layers',
  feature: 'features',
  extraTerrain: 'extraTerrain',
  label: 'labels',
  shape: 'shapes',
  note: 'notes',
  lore: 'lore',
  labelStyle: 'labelStyles',
  shapeStyle: 'shapeStyles',
} as const;

type ListName = (typeof LISTS)[keyof typeof LISTS];

/** A record that a whole map keeps in a list, and that can therefore be removed. */
export type ListedRecord = RecordOf<keyof typeof LISTS>;

export function isListed(record: MapRecord): record is ListedRecord {
  return Object.hasOwn(LISTS, record?.kind);
}

export function allOf<Kind extends MapRecord['kind']>(skeleton: Skeleton, kind: Kind): RecordOf<Kind>[] {
  return skeleton.filter((item): item is RecordOf<Kind> => 'kind' in item && item.kind === kind);
}

/** The part of a map in memory that is its lists, and the way back from them to records. */
export class MapRecords extends MapTiles {
  /** The grid, with the settings of the printed numbers. A map that has none gets one if this is changed. */
  readonly grid: Grid;
  readonly layers: Layer[];
  readonly features: Feature[];
  /** Tiles on layers of their own. `layerOf` says which. */
  readonly extraTerrain: ExtraTerrain[] = [];
  /** The free labels. A feature holds its own. */
  readonly labels: Label[];
  readonly shapes: Shape[];
  readonly notes: Note[];
  readonly lore: Lore[];
  readonly labelStyles: LabelStyle[];
  readonly shapeStyles: ShapeStyle[];
  /** @internal Absent in a map that one of our tools fills, which sees to the references itself. */
  references: MapReferences | undefined;
  readonly #skeleton: Skeleton;
  /** The records that `header` and `grid` were at first. A program may put others in their place. */
  readonly #first: { header: HeaderRecord; grid: Grid };
  /** In a map that had no grid, a copy of the one that it was given. It is written only if it is changed. */
  readonly #untouchedGrid: Grid | undefined;
  readonly #table: TerrainTableRecord | undefined;
  readonly #terrain: TerrainTable;
  /** The record that encloses each tile of extra terrain, by the tile or by its source, which copies share. */
  readonly #enclosures = new WeakMap<object, ExtraTerrainLayerRecord>();
  /** Where each UUID stood in `features` when we last looked. */
  #featureAt = new Map<string | undefined, number>();

  /** @internal */
  constructor(skeleton: Skeleton, options: WarningOptions) {
    const table = tableOfTiles(skeleton);
    const terrain = new TerrainTable(table?.entries);
    const tiles = skeleton.find((item) => 'store' in item)?.store ?? new TileStore(0, 0);
    super(allOf(skeleton, 'header')[0] as HeaderRecord, tiles, terrain, options);
    this.#skeleton = skeleton;
    this.#table = table;
    this.#terrain = terrain;
    const [grid] = allOf(skeleton, 'grid');
    this.grid = grid ?? usualGrid(this.header);
    this.#first = { header: this.header, grid: this.grid };
    this.#untouchedGrid = grid ? undefined : ownCopy(this.grid);
    this.layers = allOf(skeleton, 'layer');
    this.features = allOf(skeleton, 'feature');
    this.labels = allOf(skeleton, 'label');
    this.shapes = allOf(skeleton, 'shape');
    this.notes = allOf(skeleton, 'note');
    this.lore = allOf(skeleton, 'lore');
    this.labelStyles = allOf(skeleton, 'labelStyle');
    this.shapeStyles = allOf(skeleton, 'shapeStyle');
    let enclosure: ExtraTerrainLayerRecord = { kind: 'extraTerrainLayer' };
    for (const item of skeleton) {
      if ('store' in item) continue;
      if (item.kind === 'extraTerrainLayer') enclosure = item;
      if (item.kind !== 'extraTerrain') continue;
      this.extraTerrain.push(item);
      this.#enclosures.set(identityOf(item), enclosure);
    }
  }

  /** Every record, in the order of the file. Tile columns are copies; the others are the map's own. */
  records(): Iterable<MapRecord> {
    this.references?.followAll();
    // The records of each list fill the slots that their kind had in the file. Any more go to the end of the section.
    const places = new Map<string, number>();
    for (const item of this.#skeleton)
      if ('kind' in item && isListed(item)) increment(places, this.#queueOf(item));
    const queues = new Map<string, MapRecord[]>();
    const insertions: Insertions = {};
    for (const [kind, name] of Object.entries(LISTS) as [ListedRecord['kind'], ListName][]) {
      if (kind === 'extraTerrain') continue;
      const list = this[name].map((record) => this.asWritten(record));
      const rest = list.splice(places.get(kind) ?? 0);
      queues.set(kind, list);
      insertions[kind === 'layer' ? 'maplayer' : RECORDS[kind].parent] = () => rest;
    }
    const extraLayers = new ExtraLayers();
    for (const tile of this.extraTerrain) {
      const name = this.#queueOf(tile);
      const queue = queues.get(name) ?? [];
      queues.set(name, queue);
      if (queue.length < (places.get(name) ?? 0)) queue.push(tile);
      else extraLayers.add(this.extraLayerOf(tile), tile);
    }
    insertions.extraTerrain = () => extraLayers.newLayers();
    if (this.#untouchedGrid && !isAlike(this.#untouchedGrid, this.grid))
      insertions.gridandnumbering = () => [this.grid];
    return run(addToSections(insertions), this.#walk(queues, extraLayers));
  }

  /** @internal A record of one of the lists, as `records` gives it. */
  asWritten(record: ListedRecord): ListedRecord {
    return record?.kind === 'note' ? this.pinned(record) : record;
  }

  /** @internal The record that encloses a tile of extra terrain, and names its layer. */
  enclosureOf(tile: ExtraTerrain): ExtraTerrainLayerRecord {
    const known = this.#enclosures.get(tile) ?? this.#enclosures.get(identityOf(tile));
    return known ?? { kind: 'extraTerrainLayer', name: EXTRA_LAYER };
  }

  /** @internal */
  extraLayerOf(tile: ExtraTerrain): string | undefined {
    return this.enclosureOf(tile).name;
  }

  /** @internal */
  putOnLayer(tile: ExtraTerrain, name: string | undefined): ExtraTerrain {
    this.#enclosures.set(tile, { kind: 'extraTerrainLayer', name });
    return tile;
  }

  /** @internal The first feature that has this UUID. */
  featureWith(uuid: string | undefined): Feature | undefined {
    if (uuid === undefined) return undefined;
    const remembered = this.features[this.#featureAt.get(uuid) ?? -1];
    if (remembered?.uuid === uuid) return remembered;
    const found = this.features.find((feature) => feature.uuid === uuid);
    // Listed from the last, so that the first of two with one UUID stays.
    if (found) this.#featureAt = new Map(this.features.map(({ uuid }, at) => [uuid, at] as const).reverse());
    return found;
  }

  /** @internal A new note that names a parent and has no place, as a copy at that parent's place. Any other note as it is. */
  pinned(note: Note): Note {
    const parent = note.source || anchorOf(note) ? undefined : this.featureWith(parentOf(note));
    return parent?.location ? { ...note, location: { ...parent.location } } : note;
  }

  /** Extra terrain has a queue for each layer. */
  #queueOf(record: MapRecord): string {
    return record.kind === 'extraTerrain' ? `extraTerrain ${this.extraLayerOf(record)}` : record.kind;
  }

  *#walk(queues: Map<string, MapRecord[]>, extraLayers: ExtraLayers): Generator<MapRecord> {
    const next = new Map(Array.from(queues, ([name, queue]) => [name, queue.values()]));
    for (const item of this.#skeleton) {
      if ('store' in item) {
        for (let column = item.from; column < item.to; column++) yield item.store.load(column);
      } else if (item === this.#table) yield { ...item, entries: [...this.#terrain.entries] };
      else if (item === this.#first.header) yield this.header;
      else if (item === this.#first.grid) yield this.grid;
      else {
        yield* extraLayers.before(item);
        const record = isListed(item) ? next.get(this.#queueOf(item))?.next().value : item;
        if (record) yield record;
      }
    }
  }
}

/** Where a file has several terrain tables, its tiles are read with the last one before them. */
function tableOfTiles(skeleton: Skeleton): TerrainTableRecord | undefined {
  const tilesAt = skeleton.findIndex((item) => 'store' in item);
  const beforeTiles = tilesAt < 0 ? skeleton : skeleton.slice(0, tilesAt);
  return allOf(beforeTiles, 'terrainTable').at(-1) ?? allOf(skeleton, 'terrainTable')[0];
}

function usualGrid(header: HeaderRecord): Grid {
  const defaults = new Defaults();
  defaults.era = eraOf(header);
  return ownCopy({ ...defaults.complete(RECORDS.grid, {}), kind: 'grid' });
}
