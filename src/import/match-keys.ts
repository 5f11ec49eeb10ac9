/**
 * The shared matcher (`map/things/matcher.ts`) compares records, but a table row is not a record: it has a cell in
 * place of a point, and its stamp keeps only a hash of the exported name. So rows and places are both reduced to a
 * `MatchKey`, and the matcher is given a stand-in record for each key.
 */

import { nameKeyOf, typeKeyOf } from '../formats/csv/row-stamp.ts';
import { isUuid } from '../map/schema/uuid.ts';
import type { Cell } from '../map/space/geometry.ts';
import { type Clues, cluesOf } from '../map/things/identity.ts';
import { matchByClues, NONE, Pairing } from '../map/things/matcher.ts';
import { givenName } from '../map/things/naming.ts';
import type { WxxMap } from '../model/wxx-map.ts';
import type { PlaceRecord, PlaceRow } from './place-rows.ts';

/** The values that identify a place. */
export interface MatchKey {
  uuid: string | undefined;
  /** A hash of the name, or the empty string for a place without a name. */
  nameKey: string;
  /** A hash of the feature type. */
  typeKey: string;
  cell: Cell | undefined;
}

/** `sure` needs the same UUID, or the same name in the same cell. `likely` also accepts a unique name or cell alone. */
export type Certainty = 'sure' | 'likely';

export const ZERO_SHIFT: Cell = { column: 0, row: 0 };

export const shiftedCell = (cell: Cell | undefined, shift = ZERO_SHIFT): Cell | undefined =>
  cell && { column: cell.column + shift.column, row: cell.row + shift.row };

export function keyOfPlace(place: PlaceRecord, map: WxxMap): MatchKey {
  const feature = place.kind === 'feature' ? place : undefined;
  return {
    uuid: isUuid(feature?.uuid) ? feature.uuid : undefined,
    nameKey: nameKeyOf(givenName(place)),
    typeKey: typeKeyOf(feature?.type ?? ''),
    cell: map.cellOf(place),
  };
}

/** The key that a row's place has if the row's edits are applied already, as after an earlier import of this table. */
export function keyAfterEdits(row: PlaceRow, shift: Cell): MatchKey {
  const { uuid, stamp, edits, cell, cellState } = row;
  // A cell that the user wrote refers to the map as it is today. Only an exported cell moves with a resize.
  const isExportedCell = cellState === 'unedited' || cellState === 'maybeEdited';
  return {
    uuid,
    nameKey: stamp && edits.name === undefined ? stamp.nameKey : nameKeyOf(edits.name ?? ''),
    typeKey: stamp && edits.type === undefined ? stamp.typeKey : typeKeyOf(edits.type ?? ''),
    cell: isExportedCell ? shiftedCell(cell, shift) : cell,
  };
}

/** The key that a row's place had at the export. Where the row does not record that, its present values are used. */
export function keyBeforeEdits(row: PlaceRow, shift: Cell): MatchKey {
  const after = keyAfterEdits(row, shift);
  const { nameKey, typeKey } = row.stamp ?? after;
  return { ...after, nameKey, typeKey, cell: shiftedCell(row.exportedCell, shift) ?? after.cell };
}

function cluesOfKey(kind: PlaceRecord['kind'], { uuid, nameKey, typeKey, cell }: MatchKey): Clues {
  const location = cell && { x: cell.column, y: cell.row };
  if (kind === 'label') return cluesOf({ kind, text: nameKey, location });
  return cluesOf({ kind, uuid, type: typeKey, label: { text: nameKey }, location });
}

/** Matches two lists of keys of one kind. Each pair is an index into `left` and an index into `right`. */
export function pairKeys(
  kind: PlaceRecord['kind'],
  left: readonly MatchKey[],
  right: readonly MatchKey[],
  certainty: Certainty,
): [left: number, right: number][] {
  const pairing = new Pairing(left.length, right.length);
  const cluesIn = (keys: readonly MatchKey[]) => (index: number) => cluesOfKey(kind, keys[index] as MatchKey);
  matchByClues(pairing, cluesIn(left), cluesIn(right), certainty === 'sure' ? certainty : undefined);
  return [...pairing.later.entries()].filter(([, partner]) => partner !== NONE);
}
