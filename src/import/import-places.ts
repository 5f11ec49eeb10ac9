/**
 * Applies a table of places to a map. The steps:
 *
 * 1. `place-rows.ts` has read each row, and found which values differ from its stamp (the `exported` column).
 * 2. `match-places.ts` finds the feature or label that each row refers to.
 * 3. `#importRow` updates that place, adds a new one, or skips a row whose place has been deleted since the export.
 *    The single edits are in `place-edits.ts`, and `place-layers.ts` adds a layer that a row names and the map lacks.
 * 4. `place-warnings.ts` words the warnings, one for each kind.
 */

import type { WarningOptions } from '../core/error.ts';
import { folded } from '../core/nearest.ts';
import { add } from '../core/tally.ts';
import { quote } from '../core/wording.ts';
import { asSeen } from '../formats/csv/cells.ts';
import { doubtOfName } from '../map/schema/names.ts';
import type { Feature } from '../map/schema/records.ts';
import type { Cell } from '../map/space/geometry.ts';
import { isMarkedSecret } from '../map/things/marks.ts';
import { givenName, sameName } from '../map/things/naming.ts';
import { anchorCell } from '../map/things/placement.ts';
import type { WxxMap } from '../model/wxx-map.ts';
import type { ChangeCounter } from './import-report.ts';
import { keyOfPlace, shiftedCell } from './match-keys.ts';
import { matchPlaces, type PlaceMatches } from './match-places.ts';
import {
  addNoteIfNew,
  clearGmOnlyFlags,
  hasOnlySecretName,
  isSecretLabel,
  moveTo,
  setLayer,
  setName,
  setTags,
  setType,
  spellType,
} from './place-edits.ts';
import { useLayer } from './place-layers.ts';
import type { PlaceRecord, PlaceRow } from './place-rows.ts';
import { type PlaceWarning, PlaceWarnings } from './place-warnings.ts';
import { RowFault, type RowFaults } from './row-faults.ts';
import { type RowLocator, sameCell } from './row-locator.ts';
import { isUnstampedExport, type TableLayout } from './table-layout.ts';

const DEFAULT_TYPE = 'Symbol Point-of-Interest';

export interface PlaceImport {
  map: WxxMap;
  isNewMap: boolean;
  layout: TableLayout;
  locator: RowLocator;
  faults: RowFaults;
  changes: ChangeCounter;
}

/** Adds the places of a table to a map, or updates those that it has. */
export class PlaceImporter {
  readonly #job: PlaceImport;
  readonly #rows: readonly PlaceRow[];
  readonly #matches: PlaceMatches;
  readonly #warnings = new PlaceWarnings();
  /** Whether the table was exported from this map. If it is from another, all of its places are new. */
  readonly #isOfThisMap: boolean;
  /** The UUIDs of the rows that have been matched or added so far. */
  readonly #uuidsUsed: Set<string | undefined>;
  /** The names of the map's places that no row was matched to. Adding a place with such a name gets a warning. */
  readonly #unmatchedNames: Set<string>;
  /** The feature types that the map used before the import. */
  readonly #typesBefore: Set<string>;

