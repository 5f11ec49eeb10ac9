/** How a browser shows an element, by its name and its `style`. What it does not show is for `hidden-html.ts`. */

import { type Attributes, type Declarations, declarationsOf } from './css.ts';
import { isWebAddress, linkedPageOf } from './links.ts';
import type { Look, PageFinder } from './rich-text.ts';
import { nameSet } from './tags.ts';

const BLOCKS = nameSet(
  'address article aside blockquote caption center dd details dir div dl dt fieldset figcaption figure footer form ' +
    'h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu nav ol option p pre section summary ' +
    'table tbody td textarea tfoot th thead tr ul',
);

type Mark = Exclude<keyof Look, 'url' | 'page'>;

/** For each mark: the elements that have it, and the property and values of a style that give it. */
const MARKS: [mark: Mark, elements: Set<string>, property: string, values: RegExp][] = [
  ['bold', nameSet('b strong caption'), 'font-weight', /bold|^[6-9]00/],
  ['italic', nameSet('i em cite dfn var'), 'font-style', /italic|oblique/],
  ['underlined', nameSet('u ins'), 'text-decoration', /underline/],
  ['struck', nameSet('s strike del'), 'text-decoration', /line-through/],
  ['raised', nameSet('sup'), 'vertical-align', /super/],
  ['lowered', nameSet('sub'), 'vertical-align', /sub/],
];
/** An element can switch these off within bold or italic text. It cannot take away a line that runs through it. */
const REVOCABLE: ReadonlySet<Mark> = new Set(['bold', 'italic']);

export class ElementStyle {
  readonly #name: string;
  readonly #attributes: Attributes;
  readonly #declared: Declarations;

  constructor(name: string, attributes: Attributes) {
    this.#name = name;
    this.#attributes = attributes;
    this.#declared = declarationsOf(attributes.style?.replace(/text-decoration-line/gi, 'text-decoration'));
    for (const [property, value] of this.#declared) if (value === 'inherit') this.#declared.delete(property);
  }

  /** Whether it stands on lines of its own, and not within the running text. */
  get isBlock(): boolean {
    const display = this.#declared.get('display') ?? '';
    if (/^(block|flex|grid|list-item)/.test(display)) return true;
    const isPlainBox = this.#name === 'div' || this.#name === 'p';
    return BLOCKS.has(this.#name) && !(isPlainBox && display.startsWith('inline'));
  }

  /** Whether a new line in the source is one on the page. */
  keepsLines(inherited: boolean): boolean {
    const whiteSpace = this.#declared.get('white-space');
    return whiteSpace === undefined ? inherited : /^(pre|break-spaces)/.test(whiteSpace);
  }

  lookWithin(outer: Look, findPage: PageFinder | undefined): Look {
    const look = { ...outer };
    for (const [mark, elements, property, values] of MARKS) {
      const value = this.#declared.get(property);
      if (value === undefined ? elements.has(this.#name) : values.test(value)) look[mark] = true;
      else if (value !== undefined && REVOCABLE.has(mark)) delete look[mark];
    }
    if (this.#name !== 'a') return look;
    const { url: _url, page: _page, ...marks } = look;
    return { ...marks, ...destinationOf(this.#attributes, findPage) };
  }
}

function destinationOf(attributes: Attributes, findPage: PageFinder | undefined): Look {
  const href = attributes.href?.trim() ?? '';
  if (isWebAddress(href)) return { url: href };
  const page = findPage?.(linkedPageOf(attributes));
  return page === undefined ? {} : { page };
}
