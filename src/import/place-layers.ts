import { STANDARD_LAYERS } from '../map/schema/structure.ts';
import type { WxxMap } from '../model/wxx-map.ts';
import { knownSpelling } from './import-target.ts';

export interface UsedLayer {
  /** The name as the map spells it. */
  name: string;
  /** Set if the map lacked the layer, and it is not one of the application's own. */
  addedAs?: 'visible' | 'hidden';
}

/** The layers that the map's things and the labels of its features say they are on, whether the map has them or not. */
function layersInUse(map: WxxMap): string[] {
  const things = [...map.features, ...map.extraTerrain, ...map.labels, ...map.shapes];
  const names = [
    ...things.map((thing) => map.layerOf(thing)),
    ...map.features.map(({ label }) => label?.mapLayer),
  ];
  return [...new Set(names)].filter((name) => name !== undefined);
}

/**
 * Finds the layer that a row names, in any letter case, and adds it to the map if the map lacks it. Things that are on
 * a missing layer are secret. So if some already name this layer, it is added hidden, which keeps them secret.
 */
export function useLayer(map: WxxMap, given: string): UsedLayer {
  const listed = map.layers.map(({ name = '' }) => name);
  const spelled = knownSpelling(given, [...listed, ...STANDARD_LAYERS]);
  if (listed.includes(spelled) || STANDARD_LAYERS.includes(spelled)) {
    map.ensureLayer(spelled);
    return { name: spelled };
  }
  const inUse = layersInUse(map);
  const name = knownSpelling(given, inUse);
  const isHidden = inUse.includes(name);
  map.ensureLayer(name);
  for (const layer of map.layers) if (layer.name === name) layer.isVisible = !isHidden;
  return { name, addedAs: isHidden ? 'hidden' : 'visible' };
}
