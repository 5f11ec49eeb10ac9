import { grouped } from '../../../core/wording.ts';
import { oneLine } from '../../../html/flatten.ts';
import { type RichText, textOf } from '../../../html/rich-text.ts';
import { type Cell, cellName } from '../../../map/space/geometry.ts';
import { HexNumbers } from '../../../map/space/hex-numbers.ts';
import type { Frame } from '../../../render/frame.ts';
import { hexAddress, loreAddress, OFF_THE_MAP_ADDRESS } from '../addresses.ts';
import type { AtlasData, AtlasHex } from '../atlas-data.ts';
import { whySecretInWords } from '../why-secret.ts';
import { frameOf } from './camera.ts';
import { type Child, element, link } from './elements.ts';
import { richNodes } from './rich-nodes.ts';
import type { SearchEntry } from './search.ts';

/** Replaces the terrain and the list of places on a hex's page. The caller then says what is secret, too. */
export type HexSummary = (cell: Cell) => Node;

const MAX_LISTED = 100;

/** A list of the first entries, and how many more there are. `rowOf` gives the content of one row. */
export function entryList(entries: SearchEntry[], rowOf: (entry: SearchEntry) => Child[]): Child[] {
  const rows = entries.slice(0, MAX_LISTED).map((entry) => element('li', {}, rowOf(entry)));
  const rest = entries.length - rows.length;
  return [
    element('ul', { className: 'list' }, rows),
    rest > 0 && element('p', {}, `There are ${grouped(rest)} more; search to narrow them down.`),
  ];
}

const wordsOf = (content: readonly RichText[]): string => textOf(oneLine(content)).replaceAll(' / ', ' ');

/** A secret place without a reason is public itself, and has a secret name. */
function secrecyOf({ secret, reason, layer }: AtlasHex['places' | 'notes'][number]): string | false {
  return secret && (reason ? whySecretInWords(reason, layer) : 'secret name');
}

/** The pages of an atlas: one for each hex and lore entry, and the contents. Each has an address (`addresses.ts`). */
export class Pages {
  readonly #data: AtlasData;
  readonly #frame: Frame;
  readonly #numbers: HexNumbers;
  readonly #hexes: Map<string, AtlasHex>;
  readonly #hexSummary: HexSummary | undefined;

  constructor(data: AtlasData, hexSummary?: HexSummary) {
    this.#data = data;
    this.#frame = frameOf(data.size, data.region);
    this.#numbers = new HexNumbers(data.grid);
    this.#hexes = new Map(data.hexes.map((hex) => [hex.cell ? cellName(hex.cell) : '', hex]));
    this.#hexSummary = hexSummary;
  }

