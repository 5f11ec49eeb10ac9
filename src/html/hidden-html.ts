/**
 * The one answer to what a browser does not show. The player copy and the key both read HTML through it. Where badly
 * nested tags make it unclear that a hidden element has ended, it has not.
 */

import { decodeHTML } from 'entities/decode';
import {
  type Declarations,
  declarationsOf,
  mayMatch,
  type Rule,
  rulesOfSheet,
  type StyledElement,
} from './css.ts';
import { BLACK_ON_WHITE, hidesElement, hidesText, type TextStyle, textStyleWithin } from './hiding-styles.ts';
import { runsOf } from './html-text.ts';
import { attributesOfTag, nameSet, readTag, type Tag, VOID_ELEMENTS } from './tags.ts';

/** The elements whose content is code, a setting, or a stand-in for old browsers. */
const UNSHOWN = nameSet(
  'script style template title meta link base iframe object embed noscript noembed noframes svg canvas audio video ' +
    'datalist dialog rp',
);
/** These end without an end tag: at the next of their kind, or with the element around them. */
const SELF_ENDING = nameSet('p li dt dd tr td th option');
/** Most notes have none of these, and are not read further. */
const MAY_HIDE = new RegExp(`style|hidden|color|password|<(${[...UNSHOWN].join('|')})\\b`, 'i');
/** How many open elements are searched for the one that an end tag closes, or that a selector names. */
const SEARCH_DEPTH = 256;

type ElementTest = (element: StyledElement) => boolean;

interface OpenElement extends StyledElement {
  /** Whether it, or an element around it, is left out with its tags. */
  isHidden: boolean;
  text: TextStyle;
  /** Whether it is the one that hides something, and so waits for its own end tag. */
  needsEndTag: boolean;
}

/** An element's `style`, and the old attributes that stand for one. */
function styleOf({ name, attributes }: StyledElement): Declarations {
  const { style = '', bgcolor, color, text } = attributes;
  const ink = name === 'font' ? color : name === 'body' ? text : undefined;
  return declarationsOf(
    `${bgcolor ? `background-color:${bgcolor};` : ''}${ink ? `color:${ink};` : ''}${style}`,
  );
}

function isHiddenByMarkup({ name, attributes }: StyledElement): boolean {
  if (name === 'input' && /^(hidden|password)$/i.test(attributes.type ?? '')) return true;
  return UNSHOWN.has(name) || attributes.hidden !== undefined;
}

/** The rules of all the `<style>` elements. */
function sheetRulesIn(html: string): Rule[] {
  if (!/<style/i.test(html)) return [];
  return [...runsOf(html)]
    .filter(([, markup]) => readTag(markup)?.name === 'style')
    .flatMap(([, markup]) => rulesOfSheet(markup.slice(markup.indexOf('>') + 1).replace(/<!--|-->/g, '')));
}

/** The text of the page. Where a style sheet sets any background, the colours are not known. */
function pageStyleWith(rules: readonly Rule[]): TextStyle {
  const setsBackground = rules.some(
    ({ declarations }) => declarations.has('background') || declarations.has('background-color'),
  );
  return setsBackground ? { ...BLACK_ON_WHITE, color: 'initial', background: undefined } : BLACK_ON_WHITE;
}

/** Follows the tags of some HTML, and says whether each tag and the text after it are shown. */
class Visibility {
  readonly #open: OpenElement[];
  readonly #hidingSelectors: readonly string[];
  readonly #isUnwanted: ElementTest | undefined;

  constructor(html: string, isUnwanted: ElementTest | undefined) {
    this.#isUnwanted = isUnwanted;
    const rules = sheetRulesIn(html);
    const text = pageStyleWith(rules);
    const hiding = rules.filter(
      ({ declarations }) => hidesElement(declarations) || hidesText(textStyleWithin(text, declarations)),
    );
    this.#hidingSelectors = hiding.map(({ selector }) => selector);
    this.#open = [{ name: '', attributes: {}, isHidden: false, text, needsEndTag: false }];
  }

  get #innermost(): OpenElement {
    return this.#open.at(-1) as OpenElement;
  }

  get showsText(): boolean {
    return !this.#innermost.isHidden && !hidesText(this.#innermost.text);
  }

  /** Returns whether the tag stays. */
  start(tag: Tag, markup: string): boolean {
    const { name } = tag;
    if (SELF_ENDING.has(name) && this.#innermost.name === name) this.#open.pop();
    const outer = this.#innermost;
    const element = { name, attributes: attributesOfTag(tag) };
    const style = styleOf(element);
    const isHidden =
      outer.isHidden || isHiddenByMarkup(element) || hidesElement(style) || this.#isSelected(element);
    const text = textStyleWithin(outer.text, style);
    // The markup of a script or a style sheet has its end tag in it.
    const isWhole =
      VOID_ELEMENTS.has(name) || /^(script|style)$/.test(name) || (name === 'svg' && markup.endsWith('/>'));
    if (isWhole) return !isHidden && !text.isInvisible;
    const startsHiding = this.showsText && (isHidden || hidesText(text));
    this.#open.push({ ...element, isHidden, text, needsEndTag: startsHiding && !SELF_ENDING.has(name) });
    return !isHidden;
  }

  /** Returns whether the tag stays. */
  end({ name }: Tag): boolean {
    const nearest = this.#open.slice(-SEARCH_DEPTH);
    const at = nearest.findLastIndex((open) => open.name === name || open.needsEndTag);
    if (nearest[at]?.name !== name) return !this.#innermost.isHidden;
    const [ended] = this.#open.splice(at - nearest.length) as [OpenElement];
    return !ended.isHidden;
  }

  #isSelected(element: StyledElement): boolean {
    if (this.#isUnwanted?.(element)) return true;
    return this.#hidingSelectors.some((selector) =>
      mayMatch(selector, element, this.#open.slice(-SEARCH_DEPTH)),
    );
  }
}

export interface ShownHtml {
  html: string;
  /** Each run of text that was left out. */
  hiddenTexts: string[];
}

/** Leaves out what a browser does not show, and any element that `isUnwanted`. The rest stays as it was written. */
export function withoutHidden(html: string, isUnwanted?: ElementTest): ShownHtml {
  if (!isUnwanted && !MAY_HIDE.test(html)) return { html, hiddenTexts: [] };
  const visibility = new Visibility(html, isUnwanted);
  const shown: ShownHtml = { html: '', hiddenTexts: [] };
  for (const [text, markup] of runsOf(html)) {
    if (visibility.showsText) shown.html += text;
    else if (text.trim() !== '') shown.hiddenTexts.push(decodeHTML(text));
    const tag = readTag(markup);
    const stays = !tag
      ? visibility.showsText
      : tag.isEnd
        ? visibility.end(tag)
        : visibility.start(tag, markup);
    if (stays) shown.html += markup;
  }
  return shown;
}
