import { detach } from '../../core/chunks.ts';
import type { WarningOptions } from '../../core/error.ts';
import { nearest } from '../../core/nearest.ts';
import { quote } from '../../core/wording.ts';
import { type KeptLine, withoutSections } from '../../html/sections.ts';
import { headingKey } from '../heading-key.ts';
import type { PlayerOptions } from './options.ts';
import type { RemovalLog, Subject } from './removal-log.ts';
import { WarningList } from './warning-list.ts';

/** How many headings are remembered, to suggest one in place of a misspelled one. */
const MOST_SUGGESTIONS = 500;

/** Takes the sections with some headings out of notes and lore, and notices where one may have been missed. */
export class SecretHeadings {
  /** The lines that stay, and look much like a secret heading. */
  readonly lookalikes: WarningList;
  readonly #log: RemovalLog;
  /** Each heading as it was given, by its key. */
  readonly #given: Map<string, string>;
  readonly #singulars: string[];
  readonly #found = new Set<string>();
  readonly #otherHeadings = new Set<string>();

  constructor(options: PlayerOptions, log: RemovalLog) {
    this.#given = new Map(options.secretHeadings?.map((heading) => [headingKey(heading), heading]));
    this.#singulars = [...this.#given.values()].map(singularKey);
    this.#log = log;
    this.lookalikes = new WarningList('This stays, though it is much like a secret heading', options);
  }

  /** Whether a heading, or the title of a note, a lore entry or a table, is one of the secret headings. */
  isSecret(heading: string | undefined): boolean {
    if (this.#given.size === 0 || !heading) return false;
    const key = headingKey(heading);
    if (!this.#given.has(key)) return false;
    this.#found.add(key);
    return true;
  }

  /** `endsInSecret` says that a secret section ran on to the end of the HTML. */
  cut(html: string, subject: Subject): { html: string; endsInSecret: boolean } {
    if (this.#given.size === 0) return { html, endsInSecret: false };
    const result = withoutSections(html, (heading) => this.isSecret(heading));
    for (const heading of result.cut) {
      this.#log.count('secret section');
      this.#log.tell('removed', () => `section ${quote(heading.trim())} of ${subject()}`, 'a secret heading');
    }
    for (const kept of result.kept) {
      const line = kept.text.trim();
      if (this.#resemblesSecret(kept)) this.lookalikes.add(`${quote(line)} in ${subject()}`);
      if (kept.isHeading && this.#otherHeadings.size < MOST_SUGGESTIONS)
        this.#otherHeadings.add(detach(line));
    }
    return { html: result.html, endsInSecret: result.cutToEnd };
  }

  /** A heading that is found nowhere may be misspelled. */
  warnOfUnused({ onWarning }: WarningOptions): void {
    for (const [key, heading] of this.#given) {
      if (this.#found.has(key)) continue;
      const other = nearest(heading, this.#otherHeadings);
      const hint = other === undefined ? '' : ` The nearest is ${quote(other)}.`;
      onWarning?.(`The secret heading ${quote(heading)} is in none of the notes and lore that stay.${hint}`);
    }
  }

  /**
   * With `Hooks`, it is true of the headings `Plot hooks` and `Hook`, of the lines `Hooks - one` and
   * `An inn. Hooks: he lies`, and of a line that starts with `Hooks` in bold.
   */
  #resemblesSecret({ text, boldStart, isHeading }: KeptLine): boolean {
    const secrets = this.#singulars;
    const [opening = ''] = text.split(/[:.–—]| - /);
    if ([opening, boldStart].some((start) => secrets.includes(singularKey(start)))) return true;
    const leadsIn = (part: string): boolean => secrets.some((key) => singularKey(part).endsWith(key));
    if (text.split(':').slice(0, -1).some(leadsIn)) return true;
    return isHeading && secrets.some((key) => singularKey(text).includes(key));
  }
}

/** The words of a heading between spaces, each without a final `s`: `Plot Hooks` gives ` plot hook `. */
function singularKey(heading: string): string {
  return ` ${headingKey(heading)} `.replaceAll('s ', ' ');
}