  addressOf(cell: Cell | undefined): string {
    return hexAddress(cell, this.#numbers);
  }

  /** The cell that a printed number or `COLUMN,ROW` means, if the atlas shows it. */
  cellAt(address: string): Cell | undefined {
    const [, column, row] = /^(\d+),(\d+)$/.exec(address) ?? [];
    const cells = row ? [{ column: Number(column), row: Number(row) }] : this.#numbers.parse(address);
    return cells.find((cell) => this.#frame.shows(cell.column, cell.row));
  }

  /** An address that means nothing gives the contents. */
  pageAt(address: string): Child[] {
    const cell = this.cellAt(address);
    if (cell || address === OFF_THE_MAP_ADDRESS) return this.#hexPage(cell);
    const entry = this.#data.lore.find((_, index) => loreAddress(index) === address);
    if (!entry) return this.#contents();
    return [
      element('h2', {}, entry.title),
      element('div', { className: 'prose' }, richNodes(entry.content)),
      link('', 'All places and lore'),
    ];
  }

  /** The search result for a hex's number. */
  hexEntry(cell: Cell): SearchEntry {
    const detail = this.#hexSummary ? '' : this.#terrainAt(cell);
    return { title: this.#titleOf(cell), detail, address: this.addressOf(cell), text: '' };
  }

  searchEntries(): SearchEntry[] {
    const inHexes = this.#data.hexes.flatMap((hex) => {
      const placeName = hex.places.find(({ name }) => name)?.name;
      const notes = hex.notes.map(({ title, content }, noteIndex) => ({
        title: title || placeName || 'Note',
        detail: `note, ${this.#numberOf(hex)}`,
        address: this.addressOf(hex.cell),
        text: wordsOf(content),
        noteIndex,
      }));
      return [...this.#placeEntries(hex, hex.places), ...notes];
    });
    const lore = this.#data.lore.map(({ title, content }, index) => ({
      title,
      detail: 'lore',
      address: loreAddress(index),
      text: wordsOf(content),
    }));
    return [...inHexes, ...lore];
  }

  #placeEntries(hex: AtlasHex, places: AtlasHex['places']): SearchEntry[] {
    const [detail, address] = [this.#numberOf(hex), this.addressOf(hex.cell)];
    return places.map(({ name, type = '' }) => ({
      title: name || type,
      detail,
      address,
      text: name && type,
    }));
  }

  #numberOf({ cell }: AtlasHex): string {
    return cell ? this.#numbers.format(cell) : 'off the map';
  }

  #titleOf(cell: Cell): string {
    return `Hex ${this.#numbers.format(cell)}`;
  }

  #terrainAt({ column, row }: Cell): string {
    const { region, terrain, terrainNames } = this.#data;
    let tilesToSkip = (column - region.column) * region.rows + row - region.row;
    let run = 0;
    for (; tilesToSkip >= (terrain[run + 1] as number); run += 2) tilesToSkip -= terrain[run + 1] as number;
    return terrainNames[terrain[run] as number] ?? '';
  }

  #hexPage(cell: Cell | undefined): Child[] {
    const { places = [], notes = [] } = this.#hexes.get(cell ? cellName(cell) : '') ?? {};
    const ownSummary = cell && this.#hexSummary?.(cell);
    const articles = notes.map((note) => {
      const secrecy = !ownSummary && secrecyOf(note);
      return element(
        'article',
        { className: 'prose' },
        secrecy && element('small', { className: 'secrecy' }, secrecy),
        note.title && element('h3', {}, note.title),
        richNodes(note.content),
      );
    });
    return [
      element('h2', {}, cell ? link(this.addressOf(cell), this.#titleOf(cell)) : 'Off the map'),
      ...(ownSummary ? [ownSummary] : this.#summaryOf(cell, places)),
      ...articles,
      link('', 'All places and lore'),
    ];
  }

  #summaryOf(cell: Cell | undefined, places: AtlasHex['places']): Child[] {
    const rows = places.map((place) => {
      const { name, type } = place;
      const details = [name && type, secrecyOf(place)].filter(Boolean).join(', ');
      return element('li', {}, element('b', {}, name || type), element('small', {}, details));
    });
    return [
      element('p', { className: 'faint' }, cell && this.#terrainAt(cell)),
      element('ul', { className: 'list' }, rows),
    ];
  }

  #contents(): Child[] {
    const places = this.#data.hexes.flatMap((hex) =>
      this.#placeEntries(
        hex,
        hex.places.filter(({ name }) => name),
      ),
    );
    const lore = this.#data.lore.map(({ title, depth }, index) => {
      const row = element('li', {}, link(loreAddress(index), title));
      row.style.marginLeft = `${Math.min(5, depth)}em`;
      return row;
    });
    const help = 'Choose a hex to read about it. On the map, the arrow keys go from hex to hex.';
    return [
      element('p', { className: 'faint' }, help),
      places.length > 0 && element('h2', {}, 'Places'),
      ...entryList(places, ({ title, detail, address }) => [
        link(address, title),
        element('small', {}, detail),
      ]),
      lore.length > 0 && element('h2', {}, 'Lore'),
      element('ul', { className: 'list' }, lore),
    ];
  }
}
