import type { HtmlParser, RichText } from '../html/rich-text.ts';
import { plainText } from '../html/write-text.ts';
import { ChosenLevel, type LevelOptions } from '../map/context/chosen-level.ts';
import { isScenery, plainName } from '../map/schema/names.ts';
import type { Feature, Label, LoreEntry, MapRecord, Note } from '../map/schema/records.ts';
import { type Cell, cellName } from '../map/space/geometry.ts';
import { isPlaced, type PlacedRecord } from '../map/things/kinds.ts';
import { givenName } from '../map/things/naming.ts';
import { loreFacts } from '../map/things/note-content.ts';
import { PackedNumbers } from '../model/packed-numbers.ts';

export interface KeyedPlace {
  name: string;
  /** Absent for a free label. */
  type?: string;
  /** Whether it, or its name, is missing from a player copy. */
  secret: boolean;
}

export interface KeyedNote extends Pick<Note, 'title' | 'body' | 'tables'> {
  secret: boolean;
}

/** What is known of one cell. Things that are on no cell of the map share an entry without one. */
export interface KeyedHex {
  cell: Cell | undefined;
  places: KeyedPlace[];
  notes: KeyedNote[];
}

export interface KeyedLore extends Omit<LoreEntry, 'children'> {
  depth: number;
}

/** A copy that keeps no chunk of the input alive. */
const copied = <T>(value: T): T => JSON.parse(JSON.stringify(value));

/** Gathers what a hex key and an atlas say: each cell's terrain, places and notes, and the lore. */
export class Gazetteer {
  readonly level: ChosenLevel;
  /** Each entry is followed by those within it. */
  readonly lore: KeyedLore[] = [];
  /** For each tile, twice its terrain's index, and 1 more if it is GM-only. */
  readonly #tiles = new PackedNumbers();
  readonly #hexes = new Map<string, KeyedHex>();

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
    } else if (isPlaced(record) && this.level.holds(record)) this.#seeThing(record);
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

  #seeThing(record: PlacedRecord): void {
    if (record.kind === 'feature' || record.kind === 'label') this.#seePlace(record);
    if (record.kind !== 'note') return;
    const { body, tables } = record;
    const secret = this.level.things.isGmOnly(record);
    this.#entryFor(record).notes.push(copied({ title: givenName(record), body, tables, secret }));
  }

  #seePlace(record: Feature | Label): void {
    const name = givenName(record);
    // Generators print each cell's coordinates as a label.
    if (record.kind === 'label' ? !/[^\d\s.,:-]/.test(name) : name === '' && isScenery(record.type)) return;
    const secret = this.level.things.isGmOnly(record);
    this.#entryFor(record).places.push(
      copied({ name, type: record.kind === 'feature' ? plainName(record.type ?? '') : undefined, secret }),
    );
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

/** The names of a hex's places, for a heading. */
export function namesOfHex({ places }: KeyedHex): string[] {
  return [...new Set(places.map(({ name }) => name).filter(Boolean))];
}

/** A lore entry's facts and text. The application starts the text with the title, which is not repeated. */
export function loreContent(entry: KeyedLore, parseHtml: HtmlParser): RichText[] {
  const content = parseHtml(entry.text ?? '');
  const first = content.findIndex((node) => plainText([node]) !== '');
  if (first >= 0 && plainText(content.slice(first, first + 1)) === entry.title?.trim())
    content.splice(first, 1);
  const facts = loreFacts(entry).map(([name, value]): RichText => ['li', ['b', `${name}:`], ` ${value}`]);
  return facts.length > 0 ? [['ul', ...facts], ...content] : content;
}
