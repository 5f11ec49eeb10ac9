/** Text that starts like a formula, after any apostrophes of its own. */
const FORMULA = /^'*(\s*[=+\-@\uff1d\uff0b\uff0d\uff20]|[\t\r\n])/;

/** An apostrophe keeps a spreadsheet from running text as a formula. */
export function textCell(text: string): string {
  const inert = FORMULA.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** Takes that apostrophe off again, and the one that people type to keep a number as text. */
export function withoutApostrophe(text: string): string {
  return text.startsWith("'") && (FORMULA.test(text) || /^'[\d.,]+$/.test(text)) ? text.slice(1) : text;
}
