import { nameIn } from './names.ts';
import { formatFloat, parseDecimals } from './numbers.ts';
import { attributesOf, type ElementSpec, existsIn, type Fields, isChild, slotsOf } from './spec.ts';
import { deriveUuid } from './uuid.ts';
import type { Point } from './values.ts';
import type { Era } from './versions.ts';

const VIEW_LEVEL_FIELDS = ['viewLevel', 'originalViewLevel', 'highestViewLevel', 'currentShapeViewLevel'];

export function viewLevelFields(spec: ElementSpec): string[] {
  return VIEW_LEVEL_FIELDS.filter((field) => field in spec.attributes);
}

export function noteKey(viewLevel: string, { x, y }: Point): string {
  return `${viewLevel},${formatFloat(x)},${formatFloat(y)}`;
}

/** Gives a new element every attribute that the application would write. */
export class Defaults {
  era: Era = '2025';
  viewLevel = 'WORLD';
  #uuids = 0;

  complete(spec: ElementSpec, given: Fields): Fields {
    const fields = { ...given };
    const raw = given.unknownAttributes ?? {};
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
      fill('uuid', deriveUuid(JSON.stringify([this.#uuids++, fields.type, fields.title, summary])));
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
