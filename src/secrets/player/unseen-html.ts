/** Finds text in the HTML of notes and lore that a browser does not show. */

import { printable, quote, shorten } from '../../core/wording.ts';
import { runsOf } from '../../html/html-text.ts';
import { readTag } from '../../html/tags.ts';
import { type Doubts, type Risk, readsAsWords } from './doubts.ts';
import type { Subject } from './ledger.ts';

/** The attributes that only say how something looks. */
const FORMATTING = new Set(
  'dir contenteditable style face size color align border width height colspan rowspan'.split(' '),
);
/** These hold names for programs, which may well be several words. Obsidian adds the last two to what is copied from it. */
const FOR_PROGRAMS = new Set('class rel data-heading data-href'.split(' '));
const ADDRESSES = new Set(['href', 'src']);
/** The elements whose content does not show, with the risk that it is a secret. */
const UNSHOWN_ELEMENTS = new Map<string, Risk>([
  ['script', 'hiddenText'],
  ['template', 'hiddenText'],
  ['noscript', 'hiddenText'],
  ['title', 'words'],
]);

/** True of `<!-- x -->` and of what a browser takes for a comment, such as `<?x>`, but not of `<!DOCTYPE html>`. */
function isComment(markup: string): boolean {
  return /^<[!?]/.test(markup) && !/^<!doctype\s+html\s*>/i.test(markup);
}

/** True of `display: none` and `font-size: 0px`, and not of `opacity: 0.5`. */
function hidesText(style: string): boolean {
  return /display\s*:\s*none|visibility\s*:\s*hidden|(opacity|font-size)\s*:\s*0(\.0+)?(?![.\d])/i.test(
    style,
  );
}

function hasCommentOrAddress(style: string): boolean {
  return /\/\*|url\(/i.test(style);
}

/** The markup of a `<style>` has its rules too, which can hide text anywhere. */
function riskOfElement(name: string, markup: string): Risk | undefined {
  if (name === 'style') return hidesText(markup) ? 'hiddenText' : 'markup';
  return UNSHOWN_ELEMENTS.get(name);
}

function riskOfAttribute(name: string, value: string): Risk | undefined {
  if (name === 'hidden' || (name === 'style' && hidesText(value))) return 'hiddenText';
  if (ADDRESSES.has(name) || (name === 'style' && hasCommentOrAddress(value))) return 'address';
  if (FORMATTING.has(name)) return undefined;
  return !FOR_PROGRAMS.has(name) && readsAsWords(value) ? 'words' : 'markup';
}

export function withoutComments(html: string): string {
  if (!/<[!?]/.test(html)) return html;
  let kept = '';
  for (const [text, markup] of runsOf(html)) kept += isComment(markup) ? text : text + markup;
  return kept;
}

/** Notes each element that hides its content, and each attribute that does more than format. */
export function doubtHtml(doubts: Doubts, html: string, subject: Subject): void {
  for (const [, markup] of runsOf(html)) {
    const tag = readTag(markup);
    if (!tag || tag.isEnd) continue;
    const elementRisk = riskOfElement(tag.name, markup);
    if (elementRisk) doubts.add(elementRisk, `the HTML ${quote(markup)} in ${subject()}`);
    for (const [name, value] of tag.attributes) {
      const risk = riskOfAttribute(name, value);
      if (!risk) continue;
      const what = risk === 'hiddenText' ? 'hidden HTML, by' : 'the HTML';
      doubts.add(risk, `${what} ${printable(shorten(name))}=${quote(value)} in ${subject()}`);
    }
  }
}
