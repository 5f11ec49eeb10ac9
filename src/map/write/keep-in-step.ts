import { WxxError } from '../../core/error.ts';
import { quote } from '../../core/wording.ts';
import { noteKey, parseNoteKey } from '../schema/defaults.ts';
import { directionIn, isMisspelledIn, nameIn } from '../schema/names.ts';
import type {
  ExtraTerrain,
  Feature,
  Location,
  MapRecord,
  Note,
  TerrainTableRecord,
} from '../schema/records.ts';
import type { Fields } from '../schema/spec.ts';
import { isUuid } from '../schema/uuid.ts';
import type { TerrainEntry } from '../schema/values.ts';
import type { Era } from '../schema/versions.ts';
import { anchorOf, keyAgrees } from '../things/placement.ts';

/**
 * Keeps an edited record in step with the rest of its map. A file says some things twice, and where an edit changed only
 * one of them, this changes the other. A name or a direction that an edit brought gets the spelling of the map's version.
 */
export class InStep {
  /** Where each new feature stands, for a new note that names only its parent. */
  readonly #places = new Map<string | undefined, Location>();

  /** That of the map's header, which says how a name is spelled. */
  era: Era = '2025';

  /** Whether a record has a name or a direction in the spelling of the other family. Its fields may be of any type. */
  isMisspelled(record: MapRecord): boolean {
    if (record.kind !== 'feature' && record.kind !== 'extraTerrain') return false;
    const name = record.kind === 'feature' ? record.type : record.name;
    if (typeof name === 'string' && isMisspelledIn(this.era, name)) return true;
    return (
      record.kind === 'feature' && typeof record.labelPosition === (this.era === '2025' ? 'string' : 'number')
    );
  }

  /** `old` gives the fields that the record's source has. */
  apply(given: MapRecord, old: (() => Fields) | undefined): MapRecord {
    const record = this.isMisspelled(given) ? this.#respelled(given as Feature | ExtraTerrain, old) : given;
    if (record.kind === 'feature') return this.#feature(record, old);
    if (record.kind === 'terrainTable') return this.#terrainTable(record, old);
    return record.kind === 'note' ? this.#note(record, old) : record;
  }

  /** A value that the source has too was not edited, and stays. So do records from JSON. */
  #respelled(record: Feature | ExtraTerrain, old: (() => Fields) | undefined): MapRecord {
    if (record.source && !old) return record;
    const before = old?.() ?? {};
    const copy: Fields = { ...record };
    const respell = <T>(field: string, spell: (era: Era, value: T) => unknown): void => {
      if (copy[field] !== undefined && copy[field] !== before[field])
        copy[field] = spell(this.era, copy[field] as T);
    };
    respell(record.kind === 'feature' ? 'type' : 'name', nameIn);
    respell('labelPosition', directionIn);
    return { ...record, ...copy };
  }

  /** An entry that the source lacks is spelled as the map's version spells it. Records from JSON stay as they are. */
  #terrainTable(table: TerrainTableRecord, old: (() => Fields) | undefined): TerrainTableRecord {
    if (!table.entries || (table.source && !old)) return table;
    const known = new Set(((old?.().entries ?? []) as TerrainEntry[]).map(({ name }) => name));
    const spelled = (entry: TerrainEntry): TerrainEntry =>
      known.has(entry.name) ? entry : { ...entry, name: nameIn(this.era, entry.name) };
    return { ...table, entries: table.entries.map(spelled) };
  }

  /** Every label with text has a location in a save, so a new one takes its feature's. */
  #feature(feature: Feature, old: (() => Fields) | undefined): Feature {
    const { label, location, source, uuid } = feature;
    if (!source && location && isUuid(uuid)) this.#places.set(uuid, location);
    if (!label?.text || label.location || !location || (old ? old().label : source)) return feature;
    const { viewLevel, x, y } = location;
    return { ...feature, label: { ...label, location: { viewLevel, x, y } } };
  }

  #note(note: Note, old: (() => Fields) | undefined): Note {
    const place = anchorOf(note);
    if (!note.source && !place && isUuid(note.parent)) {
      const location = this.#places.get(note.parent);
      if (location) return { ...note, location: { ...location } };
      throw new WxxError(
        'INVALID_RECORD',
        `The new note ${quote(note.title)} needs a location, since its parent is no new feature`,
      );
    }
    const key = parseNoteKey(note.key);
    if (!old || !place || !key || keyAgrees(note)) return note;
    const before = { ...old(), kind: 'note' } as Note;
    const was = anchorOf(before);
    if (was?.x !== place.x || was.y !== place.y) return { ...note, key: noteKey(key.viewLevel, place) };
    if (before.key === note.key) return note;
    const { x, y } = key;
    return note.location ? { ...note, location: { ...note.location, x, y } } : { ...note, x, y };
  }
}
