/**
 * Fog must not cut a name, an icon or a door that players can see. So those near the fog are lifted out of their
 * layer, and drawn after the fog. A secret is never lifted, and neither is what a higher layer covers.
 */

import type { Point } from '../../map/schema/values.ts';
import type { Frame } from '../frame.ts';
import { boxAround, rotatedSize } from '../path-data.ts';
import type { Steps } from '../pen.ts';
import type { Scene } from '../scene.ts';
import { type Item, ItemList } from './item-list.ts';
import { type LabelItem, type LabelLook, type Labels, sizeOfLabel } from './labels.ts';
import type { LetteredLayer } from './layer-contents.ts';
import type { MarkerLook } from './markers.ts';

/** What was lifted out of one layer. */
export type Lifted = Omit<LetteredLayer, 'isCovered'>;

export function* liftAboveFog(
  scene: Scene,
  frame: Frame,
  labels: Labels,
  layersBelowFog: readonly LetteredLayer[],
): Generator<void, Lifted[]> {
  const all: Lifted[] = [];
  for (const { layer, isCovered, ...from } of layersBelowFog) {
    const lifted: Lifted = { layer, markers: new ItemList(), labels: new Map() };
    yield* moveItems(from.markers, lifted.markers, frame, (marker) => {
      const { isIcon, isSecret } = marker.look;
      return isIcon && !isSecret && reachesFog(marker, scene, frame) && !isCovered(marker);
    });
    for (const [ownLayer, fromList] of from.labels) {
      const list = new ItemList<LabelLook>();
      yield* moveItems(fromList, list, frame, (label) => {
        const center = labels.centerOf(label);
        return !label.look.isSecret && isNearFog(label, center, scene, frame) && !isCovered(center);
      });
      if (list.length > 0) lifted.labels.set(ownLayer, list);
    }
    if (lifted.markers.length > 0 || lifted.labels.size > 0) all.push(lifted);
  }
  return all;
}

function moveItems<Look>(
  from: ItemList<Look>,
  to: ItemList<Look>,
  frame: Frame,
  isWanted: (item: Item<Look>) => boolean,
): Steps {
  return from.eachIn(frame.box, (item, index) => {
    if (!isWanted(item)) return;
    to.add(item);
    from.remove(index);
  });
}

/** Tries eight points around a marker. */
function reachesFog({ x, y, look }: Item<MarkerLook>, scene: Scene, frame: Frame): boolean {
  for (let angle = 0; angle < 2 * Math.PI; angle += Math.PI / 4) {
    const point = { x: x + look.halfSize.x * Math.cos(angle), y: y + look.halfSize.y * Math.sin(angle) };
    if (scene.isFogged(frame.cellAt(point))) return true;
  }
  return false;
}

/** The width of text is only an estimate, so this checks a box 1.5 times the label's size, and one cell more. */
function isNearFog({ text, look }: LabelItem, center: Point, scene: Scene, frame: Frame): boolean {
  const { width, height } = rotatedSize(sizeOfLabel(text, look), look.rotation);
  const { columns, rows } = frame.cellsIn(boxAround(center, { x: 0.75 * width, y: 0.75 * height }));
  for (let column = columns.from; column < columns.to; column++) {
    for (let row = rows.from; row < rows.to; row++) if (scene.isFogged({ column, row })) return true;
  }
  return false;
}
