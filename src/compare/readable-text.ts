/** Shows the HTML of a note or a lore entry as a line of readable text for each paragraph, much like Markdown. */

import { decodeHTML } from 'entities/decode';
import { singleSpaced } from '../core/wording.ts';
import { runsOf } from '../html/html-text.ts';
import { readTag } from '../html/tags.ts';
import { hasWordsOrPicture, splitParagraphs } from './paragraphs.ts';

export interface ReadableParagraph {
  /** On one line, such as `## Hooks` or `- Ask [the reeve](Reeve_Tam).` */
  text: string;
  html: string;
  /** The markup between this paragraph and the one before, such as the start of a list. */
  markupBefore: string;
}

export interface ReadableText {
  paragraphs: ReadableParagraph[];
  /** The markup before the first paragraph and after the last. */
  outerMarkup: [before: string, after: string];
}

/** The tags that start a line with a sign. */
const LINE_SIGNS = new Map([
  ['li', '- '],
  ...[1, 2, 3, 4, 5, 6].map((level) => [`h${level}`, `${'#'.repeat(level)} `] as const),
]);
const SIGNS = new Map([...LINE_SIGNS, ['td', ' | '], ['th', ' | '], ['img', '[picture]']]);

function readableLineOf(paragraph: string): string {
  let text = '';
  let linkEnd = '';
  for (const [words, markup] of runsOf(paragraph)) {
    text += decodeHTML(words);
    const tag = readTag(markup);
    const target = tag?.attributes.find(([name]) => name === 'href')?.[1];
    if (tag?.name === 'a') {
      text += target === undefined ? linkEnd : `${linkEnd}[`;
      linkEnd = target === undefined ? '' : `](${decodeHTML(target)})`;
    } else if (tag && !tag.isEnd) text += SIGNS.get(tag.name) ?? '';
  }
  return singleSpaced(text + linkEnd).trim();
}

export function readableTextOf(html: string): ReadableText {
  const paragraphs: ReadableParagraph[] = [];
  let [opening, markup] = ['', ''];
  for (const paragraph of splitParagraphs(html)) {
    if (hasWordsOrPicture(paragraph)) {
      paragraphs.push({ text: readableLineOf(paragraph), html: paragraph, markupBefore: markup });
      markup = '';
    } else if (paragraphs.length === 0) opening += paragraph;
    else markup += paragraph;
  }
  return { paragraphs, outerMarkup: [opening, markup] };
}

/** Whether a paragraph's text tells all of its HTML: it is one `p`, `li` or heading, with nothing but words in it. */
export function textTellsAll({ text, html, markupBefore }: ReadableParagraph): boolean {
  const [tag, sign] = [...LINE_SIGNS].find(([, sign]) => text.startsWith(sign)) ?? ['p', ''];
  return markupBefore === '' && html === `<${tag}>${text.slice(sign.length)}</${tag}>`;
}
