import { type WarningOptions, WxxError } from '../core/error.ts';
import { quote } from '../core/wording.ts';
import { checkRecord } from '../map/check/check-record.ts';
import type { CellName } from '../map/context/cell-finder.ts';
import { Defaults, parseNoteKey } from '../map/schema/defaults.ts';
import { doubtOfName } from '../map/schema/names.ts';
import type {
  ExtraTerrain,
  Feature,
  Label,
  Location,
  MapRecord,
  Note,
  Shape,
} from '../map/schema/records.ts';
import { type ElementSpec, rewrite } from '../map/schema/spec.ts';
import { specOf } from '../map/schema/structure.ts';
import { deriveUuid } from '../map/schema/uuid.ts';
import { isObject, type Point } from '../map/schema/values.ts';
import { type Cell, type Geometry, HALF } from '../map/space/geometry.ts';
import type { PlacedRecord } from '../map/things/kinds.ts';
import { anchorOf, moved } from '../map/things/placement.ts';
import { checkTerrainName } from '../map/tiles/terrain-table.ts';
import {
  type NewExtraTerrain,
  type NewFeature,
  type NewLabel,
  type NewNote,
  type NewShape,
  noteHtml,
  type Place,
  pointsThrough,
} from './new-things.ts';

/** What a new thing needs to know of its map, whether that is whole or streams past. */
export interface Surroundings {
  readonly geometry: Geometry;
  findCell(name: CellName): Cell;
  cellOf(thing: PlacedRecord): Cell | undefined;
  /** The height of a label style's letters. */
  sizeOfStyle(name: string): number | undefined;
  spellTerrain(name: string): string;
  hasFeatureType(type: string): boolean;
}

export const EXTRA_LAYER = 'Above Terrain';

const isPoint = (place: Place): place is Point => isObject(place) && 'x' in place;

/** Makes the records for `addFeature` and its like, with the names and defaults of the map's version. */
export class ThingMaker {
  readonly defaults = new Defaults();
  readonly #map: Surroundings;
  readonly #options: WarningOptions;
  readonly #checkedTypes = new Set<string>();

  constructor(map: Surroundings, options: WarningOptions) {
    this.#map = map;
    this.#options = options;
  }

  /** Its UUID follows from what it is, so the caller must see that no other feature has it. */
  feature({ at, name, ...fields }: NewFeature): Feature {
    const type = this.#checkType(fields.type);
    const location = this.#locationOf(at);
    const { mapLayer = 'Features', label: look } = fields;
    const label = (name !== undefined || look) && {
      mapLayer,
      text: name,
      ...look,
      location: { ...look?.location, ...location, scale: look?.location?.scale ?? this.#sizeOf(look?.style) },
    };
    const uuid = fields.uuid ?? deriveUuid(JSON.stringify([type, name, location]));
    return this.#checked({ ...fields, kind: 'feature', type, uuid, location, ...(label && { label }) });
  }

  label({ at, scale, ...fields }: NewLabel): Label {
    const location = { ...this.#locationOf(at), scale: scale ?? this.#sizeOf(fields.style) };
    return this.#checked({ ...fields, kind: 'label', location });
  }

  shape({ through, ...fields }: NewShape): Shape {
    const stops = through?.map((place) => this.#pointOf(place));
    const points = stops ? pointsThrough(stops, fields.isCurve === true) : fields.points;
    if (!points || points.length < 2)
      throw new WxxError('INVALID_ARGUMENT', 'A shape needs two or more places in through, or points');
    return this.#checked({
      ...(fields.isCurve && { creationType: 'CURVE' }),
      ...fields,
      kind: 'shape',
      points,
    });
  }

  /** `parent` has been looked up, and has a UUID. */
  note({ at, text, ...fields }: NewNote, parent: Feature | undefined): Note {
    if (fields.tables?.length) this.#needsNewest('tables in notes');
    const place = at ?? (parent && anchorOf(parent));
    const location = this.#locationOf(place, at === undefined ? parent?.location?.viewLevel : undefined);
    const body = text === undefined ? fields.body : { text: noteHtml(text) };
    return this.#checked({ ...fields, kind: 'note', parent: parent?.uuid, body, location });
  }

  extraTerrain({ terrain, at, layer: _, ...fields }: NewExtraTerrain): ExtraTerrain {
    this.#needsNewest('extra terrain');
    checkTerrainName(terrain);
    const { x = 0, y = 0 } = this.#locationOf(at);
    const name = this.#map.spellTerrain(terrain);
    return this.#checked({ ...fields, kind: 'extraTerrain', name, location: { x: x - HALF, y: y - HALF } });
  }

  /** How far a thing must move to reach a point, or a cell, within which it then keeps its place. */
  wayTo(thing: PlacedRecord, to: Place): Point {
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

  /** With every attribute that the application would write, none of which is shared with another record. */
  completed<T extends MapRecord>(record: T): T {
    const whole = rewrite(specOf(record) as ElementSpec, record, (element, fields) =>
      Object.assign(fields, this.defaults.complete(element, fields)),
    );
    return JSON.parse(JSON.stringify(whole));
  }

  #checked<T extends MapRecord>(record: T): T {
    checkRecord(record);
    return this.completed(record);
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

  #needsNewest(what: string): void {
    if (this.defaults.era !== '2025') throw new WxxError('CONTENT_LOSS', `Only the 2025 release has ${what}`);
  }

  #sizeOf(style: string | undefined): number | undefined {
    return style ? this.#map.sizeOfStyle(style) : undefined;
  }

  #pointOf(place: Place): Point {
    const { geometry } = this.#map;
    if (!isPoint(place)) return geometry.cellToPoint(this.#map.findCell(place));
    // This refuses a point that is not two numbers.
    geometry.pointToCell(place);
    return { x: place.x, y: place.y };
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
