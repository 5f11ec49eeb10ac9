/** The library's messages, for someone who has no terminal. */

/** Such as `--level`, `"wxx repair"` or `maxDepth goes no higher`. */
const TERMINAL_ADVICE = /(^|[\s(])--[a-z]|\bwxx [a-z]+|\bmax[A-Z]\w+/;
/** A text from the map, which is never advice. */
const QUOTED = /"(?!wxx )(?:[^"\\]|\\.)*"/g;
const POSITION = / \((line \d+, column \d+|offset \d+)\)(?=\.$)/;

/** Cuts a message into sentences and clauses, but never within a quoted text. */
function clausesOf(message: string): string[] {
  return message.match(/(?:"(?:[^"\\]|\\.)*"|.)+?(?:[.;](?: |$)|$)/gs) ?? [];
}

/** Drops each clause that advises a flag or a command. The first clause names the cause, so it always stays. */
export function withoutFlags(message: string): string {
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
    : withoutFlags(error.message);
}
