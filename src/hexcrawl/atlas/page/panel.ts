import { folded } from '../../../core/nearest.ts';
import { counted, grouped } from '../../../core/wording.ts';
import { oneLine } from '../../../html/flatten.ts';
import { type RichText, textOf } from '../../../html/rich-text.ts';
import { type Cell, cellName } from '../../../map/space/geometry.ts';
import { HexNumbers } from '../../../map/space/hex-numbers.ts';
import { hexAddress, loreAddress, OFF_THE_MAP_ADDRESS } from '../addresses.ts';
import type { AtlasData, AtlasHex } from '../atlas-data.ts';
import { element, link } from './elements.ts';
import { richNodes } from './rich-nodes.ts';

const MOST_RESULTS = 100;

/** Something that the search can find, and the address of its page. */
interface Lead {
  title: string;
  detail: string;
  address: string;
  words: string;
  isPlace?: boolean;
}

/** What the side panel can show. Each page has an address, which follows the `#` of a link. */
export class Panel {
  readonly numbers: HexNumbers;
  readonly #data: AtlasData;
  readonly #hexes: Map<string, AtlasHex>;
  #leads: Lead[] | undefined;

  constructor(data: AtlasData) {
    this.#data = data;
    this.numbers = new HexNumbers(data.grid);
    this.#hexes = new Map(data.hexes.map((hex) => [hex.cell ? cellName(hex.cell) : '', hex]));
  }

  shows({ column, row }: Cell): boolean {
    const { region } = this.#data;
    return (
      column >= region.column &&
      column < region.column + region.columns &&
      row >= region.row &&
      row < region.row + region.rows
    );
  }

  addressOf(cell: Cell | undefined): string {
    return hexAddress(cell, this.numbers);
  }

  cellAt(address: string): Cell | undefined {
    const [, column, row] = /^(\d+),(\d+)$/.exec(address) ?? [];
    return (row ? [{ column: Number(column), row: Number(row) }] : this.numbers.parse(address)).find((cell) =>
      this.shows(cell),
    );
  }

  page(address: string): Node[] {
    const cell = this.cellAt(address);
    if (cell || address === OFF_THE_MAP_ADDRESS) return this.#hex(cell);
    const entry = this.#data.lore.find((_, at) => loreAddress(at) === address);
    return entry
      ? [
          element('h2', {}, entry.title),
          element('div', { className: 'words' }, richNodes(entry.content)),
          link('', 'All places and lore'),
        ]
      : this.#contents();
  }

  search(text: string): Node[] {
    const wanted = folded(text).trim();
    const cell = this.cellAt(text.trim());
    const byName = (lead: Lead): number => Number(folded(lead.title).includes(wanted));
    const results = this.#index()
      .filter(({ words }) => words.includes(wanted))
      .sort((a, b) => byName(b) - byName(a));
    if (cell)
      results.unshift({
        title: `Hex ${this.numbers.format(cell)}`,
        detail: this.#terrainAt(cell),
        address: this.addressOf(cell),
        words: '',
      });
    return [
      element('h2', {}, results.length === 0 ? 'Nothing found' : counted(results.length, 'result')),
      ...list(results),
    ];
  }

  #terrainAt({ column, row }: Cell): string {
    const { region, terrain, terrainNames } = this.#data;
    let rest = (column - region.column) * region.rows + row - region.row;
    let at = 0;
    for (; rest >= (terrain[at + 1] as number); at += 2) rest -= terrain[at + 1] as number;
    return terrainNames[terrain[at] as number] ?? '';
  }

  #hex(cell: Cell | undefined): Node[] {
    const { places = [], notes = [] } = this.#hexes.get(cell ? cellName(cell) : '') ?? {};
    const items = places.map(({ name, type, secret }) =>
      element(
        'li',
        {},
        element('b', {}, name || type),
        element('small', {}, [name && type, secret && 'GM-only'].filter(Boolean).join(', ')),
      ),
    );
    return [
      element(
        'h2',
        {},
        cell ? link(this.addressOf(cell), `Hex ${this.numbers.format(cell)}`) : 'Off the map',
      ),
      element('p', { className: 'terrain' }, cell && this.#terrainAt(cell)),
      element('ul', { className: 'list' }, items),
      ...notes.map(({ title, secret, content }) =>
        element(
          'article',
          { className: 'words' },
          secret && element('small', { className: 'secret' }, 'GM-only'),
          title && element('h3', {}, title),
          richNodes(content),
        ),
      ),
      link('', 'All places and lore'),
    ];
  }

  #contents(): Node[] {
    const places = this.#index().filter(({ isPlace }) => isPlace);
    const lore = this.#data.lore.map(({ title, depth }, at) => {
      const item = element('li', {}, link(loreAddress(at), title));
      item.style.marginLeft = `${Math.min(5, depth)}em`;
      return item;
    });
    return [
      element(
        'p',
        { className: 'terrain' },
        'Choose a hex to read about it. On the map, the arrow keys go from hex to hex.',
      ),
      ...(places.length > 0 ? [element('h2', {}, 'Places'), ...list(places)] : []),
      ...(lore.length > 0 ? [element('h2', {}, 'Lore'), element('ul', { className: 'list' }, lore)] : []),
    ];
  }

  #index(): Lead[] {
    const lead = (title: string, detail: string, address: string, more: string, isPlace = false): Lead => ({
      title,
      detail,
      address,
      words: folded(`${title} ${more}`),
      isPlace,
    });
    this.#leads ??= [
      ...this.#data.hexes.flatMap(({ cell, places, notes }) => {
        const [address, number] = [this.addressOf(cell), cell ? this.numbers.format(cell) : 'off the map'];
        const placeName = places.find(({ name }) => name)?.name ?? '';
        return [
          ...places.map(({ name, type = '' }) => lead(name || type, number, address, type, name !== '')),
          ...notes.map(({ title, content }) =>
            lead(title || placeName, `note, ${number}`, address, richWords(content)),
          ),
        ];
      }),
      ...this.#data.lore.map(({ title, content }, at) =>
        lead(title, 'lore', loreAddress(at), richWords(content)),
      ),
    ];
    return this.#leads;
  }
}

function richWords(content: readonly RichText[]): string {
  return textOf(oneLine(content)).replaceAll(' / ', ' ');
}

function list(leads: readonly Lead[]): Node[] {
  const items = leads
    .slice(0, MOST_RESULTS)
    .map(({ title, detail, address }) =>
      element('li', {}, link(address, title), element('small', {}, detail)),
    );
  const rest = leads.length - items.length;
  return [
    element('ul', { className: 'list' }, items),
    ...(rest > 0 ? [element('p', {}, `There are ${grouped(rest)} more; search to narrow them down.`)] : []),
  ];
}
