import { counted } from './wording.ts';

/** How many there were of each kind of thing, by its name in the singular, such as `{ feature: 2 }`. */
export type Tally = Record<string, number>;

export function add(tally: Tally, noun: string, count = 1): void {
  if (count > 0) tally[noun] = (tally[noun] ?? 0) + count;
}

export function describeTally(tally: Tally): string {
  return (
    Object.entries(tally)
      .map(([noun, count]) => counted(count, noun))
      .join(', ') || 'nothing'
  );
}
