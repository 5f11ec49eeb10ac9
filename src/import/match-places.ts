/**
 * Decides which feature or label of the map each row of a table refers to. A row that gets no match is a new place,
 * or one that has been deleted. The surest evidence is used first, and each step sees only what is still unmatched:
 *
 * 1. `detectShift` (`detect-shift.ts`) finds out whether a resize has moved all places since the export.
 * 2. `matchByUuid`.
 * 3. `matchUneditedRows`: exported rows whose name, type and cell the user has left alone.
 * 4. `matchEditedRows`: the other exported rows, by their old values or their new ones.
 * 5. `matchByNameAndCell`: any row, such as one that the user has typed.
 * 6. `matchByNameOrCell`: exported places without a UUID that have been renamed or moved.
 * 7. `matchByType`: a guess, for an old export in which a place has been both renamed and moved.
 *
 * `match-keys.ts` says what is compared, and `place-index.ts` runs the queries. `place-rows.ts` explains stamps.
 */

import type { Cell } from '../map/space/geometry.ts';
import type { WxxMap } from '../model/wxx-map.ts';
import { detectShift } from './detect-shift.ts';
import { keyAfterEdits, keyBeforeEdits, type MatchKey, ZERO_SHIFT } from './match-keys.ts';
import { PlaceIndex, type PlaceQuery, type PlacesByRow } from './place-index.ts';
import type { PlaceRow } from './place-rows.ts';
import { isUnstampedExport, type TableLayout } from './table-layout.ts';

export interface PlaceMatches {
  places: PlacesByRow;
  /** The rows that were matched by their type alone. */
  guessed: PlaceRow[];
  /** How far a resize has moved the map's places since the export, if it has. */
  shift: Cell | undefined;
}

/** What every step is given. */
interface MatchInput {
  index: PlaceIndex;
  rows: readonly PlaceRow[];
  layout: TableLayout;
  shift: Cell;
}

export function matchPlaces(map: WxxMap, tableRows: readonly PlaceRow[], layout: TableLayout): PlaceMatches {
  const index = new PlaceIndex(map);
  const rows = inExportOrder(tableRows);
  const shift = detectShift(index, rows, layout);
  const input: MatchInput = { index, rows, layout, shift: shift ?? ZERO_SHIFT };

  let matched = matchByUuid(input);
  matched = matchUneditedRows(input, matched);
  matched = matchEditedRows(input, matched);
  matched = matchByNameAndCell(input, matched);
  matched = matchByNameOrCell(input, matched);
  const places = matchByType(input, matched);
  return { places, guessed: [...places.keys()].filter((row) => !matched.has(row)), shift };
}

/** Restores the export's order, because places with equal keys are paired in order. Rows without a stamp go last. */
function inExportOrder(rows: readonly PlaceRow[]): PlaceRow[] {
  const serialOf = ({ stamp }: PlaceRow): number => stamp?.serial ?? Number.MAX_VALUE;
  return rows.toSorted((a, b) => serialOf(a) - serialOf(b));
}

/** No name has this hash, so a key that holds it can match only by its UUID. */
const UNMATCHABLE_NAME = 'by UUID only';

function matchByUuid({ index, rows, shift }: MatchInput): PlacesByRow {
  return index.match(new Map(), {
    rows: rows.filter(({ uuid }) => uuid),
    rowKey: (row) => ({ ...keyBeforeEdits(row, shift), nameKey: UNMATCHABLE_NAME }),
  });
}

function matchUneditedRows({ index, rows, shift }: MatchInput, matched: PlacesByRow): PlacesByRow {
  const hasEditedKey = ({ edits, cellState }: PlaceRow): boolean =>
    cellState === 'edited' || edits.name !== undefined || edits.type !== undefined;
  return index.match(matched, {
    rows: rows.filter((row) => row.stamp && !hasEditedKey(row)),
    rowKey: (row) => keyBeforeEdits(row, shift),
  });
}

/**
 * One row may take the name and cell that another row gives up. Which place belongs to which row then depends on
 * whether this table has been imported before. Both cases are tried, and the one that matches more rows goes first.
 */
function matchEditedRows({ index, rows, shift }: MatchInput, matched: PlacesByRow): PlacesByRow {
  const stamped = rows.filter(({ stamp }) => stamp);
  const byOldValues: PlaceQuery = { rows: stamped, rowKey: (row) => keyBeforeEdits(row, shift) };
  const byNewValues: PlaceQuery = { rows: stamped, rowKey: (row) => keyAfterEdits(row, shift) };
  const [oldMatches, newMatches] = [index.match(matched, byOldValues), index.match(matched, byNewValues)];
  const wasImportedBefore = newMatches.size >= oldMatches.size;
  return wasImportedBefore ? index.match(newMatches, byOldValues) : index.match(oldMatches, byNewValues);
}

function matchByNameAndCell({ index, rows, shift }: MatchInput, matched: PlacesByRow): PlacesByRow {
  return index.match(matched, { rows, rowKey: (row) => keyAfterEdits(row, shift) });
}

/** Only for rows that were exported from this map. A typed row that shares just a name with a place is a new place. */
function matchByNameOrCell({ index, rows, layout, shift }: MatchInput, matched: PlacesByRow): PlacesByRow {
  const stampsAreOfThisMap = [...matched.keys()].some(({ stamp }) => stamp);
  const looksLikeOldExport = layout.fields.has('uuid') && !layout.fields.has('exported');
  const exportedRows = rows.filter(
    ({ uuid, stamp }) => !uuid && (stamp ? stampsAreOfThisMap : looksLikeOldExport),
  );
  const queries = [keyBeforeEdits, keyAfterEdits].map(
    (keyOf): PlaceQuery => ({
      rows: exportedRows,
      rowKey: (row) => keyOf(row, shift),
      placeKey: (key) => (key.uuid ? undefined : key),
      certainty: 'likely',
    }),
  );
  return index.match(matched, ...queries);
}

/**
 * In an export without stamps, a place that was both renamed and moved has only its type in common with its row. That
 * is accepted for a place without a name, and for any place if the table has at least as many rows as the map has places.
 */
function matchByType({ index, rows, layout }: MatchInput, matched: PlacesByRow): PlacesByRow {
  if (!isUnstampedExport(layout)) return matched;
  const listsEveryPlace = rows.length >= index.size;
  const withoutName = (key: MatchKey): MatchKey => ({ ...key, nameKey: '' });
  return index.match(matched, {
    // The export fills in the layer, so a row without one was typed by the user.
    rows: rows.filter(({ uuid, values }) => !uuid && values.layer !== undefined),
    rowKey: (row) => withoutName(keyBeforeEdits(row, ZERO_SHIFT)),
    placeKey: (key) => (!key.uuid && (listsEveryPlace || key.nameKey === '') ? withoutName(key) : undefined),
    certainty: 'likely',
  });
}
