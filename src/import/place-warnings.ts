import type { WarningOptions } from '../core/error.ts';
import { addTo } from '../core/groups.ts';
import { counted, listed } from '../core/wording.ts';

const EXPORT_AGAIN = 'A new export has the column "exported", which tells what you changed.';

/** The text of each warning. It follows the rows' line numbers, as in "Line 4: ". */
const SENTENCES = {
  placeDeleted:
    'the map no longer has the place, so the row was passed over. To add it again, clear its "exported".',
  rowOutdated:
    'the place has changed since the export, in what the row still has as it was. That was left as the map has it; to make the row count, clear its "exported".',
  placeCropped: 'the map no longer has the place, so the row was passed over. To add it, clear its number.',
  cellEditedAfterResize:
    "the map's places have shifted since the export, as in a resize. The cell in the row was taken as one of the map as it is now.",
  notMovedAfterResize: `the map's places have shifted since the export, as in a resize, so the place stays where it is. To move it, clear its number. ${EXPORT_AGAIN}`,
  movedWithoutStamp: `the place was moved to the cell in the row, which may be out of date. ${EXPORT_AGAIN}`,
  conflictingCell: `the number is not that of the column and row, which were used. To go by the number, clear those. ${EXPORT_AGAIN}`,
  matchedByType: `the row was taken for a place of its type that no other row has, renamed and moved. ${EXPORT_AGAIN}`,
  duplicateName:
    'a new place was added, though the map has one of that name. To change that one, use its row of an export.',
  visibleLayerAdded: 'the map had no layer of that name, so one was added, which players can see.',
  hiddenLayerAdded:
    'the map had lost the layer of that name, so what lies on it is secret. It was added as a hidden layer, to keep that so.',
  unknownType: 'the type is neither built in nor in the map.',
  noteOfSecretLabel:
    "the label is secret, so its note was marked GM-only. Worldographer forgets that mark; a feature's note stays secret with it.",
  noteOfSecretName:
    'only the name of the feature is secret, so a player copy that keeps notes has its new note.',
  stillHidden: 'gmOnly is false, but a hidden layer, fog or another mark still hides the place or its name.',
  hiddenAlready: `a layer or fog hides the place already, so its own GM-only flag was not set. ${EXPORT_AGAIN}`,
};

export type PlaceWarning = keyof typeof SENTENCES;

const MOST_LINES = 5;

/** Collects the warnings about rows of places, so that each kind is given once, with the lines that it applies to. */
export class PlaceWarnings {
  readonly #lines = new Map<PlaceWarning, number[]>();

  add(warning: PlaceWarning, line: number): void {
    addTo(this.#lines, warning, line);
  }

  emit({ onWarning }: WarningOptions): void {
    for (const [warning, lines] of this.#lines) {
      const where =
        lines.length === 1
          ? `Line ${lines[0]}`
          : `In ${counted(lines.length, 'row')} (lines ${listed(lines.map(String), MOST_LINES)})`;
      onWarning?.(`${where}: ${SENTENCES[warning]}`);
    }
  }
}
