import { detach } from '../../core/chunks.ts';
import { WxxError } from '../../core/error.ts';
import { nearest } from '../../core/nearest.ts';
import { quote } from '../../core/wording.ts';
import { withoutSections } from '../../html/sections.ts';
import type { NoteTable } from '../../map/schema/records.ts';
import { headingKey } from '../heading-key.ts';
import { Doubts } from './doubts.ts';
import type { Ledger, Subject } from './ledger.ts';

/** How many headings are remembered, to suggest one for a slip of the pen. */
const MOST_SUGGESTIONS = 500;

export function checkSecretHeadings(headings: unknown = []): void {
  if (!Array.isArray(headings))
    throw new WxxError('INVALID_ARGUMENT', `secretHeadings must be a list of texts, not ${quote(headings)}`);
  for (const heading of headings) {
    if (typeof heading !== 'string' || headingKey(heading) === '')
      throw new WxxError('INVALID_ARGUMENT', `A secret heading must be some text, not ${quote(heading)}`);
  }
}

/** Takes the sections with some headings out of notes and lore, and notices where one may have been missed. */
export class SecretHeadings {
  /** The lines that stay, and look much like a secret heading. */
  readonly doubts: Doubts;
  /** The tables that stay, though they follow a secret section. */
  readonly laterTables: Doubts;
  readonly #ledger: Ledger;
  /** Each heading as it was given, by its key. */
  readonly #given: Map<string, string>;
  readonly #found = new Set<string>();
  readonly #otherHeadings = new Set<string>();

  constructor(headings: readonly string[], ledger: Ledger, mostDoubts: number) {
    this.#given = new Map(headings.map((heading) => [headingKey(heading), heading]));
    this.#ledger = ledger;
    this.doubts = new Doubts(mostDoubts);
    this.laterTables = new Doubts(mostDoubts);
  }

  /** For a heading, or for the title of a note, a lore entry or a table. */
  isSecret(heading: string | undefined): boolean {
    if (this.#given.size === 0 || !heading) return false;
    const key = headingKey(heading);
    if (!this.#given.has(key)) return false;
    this.#found.add(key);
    return true;
  }

  cut(html: string, subject: Subject): string {
    if (this.#given.size === 0) return html;
    const result = withoutSections(html, (heading) => this.isSecret(heading));
    for (const heading of result.cut) {
      this.#ledger.count('secret section');
      this.#ledger.tell(
        'removed',
        () => `section ${quote(heading.trim())} of ${subject()}`,
        'a secret heading',
      );
    }
    for (const { text, isHeading } of result.kept) {
      const line = text.trim();
      if (this.#resemblesSecret(line, isHeading)) this.doubts.add('words', `${quote(line)} in ${subject()}`);
      if (isHeading && this.#otherHeadings.size < MOST_SUGGESTIONS) this.#otherHeadings.add(detach(line));
    }
    return result.html;
  }

  /** A note's tables are stored apart from its text, and shown after it, so they may belong to its last section. */
  doubtTables(html: string, tables: readonly NoteTable[], subject: Subject): void {
    if (this.#given.size === 0 || tables.length === 0) return;
    if (!withoutSections(html, (heading) => this.isSecret(heading)).cutToEnd) return;
    for (const { key = '' } of tables) this.laterTables.add('words', `table ${quote(key)} in ${subject()}`);
  }

  warnings(): (string | undefined)[] {
    const unused = [...this.#given].filter(([key]) => !this.#found.has(key));
    const warnings = unused.map(([, heading]) => {
      const other = nearest(heading, this.#otherHeadings);
      const hint = other === undefined ? '' : ` The nearest is ${quote(other)}.`;
      return `The secret heading ${quote(heading)} is in none of the notes and lore that stay.${hint}`;
    });
    return [
      this.doubts.warning('This stays, though it is much like a secret heading'),
      this.laterTables.warning('This stays, though it follows a secret section'),
      ...warnings,
    ];
  }

  /** With `Hooks`, it is true of the heading `Plot hooks`, and of the plain lines `Hooks` and `An inn. Hooks: he lies`. */
  #resemblesSecret(line: string, isHeading: boolean): boolean {
    const [opening = ''] = line.split(/[:.–—]| - /);
    if (this.#given.has(headingKey(opening))) return true;
    const leadsIn = (part: string): boolean =>
      [...this.#given.keys()].some((key) => ` ${headingKey(part)}`.endsWith(` ${key}`));
    if (line.split(':').slice(0, -1).some(leadsIn)) return true;
    const words = ` ${headingKey(line)} `;
    return isHeading && [...this.#given.keys()].some((key) => words.includes(` ${key} `));
  }
}
