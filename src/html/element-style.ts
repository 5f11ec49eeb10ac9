/** How a browser shows an element, by its name and its `style`. */

import type { Look, PageFinder } from './rich-text.ts';

export type Attributes = Record<string, string | undefined>;
export type Display = 'none' | 'block' | 'inline';

const setOf = (names: string): Set<string> => new Set(names.split(' '));

const UNSEEN = setOf('script style template title iframe object noscript noembed noframes svg datalist rp');
const BLOCKS = setOf(
  'address article aside blockquote caption center dd details dir div dl dt fieldset figcaption figure footer form ' +
    'h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu nav ol option p pre section summary ' +
    'table tbody td textarea tfoot th thead tr ul',
);

type Mark = Exclude<keyof Look, 'url' | 'page'>;

/** For each mark: the elements that have it, and the property and values of a style that give it. */
const MARKS: [mark: Mark, elements: Set<string>, property: string, values: RegExp][] = [
  ['bold', setOf('b strong caption'), 'font-weight', /bold|^[6-9]00/],
  ['italic', setOf('i em cite dfn var'), 'font-style', /italic|oblique/],
  ['underlined', setOf('u ins'), 'text-decoration', /underline/],
  ['struck', setOf('s strike del'), 'text-decoration', /line-through/],
  ['raised', setOf('sup'), 'vertical-align', /super/],
  ['lowered', setOf('sub'), 'vertical-align', /sub/],
];
/** An element can switch these off within bold or italic text. It cannot take away a line that runs through it. */
const REVOCABLE: ReadonlySet<Mark> = new Set(['bold', 'italic']);

export class ElementStyle {
  readonly #name: string;
  readonly #attributes: Attributes;
  readonly #declared = new Map<string, string>();

  constructor(name: string, attributes: Attributes) {
    this.#name = name;
    this.#attributes = attributes;
    for (const declaration of attributes.style?.toLowerCase().split(';') ?? []) {
      const [property = '', value = ''] = declaration.split(':').map((part) => part.trim());
      if (value === 'inherit') continue;
      this.#declared.set(property === 'text-decoration-line' ? 'text-decoration' : property, value);
    }
  }

  get display(): Display {
    const display = this.#declared.get('display') ?? '';
    const isHidden = this.#attributes.hidden !== undefined || this.#declared.get('visibility') === 'hidden';
    if (isHidden || UNSEEN.has(this.#name) || display.startsWith('none')) return 'none';
    if (/^(block|flex|grid|list-item)/.test(display)) return 'block';
    const isPlainBox = this.#name === 'div' || this.#name === 'p';
    if (isPlainBox && display.startsWith('inline')) return 'inline';
    return BLOCKS.has(this.#name) ? 'block' : 'inline';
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

/** Obsidian pastes a link to one of its pages with the page's name in `data-href`. */
function destinationOf(attributes: Attributes, findPage: PageFinder | undefined): Look {
  const href = attributes.href?.trim() ?? '';
  if (/^(https?:\/\/|mailto:)\S/i.test(href)) return { url: href };
  const page = findPage?.(attributes['data-href'] ?? pageNameIn(href));
  return page === undefined ? {} : { page };
}

/** `Old%20Mill` and `obsidian://open?vault=Vale&file=Old%20Mill` both name `Old Mill`. */
function pageNameIn(href: string): string {
  const name = /^obsidian:.*[?&]file=([^&]*)/.exec(href)?.[1] ?? href;
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}
