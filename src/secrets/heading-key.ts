import { WxxError } from '../core/error.ts';
import { folded } from '../core/nearest.ts';
import { quote } from '../core/wording.ts';

/** The words of a heading, without case, accents or ornament: `## Plot-Hooks:` gives `plot hooks`. */
export function headingKey(heading: string): string {
  const plain = folded(heading.replace(/\p{Cf}/gu, ''));
  return plain.match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu)?.join(' ') ?? plain.trim();
}

export function checkSecretHeadings(headings: unknown = []): void {
  if (!Array.isArray(headings))
    throw new WxxError('INVALID_ARGUMENT', `secretHeadings must be a list of texts, not ${quote(headings)}`);
  for (const heading of headings) {
    if (typeof heading !== 'string' || headingKey(heading) === '')
      throw new WxxError('INVALID_ARGUMENT', `A secret heading must be some text, not ${quote(heading)}`);
  }
}

/** Those of `headings` that `known` lacks in any spelling, each once. */
export function headingsNotIn(known: readonly string[], headings: readonly string[]): string[] {
  const keys = new Set(known.map(headingKey));
  return headings.filter((heading) => !keys.has(headingKey(heading)) && keys.add(headingKey(heading)));
}
