import { increment } from '../../core/wording.ts';
import { blankName, directionIn, isBlankTerrain, nameIn } from '../schema/names.ts';
import type { Feature, Layer, Note } from '../schema/records.ts';
import {
  type AttributeSpec,
  attributesOf,
  childrenIn,
  type ElementSpec,
  existsIn,
  type Fields,
  isChild,
  rewrite,
  slotsOf,
} from '../schema/spec.ts';
import type { TerrainEntry } from '../schema/values.ts';
import type { Era, Release } from '../schema/versions.ts';
import { isHiddenLayer } from '../things/marks.ts';
import { isShownAt, levelOf } from '../things/placement.ts';

/** XML 1.1 can refer to these, and XML 1.0 cannot hold them at all. */
const CONTROLS = /[\x01-\x08\x0b\x0c\x0e-\x1f]/g;

function isDefault({ type, initial }: AttributeSpec, value: unknown): boolean {
  return initial !== undefined && type.format(value) === type.format(initial);
}

/** Only the special strokes have extra lines, and a label without spacing or alignment is centred and tight. */
function hasNoEffect(field: string, { strokeType = 'SIMPLE' }: Fields, value: unknown): boolean {
  if (field.startsWith('extraLine')) return strokeType === 'SIMPLE';
  return (field === 'lineSpacing' && value === 0) || (field === 'textAlignment' && value === 'CENTER');
}

/** Classic has no opacity on a layer and no level flags on a note, so what only those hid must be hidden another way. */
function keepHidden({ tag }: ElementSpec, fields: Fields): void {
  const [layer, note] = [fields as unknown as Layer, fields as unknown as Note];
  if (tag === 'maplayer' && layer.opacity !== undefined && isHiddenLayer(layer)) layer.isVisible = false;
  if (tag === 'note' && !isShownAt(levelOf(note), note)) note.isGMOnly = true;
}

/** Converts single elements between releases, as the table directs, and keeps account of what is left behind. */
export class EraConverter {
  /** Content that was dropped: how many of each kind. */
  readonly losses = new Map<string, number>();
  /** View settings that were dropped, and did not have their default value. */
  readonly settings = new Set<string>();
  /** Terrain and features whose name in the target is not known. */
  readonly unrenamed = new Set<string>();
  readonly #from: Era;
  readonly #to: Era;
  readonly #version: string;

  constructor(from: Era, { era: to, version }: Release) {
    this.#version = version;
    this.#from = from;
    this.#to = to;
  }

  lose(noun: string, count = 1): void {
    increment(this.losses, noun, count);
  }

  /** Accounts for an element that the target lacks. */
  drop(spec: ElementSpec, fields: Fields): void {
    if (fields.unknownAttributes || fields.unknownChildren) this.lose(`${spec.noun} extension`);
    if (spec.view) {
      const changed = Object.entries(spec.attributes).some(
        ([field, attribute]) => fields[field] !== undefined && !isDefault(attribute, fields[field]),
      );
      if (changed) this.settings.add(spec.noun);
    } else if (!('opens' in spec)) this.lose(spec.noun);
  }

  convert<T extends object>(spec: ElementSpec, record: T): T {
    return rewrite(spec, record, (element, fields) => {
      if (this.#from === this.#to) return this.#attributes(element, fields);
      if (this.#to !== '2025') keepHidden(element, fields);
      if (element.tag === 'note') this.#moveNoteLocation(fields);
      if (element.tag === 'feature') this.#feature(fields);
      if (element.tag === 'terrainmap') this.#terrainTable(fields);
      this.#attributes(element, fields);
      for (const [field, slot] of slotsOf(element)) {
        if (!isChild(slot) || existsIn(this.#to, slot.element)) continue;
        for (const child of childrenIn(fields, field, slot)) this.drop(slot.element, child);
        fields[field] = slot.many ? [] : undefined;
      }
      if (this.#to !== '2025') this.#dropControls(fields);
    });
  }

  #attributes(spec: ElementSpec, fields: Fields): void {
    const sameEra = this.#from === this.#to;
    for (const [field, attribute] of attributesOf(spec)) {
      const value = fields[field];
      const tooNew = attribute.sinceVersion !== undefined && attribute.sinceVersion > this.#version;
      if (!tooNew && (sameEra || existsIn(this.#to, attribute))) {
        if (value === undefined && !sameEra && !existsIn(this.#from, attribute))
          fields[field] = attribute.initial;
      } else if (value !== undefined) {
        fields[field] = undefined;
        if (isDefault(attribute, value) || attribute.volatile || hasNoEffect(field, fields, value)) continue;
        if (attribute.view) this.settings.add(`${field} of ${spec.noun}s`);
        else this.lose(`${spec.noun} ${field} value`);
      }
    }
  }

  #dropControls(fields: Fields): void {
    for (const [field, value] of Object.entries(fields)) {
      if (typeof value !== 'string') continue;
      const kept = value.replace(CONTROLS, '');
      this.lose('control character', value.length - kept.length);
      fields[field] = kept;
    }
  }

  #rename(name: string): string {
    if (isBlankTerrain(name)) return name === blankName(this.#from) ? blankName(this.#to) : name;
    if (this.#from !== '2025' && this.#to !== '2025') return name;
    const renamed = nameIn(this.#to, name);
    if (renamed === name && nameIn(this.#from, name) === name) this.unrenamed.add(name);
    return renamed;
  }

  #terrainTable(fields: Fields): void {
    const entries = fields.entries as TerrainEntry[] | undefined;
    fields.entries = entries?.map(({ name, index }) => ({ name: this.#rename(name), index }));
  }

  /** A label's direction is a clock time before 2025. */
  #feature(fields: Fields): void {
    const feature = fields as unknown as Feature;
    const direction = feature.labelPosition;
    if (feature.type !== undefined) feature.type = this.#rename(feature.type);
    if (direction === undefined) return;
    feature.labelPosition = directionIn(this.#to, direction);
    const isRounded =
      this.#to !== '2025' && typeof direction === 'number' && !Number.isInteger(direction * 2);
    if (isRounded) this.lose('exact label direction');
  }

  /** A note's place is a child element in 2025, and attributes before it. */
  #moveNoteLocation(fields: Fields): void {
    const note = fields as unknown as Note;
    const { location, viewLevel, x, y } = note;
    if (this.#to === '2025') {
      if (x === undefined && y === undefined) return;
      Object.assign(note, { viewLevel: undefined, x: undefined, y: undefined, originalViewLevel: viewLevel });
      note.location = { viewLevel, x, y };
    } else if (location) {
      Object.assign(note, {
        viewLevel: location.viewLevel,
        x: location.x,
        y: location.y,
        location: undefined,
      });
      if (note.originalViewLevel === location.viewLevel) note.originalViewLevel = undefined;
      if (location.unknownAttributes || location.unknownChildren) this.lose('note location extension');
    }
  }
}
