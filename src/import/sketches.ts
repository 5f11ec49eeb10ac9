/**
 * The matcher pairs records, and a row is none: it has a cell in place of a point, and its stamp has only a key for
 * the name. So rows and places are both reduced to sketches, and the matcher is shown a record of each sketch.
 */

import { nameKeyOf, typeKeyOf } from '../formats/csv/row-stamp.ts';
import type { Feature, Label } from '../map/schema/records.ts';
import { isUuid } from '../map/schema/uuid.ts';
import type { Cell } from '../map/space/geometry.ts';
import { type Clues, cluesOf } from '../map/things/identity.ts';
import { matchByClues, NONE, Pairing } from '../map/things/matcher.ts';
import { givenName } from '../map/things/naming.ts';
import type { WxxMap } from '../model/wxx-map.ts';

export type Place = Feature | Label;

export interface Sketch {
  uuid: string | undefined;
  nameKey: string;
  typeKey: string;
  cell: Cell | undefined;
}

export function sketchOf(place: Place, map: WxxMap): Sketch {
  const feature = place.kind === 'feature' ? place : undefined;
  return {
    uuid: isUuid(feature?.uuid) ? feature.uuid : undefined,
    nameKey: nameKeyOf(givenName(place)),
    typeKey: typeKeyOf(feature?.type ?? ''),
    cell: map.cellOf(place),
  };
}

function cluesOfSketch(kind: Place['kind'], { uuid, nameKey, typeKey, cell }: Sketch): Clues {
  const location = cell && { x: cell.column, y: cell.row };
  if (kind === 'label') return cluesOf({ kind, text: nameKey, location });
  return cluesOf({ kind, uuid, type: typeKey, label: { text: nameKey }, location });
}

/** The pairs that the matcher finds between two lists of one kind, by their places in the lists. */
export function pairSketches(
  kind: Place['kind'],
  left: readonly Sketch[],
  right: readonly Sketch[],
  clues: 'sure' | 'likely',
): [left: number, right: number][] {
  const pairing = new Pairing(left.length, right.length);
  const cluesIn = (list: readonly Sketch[]) => (index: number) => cluesOfSketch(kind, list[index] as Sketch);
  matchByClues(pairing, cluesIn(left), cluesIn(right), clues === 'sure' ? clues : undefined);
  return [...pairing.later.entries()].filter(([, partner]) => partner !== NONE);
}
