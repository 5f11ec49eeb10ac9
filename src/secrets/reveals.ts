/**
 * The one check for what a change reveals. Merge, import, paste and repair each show it the tiles that lose their fog,
 * and each thing of their result beside the versions that it was made from. It keeps no record, only counts and the
 * first few names, so a job that streams stays flat.
 */

import { detach } from '../core/chunks.ts';
import type { WarningOptions } from '../core/error.ts';
import { add, describeTally, type Tally } from '../core/tally.ts';
import { grouped, quote } from '../core/wording.ts';
import { RECORDS } from '../map/schema/elements.ts';
import type { Lore, Note, Shape } from '../map/schema/records.ts';
import { type Cell, cellName } from '../map/space/geometry.ts';
import type { PlacedRecord } from '../map/things/kinds.ts';
import { nameOf } from '../map/things/naming.ts';
import type { Secrecy } from '../map/things/things.ts';
import { type GuardedText, guardedTextsOf, haveSameTexts } from './guarded-texts.ts';
import { findDroppedGuards, findLostGuards, type LostGuards } from './lost-guards.ts';

/** A thing, and how secret it is on its own map, as `Things.secrecyOf` says. */
export interface Judged {
  thing: PlacedRecord;
  secrecy: Secrecy;
}

const MOST_NAMED_THINGS = 30;
const MOST_NAMED_TILES = 10;

/** The first few names of a list, and a count of the rest. */
export class FirstNames {
  readonly #names: string[] = [];
  readonly #most: number;
  count = 0;

  constructor(most: number) {
    this.#most = most;
  }

  add(name: () => string): void {
    if (this.count++ < this.#most) this.#names.push(detach(name()));
  }

  join(separator: string): string {
    const more = this.count - this.#names.length;
    return this.#names.join(separator) + (more > 0 ? ` and ${grouped(more)} more` : '');
  }
}

/** Such as `feature "Eel's Ford"`. */
export function nounAndName(record: PlacedRecord | Lore): string {
  const [{ noun }, name] = [RECORDS[record.kind], nameOf(record)];
  return name ? `${noun} ${quote(name)}` : noun;
}

/** Gathers what a change shows players that was secret before it, and names that in a warning. */
export class Reveals {
  /** By kind: `tile`, `feature`, `label`, `shape`, `note`, `extra tile`, `lore entry`, `name` and `note text`. */
  readonly tally: Tally = {};
  readonly #things = new FirstNames(MOST_NAMED_THINGS);
  readonly #tiles = new FirstNames(MOST_NAMED_TILES);
  /** The headings that text has come out from under. Only `player` is told which headings are secret. */
  readonly #headings = new FirstNames(MOST_NAMED_THINGS);

  /** For a tile that has lost its fog. */
  tile(cell: Cell): void {
    add(this.tally, 'tile');
    this.#tiles.add(() => cellName(cell));
  }

  /** For a column of tiles, with its `gmOnly` flags before and after the change. */
  column(column: number, before: Uint8Array, after: Uint8Array): void {
    for (let row = before.indexOf(1); row >= 0; row = before.indexOf(1, row + 1))
      if (after[row] === 0) this.tile({ column, row });
  }

  /**
   * For a thing of the result, with the `sources` that it was made from: one, or the two sides of a merge. Some text
   * of the result is revealed if a source has it, and no source shows it.
   */
  thing(sources: readonly Judged[], { thing, secrecy }: Judged): void {
    if (secrecy === 'secret' || sources.length === 0) return;
    if (sources.every((source) => source.secrecy === 'secret')) {
      this.#count(thing.kind === 'extraTerrain' ? 'extra tile' : thing.kind, () => nounAndName(thing));
    } else if (secrecy === 'shown' && sources.every((source) => source.secrecy !== 'shown')) {
      this.#count('name', () => `the name of ${nounAndName(thing)}`);
    } else if (!sources.some((source) => source.secrecy === 'shown' && haveSameTexts(source.thing, thing))) {
      const before = sources.flatMap((source) => guardedTextsOf(source.thing, source.secrecy));
      this.#report(findLostGuards(before, guardedTextsOf(thing, secrecy)), thing);
    }
  }

  /** The same for a lore entry, with the entries within it. */
  lore(sources: readonly Lore[], result: Lore): void {
    if (sources.some((source) => haveSameTexts(source, result))) return;
    const before = sources.flatMap((source) => guardedTextsOf(source, 'shown'));
    this.#report(findLostGuards(before, guardedTextsOf(result, 'shown')), result);
  }

  /**
   * For a note or a lore entry that both sides of a merge changed. One side may have hidden a paragraph that the other
   * reworded, and lost that conflict. The result then shows the paragraph, in words that were never secret.
   */
  mergedText<R extends Note | Lore>(base: R, sides: readonly R[], result: R): void {
    const textsOf = (record: R): GuardedText[] => guardedTextsOf(record, 'shown');
    const [before, after] = [textsOf(base), textsOf(result)];
    for (const side of sides) this.#report(findDroppedGuards(before, textsOf(side), after), result);
  }

  /** For a shape of which players see a part that they could not see before. */
  partOfShape(shape: Shape): void {
    this.#count('shape', () => `a part of ${nounAndName(shape)}`);
  }

  /** `opening` starts the sentence about what is revealed. */
  warn({ onWarning }: WarningOptions, opening = 'This shows players what was secret'): void {
    const names = [this.#things.join(', '), this.#tiles.count > 0 && `the fog at ${this.#tiles.join('; ')}`];
    if (Object.keys(this.tally).length > 0)
      onWarning?.(`${opening}: ${describeTally(this.tally)}. Check ${names.filter(Boolean).join(', and ')}.`);
    if (this.#headings.count > 0)
      onWarning?.(
        `Some text has come out from under its heading or title, which matters if that is a secret one: ${this.#headings.join(', ')}.`,
      );
  }

  #count(noun: string, name: () => string): void {
    add(this.tally, noun);
    this.#things.add(name);
  }

  #report({ wasSecret, lostHeading }: LostGuards, record: PlacedRecord | Lore): void {
    const subject = nounAndName(record);
    if (lostHeading !== undefined) this.#headings.add(() => `${quote(lostHeading)} in ${subject}`);
    if (!wasSecret) return;
    if (record.kind === 'note') this.#count('note text', () => `the text of ${subject}`);
    else if (record.kind === 'lore') this.#count(RECORDS.lore.noun, () => `the text of ${subject}`);
    else this.#count('name', () => `the name of ${subject}`);
  }
}
