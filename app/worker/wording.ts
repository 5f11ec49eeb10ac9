/** The library's messages, for someone who has no terminal. */

/** Such as `--level`, `"wxx repair"` or `maxDepth goes no higher`. */
const TERMINAL_ADVICE = /(^|[\s(])--[a-z]|\bwxx [a-z]+|\bmax[A-Z]\w+/;
/** A text from the map, which is never advice. */
const QUOTED = /"(?!wxx )(?:[^"\\]|\\.)*"/g;
/** Such as `, which "player --dry-run" lists`. */
const CLOSING_ADVICE = /, which "[a-z ]+ --[a-z-]+" \w+(?=\.$)/;
const POSITION = / \((line \d+, column \d+|offset \d+)\)(?=\.$)/;

/** Cuts a message into sentences and clauses, but never within a quoted text. */
function clausesOf(message: string): string[] {
  return message.match(/(?:"(?:[^"\\]|\\.)*"|.)+?(?:[.;](?: |$)|$)/gs) ?? [];
}

/** Drops each clause that advises a flag or a command. The first clause names the cause, so it always stays. */
export function withoutFlags(original: string): string {
  const message = original.replace(CLOSING_ADVICE, '');
  const [cause = '', ...rest] = clausesOf(message);
  const kept = rest.filter((clause) => !TERMINAL_ADVICE.test(clause.replace(QUOTED, '')));
  if (kept.length === rest.length) return message;
  const text = [cause, ...kept].join('').replace(/[.;] ?$/, '');
  const position = POSITION.exec(message)?.[0] ?? '';
  return `${text.endsWith(position) ? text : text + position}.`;
}

export function explain(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return error instanceof RangeError
    ? `The map may be too large for this browser (${error.message}).`
    : withoutFlags(error.message).replace(' (offset 0)', '');
}

const PLAINER: [RegExp, string][] = [
  // The map shows only the printed number of `11,7 (011.007)`.
  [/-?\d+,-?\d+ \(([^()]+)\)/g, '$1'],
  [/changed gmOnly from 1 to 0/, 'revealed'],
  [/changed gmOnly from 0 to 1/, 'hidden'],
  [/changed gmOnly/, 'hidden or revealed'],
  [/\blabel\.text\b/, 'name'],
  [/\bbody\.text\b/, 'text'],
  [/\bisGMOnly\b/g, 'GM-only'],
  [/the rest of <(\w+)>/, 'the rest of the $1'],
  [/\bextraTerrain\b/, 'extra terrain'],
  [/\bmapkey\b/, 'map key'],
  [/\binformations\b/, 'lore'],
  [/\bconfiguration\b/, 'styles'],
];

/** Says a change or a loss in the words of the table, and not those of the file. Quoted texts stay as they are. */
export function inPlainWords(description: string): string {
  const reword = (words: string): string =>
    PLAINER.reduce((text, [from, to]) => text.replace(from, to), words);
  return description.replace(/"(?:[^"\\]|\\.)*"|([^"]+)/g, (part, words) => (words ? reword(words) : part));
}
