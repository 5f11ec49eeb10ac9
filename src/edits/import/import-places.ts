import { folded } from '../../core/nearest.ts';
import { add, type Tally } from '../../core/tally.ts';
import { quote } from '../../core/wording.ts';
import { wordsOf } from '../../html/html-text.ts';
import { FEATURE_TYPES } from '../../map/schema/built-in-names.ts';
import { nameIn, plainName } from '../../map/schema/names.ts';
import type { Feature, Label, Note } from '../../map/schema/records.ts';
import type { Fields } from '../../map/schema/spec.ts';
import { isUuid } from '../../map/schema/uuid.ts';
import { eraOf } from '../../map/schema/versions.ts';
import { type Cell, cellName, compareCells } from '../../map/space/geometry.ts';
import { nameOf } from '../../map/things/naming.ts';
import { anchorOf } from '../../map/things/placement.ts';
import { noteHtml } from '../../model/new-things.ts';
import type { WxxMap } from '../../model/wxx-map.ts';
import { normalizeLineEnds } from '../../xml/characters.ts';
import { knownSpelling } from './import-target.ts';
import type { RowCells } from './row-cells.ts';
import type { TableLayout } from './table-layout.ts';
import type { TableRow } from './table-rows.ts';
import { RowFault, type RowFaults, readFlag } from './table-values.ts';

const DEFAULT_TYPE = 'Symbol Point-of-Interest';

/** The text of a field, or nothing if the table has no such column. */
type Field = (name: string) => string | undefined;

const textOf = (thing: Feature | Label): string =>
  tidy((thing.kind === 'feature' ? thing.label?.text : thing.text) ?? '');
const tidy = (text: string): string => normalizeLineEnds(text, '1.0').trim();

/** Adds the places of a table to a map, or updates those that it has. */
export class PlaceImporter {
  readonly added: Tally = {};
  readonly changed: Tally = {};
  readonly #map: WxxMap;
  readonly #layout: TableLayout;
  readonly #cells: RowCells;
  readonly #byUuid = new Map<string | undefined, Feature[]>();
  /** The things of the map by kind and cell, and by kind and name. Rows without a UUID are matched by these. */
  readonly #byPlace = new Map<string, (Feature | Label)[]>();
  readonly #matched = new Set<Feature | Label>();
  readonly #uuidsSeen = new Set<string>();

