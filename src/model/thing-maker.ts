/** Makes the records of new things. Their defaults, such as a label's font and colour, are in `map/schema/elements.ts`. */

import { type WarningOptions, WxxError } from '../core/error.ts';
import { quote } from '../core/wording.ts';
import { checkRecord } from '../map/check/check-record.ts';
import type { CellName } from '../map/context/cell-finder.ts';
import { Defaults, onViewLevel, parseNoteKey } from '../map/schema/defaults.ts';
import { doubtOfName } from '../map/schema/names.ts';
import type {
  ExtraTerrain,
  Feature,
  FeatureLabel,
  Label,
  Location,
  MapRecord,
  Note,
  Shape,
} from '../map/schema/records.ts';
import { type ElementSpec, type Fields, rewrite } from '../map/schema/spec.ts';
import { specOf } from '../map/schema/structure.ts';
import { isObject, type Point } from '../map/schema/values.ts';
import { type Cell, compareCells, type Geometry, HALF } from '../map/space/geometry.ts';
import { isPlaced, type PlacedRecord } from '../map/things/kinds.ts';
import { anchorOf, isOnMap, levelOf, moved } from '../map/things/placement.ts';
import type { FractionWarning } from '../map/tiles/fractions.ts';
import { checkTerrainName } from '../map/tiles/terrain-table.ts';
import { warningOnce } from './edit-warnings.ts';
import {
  isCopy,
  type NewExtraTerrain,
  type NewFeature,
  type NewLabel,
  type NewNote,
  type NewShape,
  noteHtml,
  type Place,
  pointsThrough,
} from './new-things.ts';
import { RecordSpeller } from './record-speller.ts';
import { isStyleName, lookOf, type Style } from './style-looks.ts';

/** What a new thing needs to know of the map that it joins, whether that map is whole or streams past. */
export interface TargetMap {
  readonly geometry: Geometry;
  /** Whether `geometry` is known. In a stream it is not before the tiles. */
  readonly hasSize: boolean;
  readonly fractions: FractionWarning;
  findCell(name: CellName): Cell;
  cellOf(thing: PlacedRecord): Cell | undefined;
  /**
   * The style to take a look from. The map warns if it lacks that style. `overrides` has the fields that the new thing
   * sets itself, and is absent if it takes nothing from the style.
   */
  styleFor(kind: Style['kind'], name: string, overrides?: Fields): Style | undefined;
  spellTerrain(name: string): string;
  hasFeatureType(type: string): boolean;
  hasViewLevel(name: string): boolean;
}

export const EXTRA_LAYER = 'Above Terrain';

const AT_EVERY_LEVEL = { isWorld: true, isContinent: true, isKingdom: true, isProvince: true };

const isPoint = (place: Place): place is Point => isObject(place) && 'x' in place;

/** Without the fields that are `undefined`, which would hide those of a style. */
function definedFields(fields: object): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
}

/**
 * Makes the records for `addFeature` and its like, with the names and defaults of the map's version. What it is given
 * may be a copy of a record, from this map or another. A copy stands where the original does, unless it is given a place.
 */
export class ThingMaker {
  readonly defaults = new Defaults();
  readonly speller: RecordSpeller;
  readonly warnOnce: (message: string) => void;
  readonly #map: TargetMap;
  readonly #options: WarningOptions;
  readonly #checkedTypes = new Set<string>();

  constructor(map: TargetMap, options: WarningOptions) {
    this.#map = map;
    this.#options = options;
    this.warnOnce = warningOnce(options);
    this.speller = new RecordSpeller(this.defaults, options);
  }

  /** Its UUID is derived from the feature and the map, so the caller must see that no other feature has it. */
  feature(given: NewFeature | Feature): Feature {
    const { at, name, ...fields } = given as Partial<NewFeature>;
    const type = this.#checkType(fields.type);
    const location = this.#locationFor(given, at);
    const label = (name !== undefined || fields.label) && {
      mapLayer: fields.mapLayer ?? 'Features',
      ...this.#styledLabel({ ...fields.label, text: name ?? fields.label?.text }, location, isCopy(given)),
    };
    const uuid = fields.uuid ?? this.defaults.uuidFor([type, name, location]);
    return this.#finished({ ...fields, kind: 'feature', type, uuid, location, ...(label && { label }) });
  }

