import { decodeHTML } from 'entities/decode';
import { TextBuffer } from '../text/text-buffer.ts';

const MARKUP = /<(?:!--|(script|style)(?=[\s/>])|[a-z/!?])/gi;
const REFERENCE = /&(?:#x?[0-9a-f]+|[a-z][a-z0-9]*);/gi;

/** The index after the `>` of a tag. A `>` within a quoted value does not end it. */
function tagEnd(html: string, from: number): number {
  const next = />|=\s*(["'])/g;
  next.lastIndex = from;
  for (let match = next.exec(html); match; match = next.exec(html)) {
    if (!match[1]) return next.lastIndex;
    next.lastIndex = html.indexOf(match[1], next.lastIndex) + 1 || html.length;
  }
  return html.length;
}

function markupEnd(html: string, { 0: opener, 1: code, index }: RegExpExecArray): number {
  if (opener !== '<!--' && !code) return tagEnd(html, index);
  const closer = code ? new RegExp(`</${code}`, 'gi') : /--(?=>)/g;
  closer.lastIndex = index + 2;
  return closer.test(html) ? tagEnd(html, closer.lastIndex) : html.length;
}

/** Each run of text, as written, and the markup after it. Comments, scripts and styles are markup. */
export function* runsOf(html: string): Generator<[text: string, markup: string]> {
  for (let at = 0; at < html.length; ) {
    MARKUP.lastIndex = at;
    const match = MARKUP.exec(html);
    const start = match?.index ?? html.length;
    const end = match ? markupEnd(html, match) : start;
    yield [html.slice(at, start), html.slice(start, end)];
    at = end;
  }
}

/** Escapes edited text, and spells a character as a reference if the old text did. */
function respell(text: string, old: string): string {
  const spellings = new Map<string, string>();
  for (const [reference] of old.matchAll(REFERENCE)) spellings.set(decodeHTML(reference), reference);
  const escapes: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };
  return text.replace(/[^\w ]/gu, (character) => spellings.get(character) ?? escapes[character] ?? character);
}

/** Applies `edit` to each run of text in HTML, with its references decoded, and never to markup. */
export function mapHtmlText(html: string, edit: (text: string) => string): string {
  const output = new TextBuffer();
  for (const [source, markup] of runsOf(html)) {
    const text = decodeHTML(source);
    const edited = source.trim() === '' ? text : edit(text);
    output.add((edited === text ? source : respell(edited, source)) + markup);
  }
  return output.take();
}

/** Markup that may stand within a word. */
const WITHIN_A_WORD =
  /^<\/?([abius]|big|code|del|em|font|ins|mark|small|span|strike|strong|su[bp]|wbr)[\s/>]|^<!/i;

/** The words of HTML, for searching. Markup within a word does not split it. */
export function wordsOf(html: string): string {
  let words = '';
  for (const [text, markup] of runsOf(html))
    words += (text.includes('&') ? decodeHTML(text) : text) + (WITHIN_A_WORD.test(markup) ? '' : ' ');
  return words;
}