  constructor(map: WxxMap, layout: TableLayout, cells: RowCells) {
    this.#map = map;
    this.#layout = layout;
    this.#cells = cells;
    const index = <Key, Value>(things: Map<Key, Value[]>, key: Key, thing: Value): void => {
      if (!things.get(key)?.push(thing)) things.set(key, [thing]);
    };
    for (const thing of [...map.features, ...map.labels]) {
      if (thing.kind === 'feature' && isUuid(thing.uuid)) index(this.#byUuid, thing.uuid, thing);
      const cell = map.cellOf(thing);
      index(this.#byPlace, `${thing.kind} at ${cell && cellName(cell)}`, thing);
      index(this.#byPlace, `${thing.kind} named ${textOf(thing)}`, thing);
    }
  }

  run(rows: readonly TableRow[], faults: RowFaults): void {
    // The rows that are sure of their thing go first, so that no other row takes it.
    const things = new Map<TableRow, Feature | Label | undefined>();
    for (const sure of [true, false]) {
      for (const row of rows) {
        if (sure || (things.has(row) && !things.get(row)))
          faults.attempt(row.line, () => things.set(row, this.#match(row, sure)));
      }
    }
    for (const [row, thing] of things) faults.attempt(row.line, () => this.#import(row, thing));
  }

  #fields(row: TableRow): Field {
    return (name) => (this.#layout.fields.has(name) ? this.#cells.text(row, name) : undefined);
  }

  #kindOf(field: Field): 'feature' | 'label' {
    const kind = (field('kind') || 'feature').toLowerCase();
    if (kind === 'feature' || kind === 'label') return kind;
    throw new RowFault(`kind is ${quote(field('kind'))}, and must be feature or label`);
  }

  /**
   * A thing is known by its UUID, or else by its name in its cell. In our own export, where what has no UUID may
   * have been renamed or moved, one of the two is enough if it fits only one thing.
   */
  #match(row: TableRow, sure: boolean): Feature | Label | undefined {
    const field = this.#fields(row);
    const [kind, uuid, name] = [this.#kindOf(field), field('uuid'), field('name')];
    const free = (things: (Feature | Label)[] = []): (Feature | Label)[] =>
      things.filter((thing) => !this.#matched.has(thing));
    let found: Feature | Label | undefined;
    if (uuid) {
      if (!sure) return undefined;
      [found] = free(this.#byUuid.get(uuid));
      if (!found && this.#uuidsSeen.has(uuid))
        throw new RowFault(
          `An earlier row has the same uuid, ${quote(uuid)}; clear it in a row that is a new place`,
        );
      this.#uuidsSeen.add(uuid);
    } else {
      const cell = this.#cells.cellOf(row, undefined, true);
      const here = free(this.#byPlace.get(`${kind} at ${cell && cellName(cell)}`));
      const without = (things: (Feature | Label)[]): (Feature | Label)[] =>
        things.filter((thing) => !isUuid((thing as Feature).uuid));
      const likely =
        sure || uuid === undefined
          ? []
          : [without(free(this.#byPlace.get(`${kind} named ${name}`))), without(here)];
      found = sure
        ? here.find(
            (thing) =>
              textOf(thing) === name &&
              (name !== '' || plainName((thing as Feature).type ?? '') === plainName(field('type') ?? '')),
          )
        : likely.find((things) => things.length === 1)?.[0];
    }
    if (found) this.#matched.add(found);
    return found;
  }

  #import(row: TableRow, known: Feature | Label | undefined): void {
    const map = this.#map;
    const field = this.#fields(row);
    const [name, gmOnly, tags, note] = ['name', 'gmOnly', 'tags', 'note'].map(field);
    const present = known && map.cellOf(known);
    const cell = this.#cells.cellOf(row, present);
    const moves = cell && (!present || compareCells(cell, present) !== 0);
    const at = moves || !known ? this.#cells.checked(cell) : undefined;
    const given = field('type') || undefined;
    const type =
      given && given !== (known as Feature | undefined)?.type
        ? nameIn(eraOf(map.header), knownSpelling(given, FEATURE_TYPES))
        : given;
    const secret = gmOnly ? readFlag('gmOnly', gmOnly) : undefined;
    const values = {
      mapLayer: field('layer') || undefined,
      // A table calls GM-only what a layer or fog hides too, and that is no reason to set the flag.
      isGMOnly: secret && known && map.isGmOnly(known) ? undefined : secret,
      tags,
    };
    if (known && known.kind !== this.#kindOf(field) && field('kind'))
      throw new RowFault(`The uuid is that of a ${known.kind}`);
    let thing = known;
    if (thing) this.#update(thing, at, name, { ...values, ...(thing.kind === 'feature' && { type }) });
    else if (this.#kindOf(field) === 'label' && name)
      thing = map.addLabel({ ...values, text: name, at: at as Cell });
    else if (this.#kindOf(field) === 'feature' && (name || type)) {
      thing = map.addFeature({
        ...values,
        type: type ?? DEFAULT_TYPE,
        uuid: field('uuid') || undefined,
        name: name || undefined,
        at: at as Cell,
      });
    } else throw new RowFault('The row has no name');
    if (!known) add(this.added, thing.kind);
    if (note) this.#note(thing, note);
  }

  #update(
    thing: Feature | Label,
    at: Cell | undefined,
    name: string | undefined,
    values: Partial<Feature>,
  ): void {
    const before = JSON.stringify({ ...thing, source: undefined });
    if (at && anchorOf(thing)) this.#map.move(thing, at);
    else if (at) thing.location = { ...thing.location, ...this.#map.geometry.cellToPoint(at) };
    const fields = thing as unknown as Fields;
    for (const [field, value] of Object.entries(values)) {
      const old = fields[field] ?? (field === 'isGMOnly' ? false : '');
      if (value !== undefined && value !== (typeof old === 'string' ? tidy(old) : old)) fields[field] = value;
    }
    if (name !== undefined && name !== textOf(thing)) {
      if (thing.kind === 'label') thing.text = name;
      else
        thing.label = {
          ...(thing.label ?? { mapLayer: thing.mapLayer }),
          text: name,
          location: thing.label?.location ?? (thing.location && { ...thing.location }),
        };
    }
    if (before === JSON.stringify({ ...thing, source: undefined })) return;
    add(this.changed, thing.kind);
    if (thing.mapLayer && !this.#map.layers.some((layer) => layer.name === thing.mapLayer))
      this.#map.layers.unshift({ kind: 'layer', name: thing.mapLayer });
  }

  /** A note that says something else is the user's, and stays beside the new one. */
  #note(thing: Feature | Label, text: string): void {
    const map = this.#map;
    const words = (html = ''): string => folded(wordsOf(html)).replaceAll(' ', '');
    const cell = map.cellOf(thing) as Cell;
    const isOwn = (note: Note): boolean =>
      thing.kind === 'feature'
        ? isUuid(note.parent) && note.parent === thing.uuid
        : compareCells(map.cellOf(note) ?? cell, cell) === 0;
    if (
      this.#matched.has(thing) &&
      map.notes.some((note) => isOwn(note) && words(note.body?.text) === words(noteHtml(text)))
    )
      return;
    map.addNote({
      title: nameOf(thing),
      text,
      ...(thing.kind === 'feature' ? { parent: thing } : { at: cell }),
    });
    add(this.added, 'note');
  }
}