  label(given: NewLabel | Label): Label {
    const { at, scale, ...fields } = given as Partial<NewLabel>;
    const label = this.#styledLabel(fields, this.#locationFor(given, at), isCopy(given), scale);
    // A feature's label is saved as off at every view level, which would hide a copy of it that stands alone.
    const isFromFeature =
      'location' in given &&
      !('kind' in given) &&
      Object.keys(AT_EVERY_LEVEL).every((flag) => Reflect.get(given, flag) === false);
    return this.#finished({ ...label, ...(isFromFeature && AT_EVERY_LEVEL), kind: 'label' });
  }

  shape(given: NewShape): Shape {
    const { through, style, ...fields } = given;
    const stops = through?.map((place) => this.#pointOf(place));
    const points = stops ? pointsThrough(stops, fields.isCurve === true) : fields.points;
    if (!points || points.length < 2)
      throw new WxxError('INVALID_ARGUMENT', 'A shape needs two or more places in through, or points');
    // A copy has every field already, so a style would do nothing unless it overrode them.
    const overrides = isCopy(given) ? {} : definedFields(fields);
    const look = style !== undefined && lookOf(this.#map.styleFor('shapeStyle', style, overrides));
    const shape: Shape = {
      ...(fields.isCurve && { creationType: 'CURVE' }),
      ...fields,
      ...look,
      ...overrides,
      kind: 'shape',
      points,
    };
    if (!isCopy(given)) return this.#finished(shape);
    if (!through) this.#warnIfOffMap(shape);
    return this.#finished(through ? onViewLevel(shape, this.defaults.viewLevel) : this.#onOwnLevel(shape));
  }

  /** `parent` has been looked up, and has a UUID. */
  note(given: NewNote | Note, parent: Feature | undefined): Note {
    const { at, text, ...fields } = given as NewNote;
    if (fields.tables?.length) this.#require2025('tables in notes');
    const parentPoint = at === undefined && parent && anchorOf(parent);
    const location = parentPoint
      ? this.#locationOf(parentPoint, parent.location?.viewLevel)
      : this.#locationFor(given, at);
    if (parent && at !== undefined) this.#warnIfAwayFrom(parent, location);
    const body = text === undefined ? fields.body : { text: noteHtml(text) };
    const note: Note = { ...fields, kind: 'note', parent: parent?.uuid, body, location };
    if (!isCopy(given)) return this.#finished(note);
    // The original states its place in these fields too.
    const unplaced = { ...note, key: undefined, viewLevel: undefined, x: undefined, y: undefined };
    return this.#finished(onViewLevel(unplaced, location.viewLevel));
  }

  extraTerrain({ terrain, at, layer: _, ...fields }: NewExtraTerrain): ExtraTerrain {
    this.#require2025('extra terrain');
    checkTerrainName(terrain);
    const { x = 0, y = 0 } = this.#locationOf(at);
    const name = this.#map.spellTerrain(terrain);
    this.#map.fractions.check(fields.elevation);
    return this.#finished({ ...fields, kind: 'extraTerrain', name, location: { x: x - HALF, y: y - HALF } });
  }

  /** How far a thing must move to reach a place. A thing that moves to a cell keeps its position within the cell. */
  offsetTo(thing: PlacedRecord, to: Place): Point {
    const from = anchorOf(thing);
    if (!from)
      throw new WxxError(
        'INVALID_ARGUMENT',
        `This ${thing.kind} has no place to move from; give it a location`,
      );
    if (!isPoint(to) && !this.#map.cellOf(thing))
      this.#options.onWarning?.(
        `A ${thing.kind} of another view level was moved to that column and row of its own level, which is another place.`,
      );
    const start = isPoint(to) ? from : this.#map.geometry.cellToPoint(from);
    const end = this.#pointOf(to);
    return { x: end.x - start.x, y: end.y - start.y };
  }

  /** A deep copy of a record, with every attribute that the application would write. */
  completed<T extends MapRecord>(record: T): T {
    const whole = rewrite(specOf(record) as ElementSpec, record, (element, fields) =>
      this.defaults.completeInPlace(element, fields),
    );
    return JSON.parse(JSON.stringify(whole));
  }

  /** A record that another map's list held, as this map must write it. */
  adopted<T extends MapRecord>(record: T): T {
    checkRecord(record);
    return this.speller.respell(this.#onOwnLevel(record));
  }

  /** A new record does not keep the source text of the record that it was copied from. */
  #finished<T extends MapRecord>(record: T): T {
    checkRecord(record);
    const spelled = this.speller.mayNeedRespelling(record) ? this.speller.respell(record) : record;
    return this.completed({ ...spelled, source: undefined });
  }

  /** A copied record stays on its view level if this map has that level, and otherwise moves to the one being edited. */
  #onOwnLevel<T extends MapRecord>(record: T): T {
    const level = isPlaced(record) ? levelOf(record) : undefined;
    const isForeign = level !== undefined && !this.#map.hasViewLevel(level);
    return isForeign ? onViewLevel(record, this.defaults.viewLevel) : record;
  }

  /** A label at a location, with the look of its style in each field that it does not set. A copy keeps its own look. */
  #styledLabel(
    label: FeatureLabel,
    location: Location,
    keepsLook: boolean,
    ownScale = label.location?.scale,
  ): FeatureLabel {
    const overrides = definedFields({ ...label, scale: ownScale });
    const style = isStyleName(label.style)
      ? this.#map.styleFor('labelStyle', label.style, keepsLook ? undefined : overrides)
      : undefined;
    const { scale, ...fields } = { ...(!keepsLook && lookOf(style)), ...overrides };
    return { ...fields, location: { ...label.location, ...location, scale: scale as number | undefined } };
  }

