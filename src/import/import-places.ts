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
import type { Changes } from './import-report.ts';
import { type Matches, matchPlaces, shifted } from './match-places.ts';
import {
  addNoteOnce,
  clearMarks,
  hidesItsNote,
  hidesOnlyItsName,
  moveTo,
  setLayer,
  setName,
  setTags,
  setType,
  spellLayer,
  spellType,
} from './place-edits.ts';
import type { PlaceRow } from './place-rows.ts';
import { type Doubt, PlaceWarnings } from './place-warnings.ts';
import { type RowCells, sameCell } from './row-cells.ts';
import { type Place, sketchOf } from './sketches.ts';
import { isUnstampedExport, type TableLayout } from './table-layout.ts';
import { RowFault, type RowFaults } from './table-values.ts';

const DEFAULT_TYPE = 'Symbol Point-of-Interest';

export interface PlaceImport {
  map: WxxMap;
  layout: TableLayout;
  cells: RowCells;
  faults: RowFaults;
  changes: Changes;
}

/** Adds the places of a table to a map, or updates those that it has. */
export class PlaceImporter {
  readonly #job: PlaceImport;
  readonly #rows: readonly PlaceRow[];
  readonly #matches: Matches;
  readonly #warnings = new PlaceWarnings();
  /** Whether the table was exported from this map. If it is from another, all of its places are new. */
  readonly #isOfThisMap: boolean;
  /** The UUIDs of the rows that have a place so far. */
  readonly #uuidsUsed: Set<string | undefined>;
  /** The names of the map's places that no row is about. */
  readonly #namesakes: Set<string>;
  /** The types that the map had before any row. */
  readonly #types: Set<string>;

