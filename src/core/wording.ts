/** Helpers for the sentences that people read. */

const QUOTED_LENGTH = 60;
const CONTROLS = /[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

export function escapeUnit(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

/** Spells out what a terminal would obey: control characters and changes of text direction. */
export function printable(text: string): string {
  return text.replace(CONTROLS, escapeUnit);
}

/** Shows a value within a message: short, on one line, and safe to print. */
export function quote(value: unknown): string {
  if (typeof value === 'string') return printable(JSON.stringify(shorten(value)));
  if (typeof value !== 'object') return printable(shorten(String(value)));
  try {
    return printable(shorten(JSON.stringify(value)));
  } catch {
    return 'an object';
  }
}

export function shorten(text: string): string {
  if (text.length <= QUOTED_LENGTH) return text;
  return `${text.slice(0, QUOTED_LENGTH).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** Groups digits without `Intl`, whose first use is a noticeable part of a short run. */
export function grouped(value: number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, noun: string): string {
  if (count === 1) return `1 ${noun}`;
  return `${grouped(count)} ${noun.endsWith('try') ? `${noun.slice(0, -1)}ies` : `${noun}s`}`;
}

export function codePointName(codePoint: number): string {
  return `U+${codePoint.toString(16).toUpperCase().padStart(4, '0')}`;
}

export function increment<K>(counts: Map<K, number>, key: K, by = 1): void {
  if (by > 0) counts.set(key, (counts.get(key) ?? 0) + by);
}

/** The first few of a list, in a sentence. */
export function listed(items: Iterable<string>, most = 10): string {
  const all = [...items];
  const rest = all.length > most ? ` and ${grouped(all.length - most)} more` : '';
  return all.slice(0, most).join(', ') + rest;
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** Each run of white space as one space. A lone space is not matched, which makes it quick on prose. */
export function singleSpaced(text: string): string {
  return text.replace(/\s{2,}|[^\S ]/g, ' ');
}