  #checkType(given: unknown): string {
    if (typeof given !== 'string' || given.trim() === '') {
      const reason = `A feature needs a type, such as "Settlement Village", and not ${quote(given)}`;
      throw new WxxError('INVALID_ARGUMENT', reason);
    }
    const type = given.trim();
    const doubt = this.#checkedTypes.has(type) ? undefined : doubtOfName('feature', type);
    if (doubt && !this.#map.hasFeatureType(type)) this.#options.onWarning?.(doubt);
    this.#checkedTypes.add(type);
    return type;
  }

  #require2025(what: string): void {
    if (this.defaults.era !== '2025') throw new WxxError('CONTENT_LOSS', `Only the 2025 release has ${what}`);
  }

  #pointOf(place: Place): Point {
    const { geometry } = this.#map;
    if (!isPoint(place)) return geometry.cellToPoint(this.#map.findCell(place));
    // This refuses a point that is not two numbers.
    geometry.pointToCell(place);
    return { x: place.x, y: place.y };
  }

  /** Where a new thing stands: at `at`, or else where the record stands that it is a copy of. */
  #locationFor(given: object, at: Place | undefined): Location {
    if (at !== undefined || !isCopy(given) || !isPlaced(given)) return this.#locationOf(at);
    const location = this.#locationOf(anchorOf(given), levelOf(this.#onOwnLevel(given)));
    this.#warnIfOffMap(given);
    return location;
  }

  /** For a copy that keeps the position of its original, which may come from a larger map. */
  #warnIfOffMap(copy: PlacedRecord): void {
    const { viewLevel } = this.defaults;
    const isOnEditedLevel = (levelOf(this.#onOwnLevel(copy)) ?? viewLevel) === viewLevel;
    if (isOnEditedLevel && this.#map.hasSize && !isOnMap(this.#map.geometry, copy))
      this.warnOnce(
        'A copied thing stands where its original does, which is off this map. Give it a place, or move it.',
      );
  }

  #warnIfAwayFrom(parent: Feature, pin: Location): void {
    const cell = this.#map.cellOf(parent);
    if (cell && compareCells(cell, this.#map.geometry.pointToCell(pin as Point)) !== 0)
      this.warnOnce(
        "A new note is pinned in another cell than its parent's, but counts as in its parent's. Give it no parent to put it elsewhere.",
      );
  }

  #locationOf(place: Place | undefined, viewLevel = this.defaults.viewLevel): Location {
    if (place === undefined)
      throw new WxxError('INVALID_ARGUMENT', 'A new thing needs a place: give a cell or a point as "at"');
    return { viewLevel, ...this.#pointOf(place) };
  }
}

/** The application finds a note by its key, which is its place, so two at one point must stand a little apart. */
export function keepKeyApart(note: Note, isTaken: (key: string) => boolean): void {
  while (parseNoteKey(note.key) && isTaken(note.key as string))
    Object.assign(note, moved(note, { x: 1, y: 0 }));
}
