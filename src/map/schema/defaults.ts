import { nameIn } from './names.ts';
import { formatFloat, parseDecimals } from './numbers.ts';
import type { MapRecord, TilesRecord } from './records.ts';
import { attributesOf, type ElementSpec, existsIn, type Fields, isChild, rewrite, slotsOf } from './spec.ts';
import { specOf } from './structure.ts';
import { deriveUuid } from './uuid.ts';
import type { Point } from './values.ts';
import type { Era } from './versions.ts';

const VIEW_LEVEL_FIELDS = ['viewLevel', 'originalViewLevel', 'highestViewLevel', 'currentShapeViewLevel'];

export function viewLevelFields(spec: ElementSpec): string[] {
  return VIEW_LEVEL_FIELDS.filter((field) => field in spec.attributes);
}

/** A copy of a record in which every field that names a view level names this one. Positions stay as they are. */
export function onViewLevel<T extends MapRecord>(record: T, viewLevel: string | undefined): T {
  return rewrite(specOf(record) as ElementSpec, record, (element, fields) => {
    for (const field of viewLevelFields(element))
      if (fields[field] !== undefined) fields[field] = viewLevel ?? fields[field];
    const key = element.tag === 'note' ? parseNoteKey(fields.key as string | undefined) : undefined;
    if (key) fields.key = noteKey(viewLevel ?? key.viewLevel, key);
  });
}

export function noteKey(viewLevel: string, { x, y }: Point): string {
  return `${viewLevel},${formatFloat(x)},${formatFloat(y)}`;
}

/** Gives a new element every attribute that the application would write. */
export class Defaults {
  era: Era = '2025';
  viewLevel = 'WORLD';
  #mapSeed = '';
  #uuids = 0;

  /** New elements belong to this view level. */
  useLevel({ viewLevel = this.viewLevel, tilesWide, tilesHigh }: TilesRecord): void {
    this.viewLevel = viewLevel;
    this.#mapSeed = `${viewLevel} ${tilesWide} ${tilesHigh}`;
  }

  /**
   * A UUID for a new element that these facts describe. The level and size of the map are part of the seed, so the same
   * thing at the same point of a region and of the whole map gets two UUIDs. Nothing that a save or a painted tile
   * changes is in the seed, so two people who add the same thing to one map get one UUID, which a merge keeps once.
   */
  uuidFor(facts: readonly unknown[]): string {
    return deriveUuid(JSON.stringify([this.#mapSeed, ...facts]));
  }

  complete(spec: ElementSpec, given: Fields): Fields {
    return this.completeInPlace(spec, { ...given });
  }

  completeInPlace(spec: ElementSpec, fields: Fields): Fields {
    const raw = fields.unknownAttributes ?? {};
    const fill = (field: string, value: unknown): void => {
      const attribute = spec.attributes[field];
      if (!attribute || !existsIn(this.era, attribute) || Object.hasOwn(raw, field)) return;
      if (fields[field] === undefined) fields[field] = value;
    };
    for (const [field, { initial }] of attributesOf(spec)) fill(field, initial);
    for (const field of viewLevelFields(spec)) fill(field, this.viewLevel);
    fill('labelPosition', this.era === '2025' ? 180 : '6:00');
    if ('uuid' in spec.attributes && fields.uuid === undefined) {
      const summary = slotsOf(spec).map(([field, slot]) => (isChild(slot) && slot.many ? '' : fields[field]));
      fill('uuid', this.uuidFor([this.#uuids++, fields.type, fields.title, summary]));
    }
    if (spec.tag === 'feature' && typeof fields.type === 'string')
      fields.type = nameIn(this.era, fields.type);
    if (spec.tag === 'terrainAndLocation' && typeof fields.name === 'string')
      fields.name = nameIn(this.era, fields.name);
    if (spec.tag === 'note') this.#placeNote(fields);
    return fields;
  }

  /** A note says where it is in its key, and again in the way of its era. Either way may be given. */
  #placeNote(note: Fields): void {
    const key = parseNoteKey(note.key as string | undefined);
    const place = (note.location ?? (note.x === undefined ? key : note) ?? {}) as Partial<Point> & {
      viewLevel?: string;
    };
    const { x = 0, y = 0, viewLevel = this.viewLevel } = place;
    if (note.key === undefined || (key && (key.x !== x || key.y !== y)))
      note.key = noteKey(viewLevel, { x, y });
    note.body ??= {};
    if (this.era === '2025') {
      note.location ??= { viewLevel, x, y };
      Object.assign(note, { viewLevel: undefined, x: undefined, y: undefined });
    } else Object.assign(note, { x, y, location: undefined });
  }
}

export function parseNoteKey(key: string | undefined): (Point & { viewLevel: string }) | undefined {
  const [, viewLevel, place = ''] = /^([^,]*),(.*)$/.exec(key ?? '') ?? [];
  const [x, y] = parseDecimals(place, 2) ?? [];
  return viewLevel === undefined || x === undefined || y === undefined ? undefined : { viewLevel, x, y };
}
