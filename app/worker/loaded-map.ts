import {
  type FeatureLabel,
  type Layer,
  type MapRecord,
  readMap,
  type WarningOptions,
  type WxxMap,
} from 'wxx-streams';
import type { CellValues, Edits, LayerInfo, MapFile, Source, ThingEdit } from '../messages.ts';
import { bytesOf } from './streams.ts';
import { type Hideable, idOfName, idsOf } from './thing-ids.ts';

const TERRAIN_LAYERS = ['Terrain Land', 'Terrain Water'];

/** A thing as the file has it, and its place in one of the map's lists. */
export interface ThingSlot {
  id: string;
  original: Hideable;
  list: Hideable[];
  index: number;
}

/** The fog of a map's first view level. */
export function fogIn(records: Iterable<MapRecord>): CellValues {
  let fog = new Uint8Array();
  for (const record of records) {
    if (record.kind === 'tiles') fog = new Uint8Array((record.tilesWide ?? 0) * (record.tilesHigh ?? 0));
    if (record.kind === 'tileColumn') fog.set(record.gmOnly, record.column * record.gmOnly.length);
    if (record.kind === 'end' && record.name === 'tiles') break;
  }
  return fog;
}

export function withThingEdit<Part extends Hideable | FeatureLabel>(
  part: Part,
  edit: ThingEdit | undefined,
): Part {
  if (!edit) return part;
  // A flag that could not be read, such as `yes`, is among the unknown attributes, and would keep the thing secret.
  const { isGMOnly: _unreadable, ...others } = part.unknownAttributes ?? {};
  const unknownAttributes = Object.keys(others).length > 0 ? others : undefined;
  return { ...part, isGMOnly: edit.isGMOnly, mapLayer: edit.layer ?? part.mapLayer, unknownAttributes };
}

/** A whole map in memory, to which the page's edits are applied. */
export class LoadedMap {
  readonly map: WxxMap;
  readonly fogInFile: CellValues;
  #fog: CellValues;
  #slots: ThingSlot[] | undefined;
  #hasThingEdits = false;
  /** Each puts back a layer that was switched off. */
  #layerUndos: (() => void)[] = [];

  private constructor(map: WxxMap) {
    this.map = map;
    this.fogInFile = fogIn(map.records());
    this.#fog = this.fogInFile;
  }

  static async read(file: MapFile, options: WarningOptions = {}): Promise<LoadedMap> {
    return new LoadedMap(await readMap(bytesOf(file), options));
  }

  get slots(): ThingSlot[] {
    const lists: Hideable[][] = [this.map.features, this.map.labels, this.map.shapes];
    this.#slots ??= lists.flatMap((list) =>
      idsOf(list).map((id, index) => ({ id, original: list[index] as Hideable, list, index })),
    );
    return this.#slots;
  }

  /** Gives the map with these edits, in place of those that were applied before. */
  withEdits(edits: Edits | undefined): WxxMap {
    this.#setFog(edits?.fog ?? this.fogInFile);
    this.#editThings(edits?.things ?? {});
    this.#switchOff(edits?.layersOff ?? []);
    return this.map;
  }

  #setFog(fog: CellValues): void {
    const { rows } = this.map;
    for (let index = 0; index < fog.length; index++) {
      if (fog[index] !== this.#fog[index])
        this.map.setTile(Math.floor(index / rows), index % rows, { gmOnly: fog[index] === 1 });
    }
    this.#fog = fog;
  }

  #editThings(edits: Edits['things']): void {
    const hasEdits = Object.keys(edits).length > 0;
    if (!hasEdits && !this.#hasThingEdits) return;
    this.#hasThingEdits = hasEdits;
    for (const { id, original, list, index } of this.slots) {
      const thing = withThingEdit(original, edits[id]);
      const nameEdit = edits[idOfName(id)];
      const hasNameEdit = nameEdit && thing.kind === 'feature';
      list[index] =
        hasNameEdit && thing.label ? { ...thing, label: withThingEdit(thing.label, nameEdit) } : thing;
    }
  }

  #switchOff(names: readonly string[]): void {
    const { layers } = this.map;
    for (const undo of this.#layerUndos.splice(0)) undo();
    for (const name of names) {
      const listed = layers.find((layer) => layer.name === name);
      // Some generators do not list the application's own layers.
      const layer: Layer = listed ?? { kind: 'layer', name };
      const { isVisible } = layer;
      if (!listed) layers.push(layer);
      layer.isVisible = false;
      this.#layerUndos.push(() =>
        listed ? Object.assign(layer, { isVisible }) : layers.splice(layers.indexOf(layer), 1),
      );
    }
  }
}

export async function mapOf({ file, edits }: Source, options?: WarningOptions): Promise<WxxMap> {
  return (await LoadedMap.read(file, options)).withEdits(edits);
}

/** The layers that have anything on them, from the top one down. */
export function layersOf(map: WxxMap): LayerInfo[] {
  const used = new Set<string | undefined>(TERRAIN_LAYERS);
  for (const list of [map.features, map.labels, map.shapes, map.extraTerrain])
    for (const thing of list) used.add(map.layerOf(thing));
  for (const { label } of map.features) if (label?.text) used.add(label.mapLayer);
  const names = new Set([...map.layers.map(({ name }) => name).filter((name) => used.has(name)), ...used]);
  return [...names].flatMap((name) => {
    if (!name) return [];
    const namesakes = map.layers.filter((layer) => layer.name === name);
    const isVisible = namesakes.every((layer) => layer.isVisible !== false && layer.opacity !== 0);
    const reason = map.whySecret({ kind: 'label', mapLayer: name });
    const isPublic = reason !== 'on a hidden layer' && reason !== 'on a missing layer';
    return { name, isVisible, canHideFromPlayers: isPublic && !TERRAIN_LAYERS.includes(name) };
  });
}
