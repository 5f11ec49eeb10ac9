/** The last check of a merged text. It reads the whole text by the rules by which `player` cuts secret sections. */

import { increment } from '../core/wording.ts';
import { passagesOf } from '../html/sections.ts';
import { headingKey } from '../secrets/heading-key.ts';

/** How often each line comes in a text, and how often under each heading. */
class LineCounts {
  readonly #lines = new Map<string, { count: number; byHeading: Map<string, number> }>();

  constructor(html: string) {
    const keys = new Map<string, string>();
    for (const { text, under } of passagesOf(html)) {
      const line = this.#lines.get(text) ?? { count: 0, byHeading: new Map() };
      this.#lines.set(text, line);
      line.count++;
      for (const heading of under) if (!keys.has(heading)) keys.set(heading, headingKey(heading));
      for (const key of new Set(under.map((heading) => keys.get(heading)))) increment(line.byHeading, key);
    }
  }

  /** Each line, with each heading that it is under. */
  pairs(): [line: string, heading: string][] {
    return [...this.#lines].flatMap(([line, { byHeading }]) =>
      Array.from(byHeading.keys(), (heading): [string, string] => [line, heading]),
    );
  }

  under(line: string, heading: string): number {
    return this.#lines.get(line)?.byHeading.get(heading) ?? 0;
  }

  outside(line: string, heading: string): number {
    return (this.#lines.get(line)?.count ?? 0) - this.under(line, heading);
  }
}

/** Whether a side put a line under a heading, by writing either of them, and the merged text has that line elsewhere. */
export function movesTextFromHeading(base: string, sides: string[], merged: string): boolean {
  const [before, after] = [new LineCounts(base), new LineCounts(merged)];
  return sides.some((html) => {
    const side = new LineCounts(html);
    return side
      .pairs()
      .some(
        (pair) =>
          side.under(...pair) > Math.max(before.under(...pair), after.under(...pair)) &&
          after.outside(...pair) > side.outside(...pair),
      );
  });
}
