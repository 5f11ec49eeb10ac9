import { titleKey } from '../html/headings.ts';
import { titlesMeantBy } from '../html/links.ts';
import type { PageFinder } from '../html/rich-text.ts';
import type { KeyedHex, KeyedLore } from './gazetteer.ts';

/** What a link may mean, the likeliest first. */
const MEANINGS = ['feature', 'lore', 'label', 'note', 'number'] as const;
type Meaning = (typeof MEANINGS)[number];

/** Knows which page of a vault or an atlas each name is on, so that a note's links can lead there. */
export class LinkTargets {
  readonly #pages = new Map<string, Set<string>>();

  /** `number` is the one that the application prints in the hex. */
  addHex({ places, notes }: KeyedHex, number: string | undefined, page: string): void {
    for (const { name, type } of places) this.#add(type === undefined ? 'label' : 'feature', name, page);
    for (const { title = '' } of notes) this.#add('note', title, page);
    for (const name of number === undefined ? [] : [number, `Hex ${number}`]) this.#add('number', name, page);
  }

  addLore({ title = '' }: KeyedLore, page: string): void {
    this.#add('lore', title, page);
  }

  /** For the links on one page. */
  from(here: string): PageFinder {
    return (link) =>
      titlesMeantBy(link)
        .map((title) => this.#find(title, here))
        .find((page) => page !== undefined);
  }

  #add(meaning: Meaning, name: string, page: string): void {
    if (titleKey(name) === '') return;
    const key = `${meaning} ${titleKey(name)}`;
    this.#pages.set(key, (this.#pages.get(key) ?? new Set<string>()).add(page));
  }

  /** A name that two places share leads nowhere, since either might be the wrong one. */
  #find(name: string, here: string): string | undefined {
    for (const meaning of MEANINGS) {
      const [page, other] = this.#pages.get(`${meaning} ${titleKey(name)}`) ?? [];
      if (other !== undefined) return undefined;
      if (page !== undefined && page !== here) return page;
    }
    return undefined;
  }
}