  constructor(job: PlaceImport, rows: readonly PlaceRow[]) {
    this.#job = job;
    this.#rows = rows;
    this.#matches = matchPlaces(job.map, rows, job.layout);
    const matched = [...this.#matches.places.keys()];
    this.#isOfThisMap = matched.some(({ stamp }) => stamp);
    this.#uuidsUsed = new Set(matched.map(({ uuid }) => uuid));
    const { features, labels } = job.map;
    const claimed = new Set<PlaceRecord>(this.#matches.places.values());
    const others = [...features, ...labels].filter((place) => !claimed.has(place));
    this.#unmatchedNames = new Set(others.map((place) => folded(givenName(place))).filter(Boolean));
    this.#typesBefore = new Set(features.map(({ type = '' }) => type));
  }

  run(options: WarningOptions): void {
    const { faults } = this.#job;
    for (const row of this.#matches.guessed) this.#warnings.add('matchedByType', row.source.line);
    for (const row of this.#rows) faults.attempt(row.source.line, () => this.#importRow(row));
    faults.throwIfAny();
    this.#warnings.emit(options);
  }

  #importRow(row: PlaceRow): void {
    const { map, layout, changes } = this.#job;
    const { line } = row.source;
    const { places, shift } = this.#matches;
    const existing = places.get(row);
    if (row.kind === 'label' && row.uuid && map.featureWith(row.uuid))
      throw new RowFault('The uuid is that of a feature');
    const reasonToSkip = existing ? undefined : this.#reasonNotToAdd(row);
    if (reasonToSkip) {
      this.#warnings.add(reasonToSkip, line);
      return;
    }
    if (row.cellState === 'edited' && shift) this.#warnings.add('cellEditedAfterResize', line);
    if (existing && this.#isOutdated(row, existing)) this.#warnings.add('rowOutdated', line);
    const changedFields = existing ? this.#update(existing, row) : [];
    changes.addThing(row.kind, changedFields);
    const place = existing ?? this.#add(row);
    // An export without stamps says `gmOnly=false` even for a place that a layer or fog hides. In such a table, `false`
    // is a request to show the place only if it has cleared the place's own flag.
    const asksToShow =
      row.edits.gmOnly === false && (!isUnstampedExport(layout) || changedFields.includes('gmOnly'));
    if (asksToShow && map.isGmOnly(place)) this.#warnings.add('stillHidden', line);
    if (row.note) this.#addNote(place, row, existing === undefined);
  }

  #addNote(place: PlaceRecord, { note, source }: PlaceRow, isNewPlace: boolean): void {
    const { map, changes } = this.#job;
    if (!addNoteIfNew(map, place, note, isNewPlace)) return;
    add(changes.added, 'note');
    if (isSecretLabel(map, place)) this.#warnings.add('noteOfSecretLabel', source.line);
    if (hasOnlySecretName(map, place)) this.#warnings.add('noteOfSecretName', source.line);
  }

  /** An unmatched row is not added if its place was once on this map, since that would undo a deletion or a crop. */
  #reasonNotToAdd({ stamp, cellState }: PlaceRow): PlaceWarning | undefined {
    if (stamp && this.#isOfThisMap) return 'placeDeleted';
    return cellState === 'maybeEdited' && this.#matches.shift ? 'placeCropped' : undefined;
  }

  /**
   * Whether the place's cell, name or secrecy has changed since the export, while the row still has the exported value.
   * The map's value is kept, which would surprise a user who has put the old value back to undo an import.
   */
  #isOutdated({ stamp, edits, cellState }: PlaceRow, place: PlaceRecord): boolean {
    if (!stamp) return false;
    const { map } = this.#job;
    const { nameKey, cell } = keyOfPlace(place, map);
    const keepsCell = cellState === 'unedited';
    const expectedCell = shiftedCell(stamp.cell, this.#matches.shift);
    const hasMoved = keepsCell && cell && expectedCell && !sameCell(cell, expectedCell);
    const isRenamed = edits.name === undefined && nameKey !== stamp.nameKey;
    const keepsSecrecy = keepsCell && edits.gmOnly === undefined && edits.layer === undefined;
    return hasMoved || isRenamed || (keepsSecrecy && stamp.gmOnly !== map.isGmOnly(place));
  }

  #add(row: PlaceRow): PlaceRecord {
    const { map, locator, changes } = this.#job;
    const { kind, uuid, values } = row;
    if (uuid && !row.stamp && this.#uuidsUsed.has(uuid))
      throw new RowFault(
        `Another row has the same uuid, ${quote(uuid)}; clear it in a row that is a new place`,
      );
    this.#uuidsUsed.add(uuid);
    // A new place whose number disagrees with its column and row is a bad row. `cellOf` throws that error.
    const at = locator.requireOnMap(row.cellState === 'conflicting' ? locator.cellOf(row.source) : row.cell);
    const { name = '', type } = values;
    const canBeNameless = row.stamp !== undefined || (kind === 'feature' && type !== undefined);
    if (name === '' && !canBeNameless) throw new RowFault('The row has no name');
    const shared = {
      at,
      mapLayer: values.layer && this.#useLayer(values.layer, row),
      isGMOnly: values.gmOnly,
      tags: values.tags,
    };
    add(changes.added, kind);
    if (!row.stamp && this.#unmatchedNames.has(folded(name)))
      this.#warnings.add('duplicateName', row.source.line);
    if (kind === 'label') return map.addLabel({ ...shared, text: name });
    return map.addFeature({
      ...shared,
      uuid,
      name: name || undefined,
      type: type ? spellType(map, type) : DEFAULT_TYPE,
    });
  }

  /** Applies a row's edits to its place, and returns the names of the fields that changed. */
  #update(place: PlaceRecord, row: PlaceRow): string[] {
    const { map } = this.#job;
    const { name, type, layer, tags, gmOnly } = row.edits;
    const cell = this.#destination(place, row);
    // A row that was matched by its name may spell it differently, as in "oxlea" for "Oxlea". That is no renaming.
    const wasMatchedByName = !row.uuid && !row.stamp;
    const ownName = place.kind === 'label' ? place.text : place.label?.text;
    const renames =
      name !== undefined && !(wasMatchedByName && sameName(asSeen(name), asSeen(ownName ?? '')));
    const changed = {
      cell: cell !== undefined && moveTo(map, place, cell),
      name: renames && setName(place, name),
      type: type !== undefined && place.kind === 'feature' && setType(map, place, type),
      layer: layer !== undefined && setLayer(place, layer, (name) => this.#useLayer(name, row)),
      tags: tags !== undefined && setTags(place, tags),
      // This comes last, because `#hide` must see the place in its new cell and on its new layer.
      gmOnly: gmOnly !== undefined && (gmOnly ? this.#hide(place, row) : this.#show(place, row)),
    };
    const newType = changed.type ? (place as Feature).type : undefined;
    if (newType && doubtOfName('feature', newType, this.#typesBefore))
      this.#warnings.add('unknownType', row.source.line);
    return Object.entries(changed).flatMap(([field, differs]) => (differs ? field : []));
  }

  #useLayer(given: string, { source }: PlaceRow): string {
    const { map, isNewMap } = this.#job;
    const { name, addedAs } = useLayer(map, given);
    // A mistyped name of a hidden layer would put a secret place in plain view. A new map has no layer to mistype.
    if (addedAs && !isNewMap) this.#warnings.add(`${addedAs}LayerAdded`, source.line);
    return name;
  }

  /** The cell to move the place to, or `undefined` if it stays. */
  #destination(place: PlaceRecord, { cell, cellState, source }: PlaceRow): Cell | undefined {
    const { map, locator } = this.#job;
    if (cellState === 'conflicting') this.#warnings.add('conflictingCell', source.line);
    const isThere = sameCell(cell, anchorCell(place, map.geometry.orientation));
    if (cellState === 'unedited' || !cell || isThere) return undefined;
    if (cellState === 'maybeEdited' && this.#matches.shift) {
      this.#warnings.add('notMovedAfterResize', source.line);
      return undefined;
    }
    if (cellState === 'maybeEdited') this.#warnings.add('movedWithoutStamp', source.line);
    return locator.requireOnMap(cell);
  }

  #hide(place: PlaceRecord, row: PlaceRow): boolean {
    if (isMarkedSecret(place)) return false;
    // An export also says `gmOnly=true` for a place that a layer or fog hides. Without a stamp, it may be no edit.
    if (isUnstampedExport(this.#job.layout) && this.#job.map.isGmOnly(place)) {
      this.#warnings.add('hiddenAlready', row.source.line);
      return false;
    }
    place.isGMOnly = true;
    return true;
  }

  #show(place: PlaceRecord, row: PlaceRow): boolean {
    if (row.stamp) return clearGmOnlyFlags(place);
    // The first exports said `gmOnly=false` for a place with a secret name or an odd flag, such as `yes`. So a row
    // without a stamp clears only the place's ordinary flag.
    if (!place.isGMOnly) return false;
    place.isGMOnly = false;
    return true;
  }
}
