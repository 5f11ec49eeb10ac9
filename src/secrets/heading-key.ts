import { folded } from '../core/nearest.ts';

/** The words of a heading, without case, accents or ornament: `## Plot-Hooks:` gives `plot hooks`. */
export function headingKey(heading: string): string {
  const plain = folded(heading.replace(/\p{Cf}/gu, ''));
  return plain.match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu)?.join(' ') ?? plain.trim();
}
