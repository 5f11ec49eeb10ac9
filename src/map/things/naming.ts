/** The names of things. In every name, a run of white space counts as one space. */

import { singleSpaced } from '../../core/wording.ts';
import { isBlankTerrain, plainName } from '../schema/names.ts';
import type { MapRecord } from '../schema/records.ts';
import { rulesOf } from './kinds.ts';

/** A name on one line, with single spaces and none around it. */
export function tidyName(text: string): string {
  return singleSpaced(text).trim();
}

/** The name that a person gave: a feature's label, a shape's tags, a note's title. It is empty if there is none. */
export function givenName(record: MapRecord): string {
  return tidyName(rulesOf(record).name?.(record) ?? '');
}

/** What to call a record: its given name, or else what it is, such as `Settlement Village`. */
export function nameOf(record: MapRecord): string | undefined {
  return givenName(record) || rulesOf(record).fallbackName?.(record);
}

/**
 * Whether two names of a terrain, a feature type or a place mean the same. Use it in place of `===`: the 2025 release
 * calls `Mountains` `Classic/Mountains`, version 1.195 calls `Blank` `Empty`, and a label may break its line between
 * any two words. Letter case counts.
 *
 * @example
 * assert(sameName('Classic/Mountains', 'Mountains') && sameName('The Blue \nHeron', 'The Blue Heron'));
 */
export function sameName(a: string | undefined, b: string | undefined): boolean {
  if (typeof a !== 'string' || typeof b !== 'string') return false;
  return a === b || meaningOf(a) === meaningOf(b);
}

/** A cache, since a program asks about the same few names for each of millions of tiles. */
const meanings = new Map<string, string>();
const MOST_MEANINGS = 500;

/** The same text for all names that are `sameName`. */
export function meaningOf(name: string): string {
  let meaning = meanings.get(name);
  if (meaning === undefined) {
    const plain = plainName(tidyName(name));
    meaning = isBlankTerrain(plain) ? 'Blank' : plain;
    if (meanings.size >= MOST_MEANINGS) meanings.clear();
    meanings.set(name, meaning);
  }
  return meaning;
}