  constructor(job: PlaceImport, rows: readonly PlaceRow[]) {
    this.#job = job;
    this.#rows = rows;
    this.#matches = matchPlaces(job.map, rows, job.layout);
    const matched = [...this.#matches.places.keys()];
    this.#isOfThisMap = matched.some(({ stamp }) => stamp);
    this.#uuidsUsed = new Set(matched.map(({ uuid }) => uuid));
    const { features, labels } = job.map;
    const claimed = new Set<Place>(this.#matches.places.values());
    const others = [...features, ...labels].filter((place) => !claimed.has(place));
    this.#namesakes = new Set(others.map((place) => folded(givenName(place))).filter(Boolean));
    this.#types = new Set(features.map(({ type = '' }) => type));
  }

  run(options: WarningOptions): void {
    const { faults } = this.#job;
    for (const row of this.#matches.guessed) this.#warnings.add('guessed', row.source.line);
    for (const row of this.#rows) faults.attempt(row.source.line, () => this.#import(row));
    faults.throwIfAny();
    this.#warnings.tell(options);
  }

  #import(row: PlaceRow): void {
    const { map, layout, changes } = this.#job;
    const { line } = row.source;
    const { places, shift } = this.#matches;
    const known = places.get(row);
    if (row.kind === 'label' && row.uuid && map.featureWith(row.uuid))
      throw new RowFault('The uuid is that of a feature');
    const gone = known ? undefined : this.#whyGone(row);
    if (gone) {
      this.#warnings.add(gone, line);
      return;
    }
    if (row.cellIs === 'chosen' && shift) this.#warnings.add('placedAfterResize', line);
    if (known && this.#isOutdated(row, known)) this.#warnings.add('outdated', line);
    const changed = known ? this.#update(known, row) : [];
    changes.addThing(row.kind, changed);
    const place = known ?? this.#add(row);
    // The first exports said false of what a layer or fog hides, so there it is a wish only if it cleared a flag.
    const asksToShow =
      row.edits.gmOnly === false && (!isUnstampedExport(layout) || changed.includes('gmOnly'));
    if (asksToShow && map.isGmOnly(place)) this.#warnings.add('stillHidden', line);
    if (!row.note || !addNoteOnce(map, place, row.note, known === undefined)) return;
    add(changes.added, 'note');
    if (hidesItsNote(map, place)) this.#warnings.add('noteOfSecretLabel', line);
    if (hidesOnlyItsName(map, place)) this.#warnings.add('noteOfSecretName', line);
  }

  /** For a row without a place: whether this map once had that, so that adding it would undo a deletion or a crop. */
  #whyGone({ stamp, cellIs }: PlaceRow): Doubt | undefined {
    if (stamp && this.#isOfThisMap) return 'gone';
    return cellIs === 'unsure' && this.#matches.shift ? 'goneInResize' : undefined;
  }

  /** The user may have taken an imported edit back, and expect the map to follow. A resize alone does not count. */
  #isOutdated({ stamp, edits, cellIs }: PlaceRow, place: Place): boolean {
    if (!stamp) return false;
    const { map } = this.#job;
    const { nameKey, cell } = sketchOf(place, map);
    const stays = cellIs === 'untouched';
    const hasMoved = stays && cell && stamp.cell && !sameCell(cell, shifted(stamp.cell, this.#matches.shift));
    const isRenamed = edits.name === undefined && nameKey !== stamp.nameKey;
    const keepsSecrecy = stays && edits.gmOnly === undefined && edits.layer === undefined;
    return hasMoved || isRenamed || (keepsSecrecy && stamp.gmOnly !== map.isGmOnly(place));
  }

  #add(row: PlaceRow): Place {
    const { map, cells, changes } = this.#job;
    const { kind, uuid, values } = row;
    if (uuid && !row.stamp && this.#uuidsUsed.has(uuid))
      throw new RowFault(
        `Another row has the same uuid, ${quote(uuid)}; clear it in a row that is a new place`,
      );
    this.#uuidsUsed.add(uuid);
    // For a new place, a disputed cell is a fault, which `cellOf` words.
    const at = cells.checked(row.cellIs === 'disputed' ? cells.cellOf(row.source) : row.cell);
    const { name = '', type } = values;
    const canBeNameless = row.stamp !== undefined || (kind === 'feature' && type !== undefined);
    if (name === '' && !canBeNameless) throw new RowFault('The row has no name');
    const shared = {
      at,
      mapLayer: values.layer && spellLayer(map, values.layer),
      isGMOnly: values.gmOnly,
      tags: values.tags,
    };
    add(changes.added, kind);
    if (!row.stamp && this.#namesakes.has(folded(name))) this.#warnings.add('namesake', row.source.line);
    if (kind === 'label') return map.addLabel({ ...shared, text: name });
    return map.addFeature({
      ...shared,
      uuid,
      name: name || undefined,
      type: type ? spellType(map, type) : DEFAULT_TYPE,
    });
  }

  /** Returns the fields that it has changed. */
  #update(place: Place, row: PlaceRow): string[] {
    const { map } = this.#job;
    const { name, type, layer, tags, gmOnly } = row.edits;
    const cell = this.#destination(place, row);
    // A row that finds its place by name does not respell it.
    const isKnownByName = !row.uuid && !row.stamp;
    const ownName = place.kind === 'label' ? place.text : place.label?.text;
    const renames = name !== undefined && !(isKnownByName && sameName(asSeen(name), asSeen(ownName ?? '')));
    const changed = {
      cell: cell !== undefined && moveTo(map, place, cell),
      name: renames && setName(place, name),
      type: type !== undefined && place.kind === 'feature' && setType(map, place, type),
      layer: layer !== undefined && setLayer(map, place, layer),
      tags: tags !== undefined && setTags(place, tags),
      // This comes last, since it asks what hides the place in its new cell and layer.
      gmOnly: gmOnly !== undefined && (gmOnly ? this.#hide(place, row) : this.#show(place, row)),
    };
    const newType = changed.type ? (place as Feature).type : undefined;
    if (newType && doubtOfName('feature', newType, this.#types))
      this.#warnings.add('unknownType', row.source.line);
    return Object.entries(changed).flatMap(([field, differs]) => (differs ? field : []));
  }

  /** Where a row moves its place to, if it does. */
  #destination(place: Place, { cell, cellIs, source }: PlaceRow): Cell | undefined {
    const { map, cells } = this.#job;
    if (cellIs === 'disputed') this.#warnings.add('disputed', source.line);
    const isThere = sameCell(cell, anchorCell(place, map.geometry.orientation));
    if (cellIs === 'untouched' || !cell || isThere) return undefined;
    if (cellIs === 'unsure' && this.#matches.shift) {
      this.#warnings.add('keptAfterResize', source.line);
      return undefined;
    }
    if (cellIs === 'unsure') this.#warnings.add('movedUnsure', source.line);
    return cells.checked(cell);
  }

  #hide(place: Place, row: PlaceRow): boolean {
    if (isMarkedSecret(place)) return false;
    // An export says true of what a layer or fog hides too, and without its stamp that may be all that the row means.
    if (isUnstampedExport(this.#job.layout) && this.#job.map.isGmOnly(place)) {
      this.#warnings.add('hiddenAlready', row.source.line);
      return false;
    }
    place.isGMOnly = true;
    return true;
  }

  #show(place: Place, row: PlaceRow): boolean {
    if (row.stamp) return clearMarks(place);
    // The first exports said false of every other mark, so without a stamp only the plain flag is meant.
    if (!place.isGMOnly) return false;
    place.isGMOnly = false;
    return true;
  }
}
