import { withAdvice } from '../core/advice.ts';
import { detach } from '../core/chunks.ts';
import { type WarningOptions, warnWithAdvice } from '../core/error.ts';
import { counted, listed, quote } from '../core/wording.ts';
import { ChosenLevel, type LevelOptions } from '../map/context/chosen-level.ts';
import { isScenery, plainName } from '../map/schema/names.ts';
import type { Feature, Label, LoreEntry, MapRecord, Note } from '../map/schema/records.ts';
import { type Cell, cellName } from '../map/space/geometry.ts';
import { isPlaced, type PlacedRecord } from '../map/things/kinds.ts';
import { givenName } from '../map/things/naming.ts';
import type { SecretReason, Things } from '../map/things/things.ts';
import { PackedNumbers } from '../model/packed-numbers.ts';

/** Whether a place or a note is secret, and why. */
export interface SecretMark {
  /** Whether it, or its name, is missing from a player copy. */
  secret: boolean;
  /** Absent if only its name is secret. */
  reason?: SecretReason;
  /** Its layer, if that is the reason. */
  layer?: string;
}

export interface KeyedPlace extends SecretMark {
  name: string;
  /** Absent for a free label. */
  type?: string;
}

export interface KeyedNote extends SecretMark, Pick<Note, 'title' | 'body' | 'tables'> {}

/** What is known of one cell. Things that are on no cell of the map share an entry without one. */
export interface KeyedHex {
  cell: Cell | undefined;
  places: KeyedPlace[];
  notes: KeyedNote[];
}

export interface KeyedLore extends Omit<LoreEntry, 'children'> {
  depth: number;
}

/** A deep copy. Its strings are no slices of the input, which would keep whole chunks in memory. */
const copied = <T>(value: T): T => JSON.parse(JSON.stringify(value));

/** Gathers what a hex key and an atlas say: each cell's terrain, places and notes, and the lore. */
export class Gazetteer {
  readonly level: ChosenLevel;
  /** Each entry is followed by those within it. */
  readonly lore: KeyedLore[] = [];
  /** For each tile, twice its terrain's index, and 1 more if it is GM-only. */
  readonly #tiles = new PackedNumbers();
  readonly #hexes = new Map<string, KeyedHex>();
  /** What stands on other view levels. */
  readonly #leftOut = { places: 0, notes: 0, levels: new Set<string>() };

  constructor(options: LevelOptions) {
    this.level = new ChosenLevel(options);
  }

  see(record: MapRecord): void {
    this.level.see(record);
    if (record.kind === 'tileColumn' && this.level.current) {
      const { column, terrain, gmOnly } = record;
      for (let row = 0; row < terrain.length; row++)
        this.#tiles.set(
          column * terrain.length + row,
          2 * (terrain[row] as number) + (gmOnly[row] as number),
        );
    } else if (isPlaced(record) && isKeyed(record)) this.#seeThing(record);
    else if (record.kind === 'lore') this.#seeLore(record, 0);
  }

  tileAt({ column, row }: Cell): { terrain: string; gmOnly: boolean } {
    const packed = this.#tiles.get(column * this.level.geometry.rows + row);
    return {
      terrain: plainName(this.level.context.nameOf(Math.floor(packed / 2))),
      gmOnly: packed % 2 === 1,
    };
  }

  /** In the order of their numbers. */
  hexes(): KeyedHex[] {
    const { numbers } = this.level.context;
    return [...this.#hexes.values()].sort((a, b) =>
      a.cell && b.cell ? numbers.compare(a.cell, b.cell) : a.cell ? -1 : 1,
    );
  }

  /** The number that the application prints in a hex. */
  numberOf({ cell }: KeyedHex): string | undefined {
    return cell && this.level.context.numbers.format(cell);
  }

  /** Whether any place or note stands on another view level. */
  get leavesOut(): boolean {
    return this.#leftOut.levels.size > 0;
  }

  /** Says what a `product`, such as the key, lacks because it has the cells of one view level. */
  warnOfOtherLevels(options: WarningOptions, product: string): void {
    if (!this.leavesOut) return;
    const { places, notes, levels } = this.#leftOut;
    const things = [places > 0 && counted(places, 'place'), notes > 0 && counted(notes, 'note')].filter(
      Boolean,
    );
    warnWithAdvice(
      options,
      withAdvice(
        `The ${product} is for the view level ${quote(this.level.tiles?.viewLevel ?? '')}, and leaves out ${things.join(' and ')} of ${listed([...levels].map(quote))}`,
        '; --level (level) picks another',
      ),
    );
  }

  #seeThing(record: Feature | Label | Note): void {
    const { things } = this.level;
    if (!this.level.holds(record)) {
      this.#leftOut[record.kind === 'note' ? 'notes' : 'places']++;
      this.#leftOut.levels.add(things.levelOf(record)?.name ?? '');
      return;
    }
    const [name, mark] = [givenName(record), secretMarkOf(record, things)];
    const { places, notes } = this.#entryFor(record);
    if (record.kind === 'note') {
      notes.push(copied({ title: name, body: record.body, tables: record.tables, ...mark }));
    } else {
      const type = record.kind === 'feature' ? plainName(record.type ?? '') : undefined;
      places.push({ name: detach(name), type: type && detach(type), ...mark });
    }
  }

  #seeLore({ children = [], ...entry }: LoreEntry, depth: number): void {
    this.lore.push(copied({ ...entry, source: undefined, depth }));
    for (const child of children) this.#seeLore(child, depth + 1);
  }

  #entryFor(record: PlacedRecord): KeyedHex {
    const found = this.level.cellOf(record);
    const cell = found && this.level.geometry.contains(found) ? found : undefined;
    const key = cell ? cellName(cell) : '';
    const entry = this.#hexes.get(key) ?? { cell, places: [], notes: [] };
    this.#hexes.set(key, entry);
    return entry;
  }
}

function secretMarkOf(thing: PlacedRecord, things: Things): SecretMark {
  const reason = things.whySecret(thing);
  if (!reason) return { secret: things.hasSecretName(thing) };
  const isByLayer = reason === 'on a hidden layer' || reason === 'on a missing layer';
  return { secret: true, reason, ...(isByLayer && { layer: detach(things.layerOf(thing) ?? '') }) };
}

/** The names of a hex's places, for a heading. */
export function namesOfHex({ places }: KeyedHex): string[] {
  return [...new Set(places.map(({ name }) => name).filter(Boolean))];
}

/** Whether a key lists it. Trees and the like are not listed, nor the coordinates that generators print as labels. */
function isKeyed(record: PlacedRecord): record is Feature | Label | Note {
  if (record.kind === 'feature') return givenName(record) !== '' || !isScenery(record.type);
  if (record.kind === 'label') return /[^\d\s.,:-]/.test(givenName(record));
  return record.kind === 'note';
}
