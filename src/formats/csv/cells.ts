import { normalizeLineEnds } from '../../xml/characters.ts';

/** Text that starts like a formula, after any apostrophes of its own. */
const FORMULA = /^'*(\s*[=+\-@\uff1d\uff0b\uff0d\uff20]|[\t\r\n])/;

/** An apostrophe keeps a spreadsheet from running text as a formula. */
const inert = (text: string): string => (FORMULA.test(text) ? `'${text}` : text);

export function textCell(text: string): string {
  const cell = inert(text);
  return /[",;\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
}

/** Takes that apostrophe off again, and the one that people type to keep a number as text. */
export function withoutApostrophe(text: string): string {
  return text.startsWith("'") && (FORMULA.test(text) || /^'[\d.,]+$/.test(text)) ? text.slice(1) : text;
}

/** The text that a table's cell stands for. */
export function readCell(cell: string): string {
  return withoutApostrophe(cell.trim()).trim();
}

/** What `import` reads in the cell that is written for a text. */
export function asReadBack(text: string): string {
  return readCell(normalizeLineEnds(inert(text), '1.0'));
}

/** Without what changes unseen between programs: how accents are composed, and whether a space may break. */
export function asSeen(text: string): string {
  return text.normalize('NFC').replaceAll('\xa0', ' ');
}
