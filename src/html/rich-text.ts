/** What a browser shows of a note: its words, their plain formatting and their order. It holds no script and nothing to load. */

import { singleSpaced } from '../core/wording.ts';

/** How some words look, and where they lead. */
export interface Look {
  bold?: boolean;
  italic?: boolean;
  underlined?: boolean;
  struck?: boolean;
  raised?: boolean;
  lowered?: boolean;
  /** A web or mail address. */
  url?: string;
  /** A page of the same vault or atlas, as a `PageFinder` gave it. */
  page?: string;
}

export const LOOKS = ['bold', 'italic', 'underlined', 'struck', 'raised', 'lowered', 'url', 'page'] as const;

/** Words with one look. White space is a single space, or `\n` for a line break. */
export interface Span extends Look {
  text: string;
}

export interface ListItem {
  /** As a browser counts: `7`, `b` or `iv`. An item with a bullet has none. */
  number?: string;
  content: RichText[];
}

export interface TableCell {
  content: RichText[];
  isHeader?: boolean;
  columnSpan?: number;
  rowSpan?: number;
}

export interface Table {
  type: 'table';
  /** All of one length. A place that is empty, or that another cell spans, is `null`. */
  rows: (TableCell | null)[][];
}

/** One block of text. */
export type RichText =
  | { type: 'paragraph'; spans: Span[] }
  | { type: 'heading'; level: number; spans: Span[] }
  | { type: 'preformatted'; text: string }
  | { type: 'rule' }
  | { type: 'quote'; content: RichText[] }
  | { type: 'list'; items: ListItem[] }
  | Table;

/** The page for a name that a link gives, such as `Tam's_Steading`, if there is one. */
export type PageFinder = (name: string) => string | undefined;

/** Without `findPage`, only links to the web stay links. */
export type HtmlParser = (html: string, findPage?: PageFinder) => RichText[];

/** A map's own text, such as a name, on one line. Text that is only white space gives no span. */
export function spansOf(text: string, look: Look = {}): Span[] {
  const line = singleSpaced(text).trim();
  return line === '' ? [] : [{ ...look, text: line }];
}

export function paragraphOf(spans: Span[]): RichText[] {
  return spans.length > 0 ? [{ type: 'paragraph', spans }] : [];
}

export function textOf(spans: readonly Span[]): string {
  return spans.map(({ text }) => text).join('');
}
