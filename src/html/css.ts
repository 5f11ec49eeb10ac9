/** Reads as much CSS as notes need: the declarations of a `style`, and the simple selectors of a style sheet. */

export type Attributes = Record<string, string | undefined>;

/** The values by their properties, in lower case and without `!important`. */
export type Declarations = Map<string, string>;

const COMMENT = /\/\*.*?(\*\/|$)/gs;

export function declarationsOf(style = ''): Declarations {
  const declarations: Declarations = new Map();
  const important = new Set<string>();
  for (const declaration of style.toLowerCase().replace(COMMENT, '').split(';')) {
    const colon = declaration.indexOf(':');
    if (colon < 0) continue;
    const property = declaration.slice(0, colon).trim();
    const [value = '', priority] = declaration.slice(colon + 1).split('!');
    if (priority !== undefined) important.add(property);
    if (priority !== undefined || !important.has(property)) declarations.set(property, value.trim());
  }
  return declarations;
}

export interface StyledElement {
  name: string;
  attributes: Attributes;
}

export interface Rule {
  /** Such as `div.plans > p`. */
  selector: string;
  declarations: Declarations;
}

/** One rule for each selector. Those within `@media` count as if it applied. */
export function rulesOfSheet(css: string): Rule[] {
  return css
    .replace(COMMENT, '')
    .split('}')
    .flatMap((block) => {
      const [selectors, style] = block.split('{').slice(-2);
      if (selectors === undefined || style === undefined) return [];
      const declarations = declarationsOf(style);
      const list = selectors.slice(selectors.lastIndexOf(';') + 1).replace(/\([^()]*\)/g, '');
      return list.split(',').map((selector) => ({ selector: selector.trim().toLowerCase(), declarations }));
    });
}

/** For one step of a selector, such as `p.plans#first[lang]`. Pseudo-classes and the values of attributes are not tested. */
function matchesStep(step: string, { name, attributes }: StyledElement): boolean {
  const hasWord = (attribute: string, word: string): boolean =>
    attributes[attribute]?.toLowerCase().split(/\s+/).includes(word) ?? false;
  return [...step.matchAll(/([.#[:]?)([^.#[\]:*]+)/g)].every(([, sign, word = '']) => {
    if (sign === '.') return hasWord('class', word);
    if (sign === '#') return hasWord('id', word);
    if (sign === '[') return attributes[word] !== undefined;
    return sign === ':' || word === name;
  });
}

/** Whether a selector may apply to an element. It errs towards yes, since it tests neither siblings nor nesting order. */
export function mayMatch(
  selector: string,
  element: StyledElement,
  ancestors: readonly StyledElement[],
): boolean {
  if (/::|:(before|after)|^(@|$)/.test(selector)) return false;
  const withoutValues = selector.replace(/[~|^$*]?=[^\]]*/g, '');
  const steps = (withoutValues.split(/[+~]/).at(-1) as string).trim().split(/[\s>]+/);
  const isAround = (step: string): boolean =>
    /^(html|body)$/.test(step) || ancestors.some((ancestor) => matchesStep(step, ancestor));
  return matchesStep(steps.pop() as string, element) && steps.every(isAround);
}
