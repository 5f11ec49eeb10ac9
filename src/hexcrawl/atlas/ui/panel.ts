import { counted } from '../../../core/wording.ts';
import type { Cell } from '../../../map/space/geometry.ts';
import type { AtlasData } from '../atlas-data.ts';
import { type Child, element, link } from './elements.ts';
import { entryList, type HexSummary, Pages } from './pages.ts';
import { markMatches, type SearchEntry, SearchIndex, snippetOf } from './search.ts';

export interface PanelOptions {
  /** Called when the reader follows a link or a search result. `cell` is that of the page, if it has one. */
  onFollow(address: string, cell: Cell | undefined): void;
  hexSummary?: HexSummary;
}

/** The panel beside the map: a search box, and below it the results or one page of the atlas. */
export class Panel {
  readonly element: HTMLElement;
  readonly pages: Pages;
  readonly searchBox = element('input', {
    type: 'search',
    placeholder: 'Search places, notes and lore',
    ariaLabel: 'Search',
  });
  readonly #content = element('div', { className: 'content', tabIndex: -1, ariaLive: 'polite' });
  readonly #options: PanelOptions;
  /** The search result that each link in the list stands for. */
  readonly #results = new WeakMap<Element, SearchEntry>();
  #index: SearchIndex | undefined;
  #address = '';

  constructor(data: AtlasData, options: PanelOptions) {
    this.pages = new Pages(data, options.hexSummary);
    this.#options = options;
    this.element = element('div', { className: 'atlas-panel' }, this.searchBox, this.#content);
    this.searchBox.oninput = () => (this.#query ? this.#showResults() : this.open(this.#address));
    this.searchBox.onkeydown = ({ key }) => {
      if (key !== 'Enter' || !this.#query) return;
      this.#showResults();
      this.#content.querySelector('a')?.click();
    };
    this.#content.onclick = (event) => this.#followLink(event);
  }

  /** Shows the page at an address. The query stays in the search box, and a button leads back to its results. */
  open(address: string): void {
    this.#address = address;
    const onclick = (): void => {
      this.#showResults();
      this.#content.focus();
    };
    const back =
      this.#query && element('button', { type: 'button', className: 'back', onclick }, 'Back to the results');
    this.#show([back, ...this.pages.pageAt(address)]);
  }

  get #query(): string {
    return this.searchBox.value.trim();
  }

  #show(children: Child[]): void {
    this.#content.replaceChildren(element('div', {}, children));
    this.#content.scrollTop = 0;
  }

  #showResults(): void {
    const query = this.#query;
    this.#index ??= new SearchIndex(this.pages.searchEntries());
    const results = this.#index.find(query);
    const cell = this.pages.cellAt(query);
    if (cell) results.unshift(this.pages.hexEntry(cell));
    const list = entryList(results, (entry) => {
      const title = link(entry.address, entry.title);
      this.#results.set(title, entry);
      return [title, element('small', {}, entry.detail), snippetOf(entry.text, query)];
    });
    this.#show([
      element('h2', {}, results.length === 0 ? 'Nothing found' : counted(results.length, 'result')),
      ...list,
    ]);
  }

  #followLink(event: MouseEvent): void {
    const target = event.target as Element;
    // A click on the words around a match counts as a click on that result.
    const anchor = target.closest('.snippet')?.parentElement?.querySelector('a') ?? target.closest('a');
    const href = anchor?.getAttribute('href');
    if (!anchor || !href?.startsWith('#')) return;
    event.preventDefault();
    const address = decodeURI(href.slice(1));
    this.open(address);
    // The link has gone with its page, so the focus must go elsewhere.
    this.#content.focus();
    const result = this.#results.get(anchor);
    if (result) this.#showMatch(result);
    this.#options.onFollow(address, this.pages.cellAt(address));
  }

  #showMatch({ noteIndex }: SearchEntry): void {
    const text = this.#content.querySelectorAll('.prose')[noteIndex ?? 0];
    const isPlace = noteIndex === undefined && text?.matches('article');
    if (text && !isPlace) (markMatches(text, this.#query) ?? text).scrollIntoView({ block: 'center' });
  }
}
