/** The HTML that no player copy holds, whatever its secret headings are. */

import type { StyledElement } from '../html/css.ts';
import { type ShownHtml, withoutHidden } from '../html/hidden-html.ts';

/** Most notes have none of these words, and their classes are not read. */
const MAY_BE_MARKED = /secret|spoiler|gm-only|hidden/i;

/**
 * Other programs hide such an element by a style sheet that a pasted note lacks. `secret` and `spoiler` also count as
 * one word of a longer class, as in `md-spoiler-text` or `spoilerContent`. `hidden` does not, because of `overflow-hidden`.
 */
function isMarkedAsSpoiler({ attributes }: StyledElement): boolean {
  const names = `${attributes.class ?? ''} ${attributes['data-callout'] ?? ''}`;
  const words = names.replace(/(?<=[a-z])(?=[A-Z])/g, ' ');
  return /(?<![a-z])(secret|spoiler)s?(?![a-z])/i.test(words) || /(^|\s)(gm-only|hidden)(\s|$)/i.test(names);
}

/** Leaves out what a browser does not show, and what is marked as a spoiler. */
export function withoutConcealed(html: string): ShownHtml {
  return withoutHidden(html, MAY_BE_MARKED.test(html) ? isMarkedAsSpoiler : undefined);
}
