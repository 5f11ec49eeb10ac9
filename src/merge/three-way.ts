/** The terms that all parts of a merge share. Its three versions are the base, and the two sides that changed it. */

import { withAdvice } from '../core/advice.ts';
import { WxxError } from '../core/error.ts';

export const SIDES = ['ours', 'theirs'] as const;
export type Side = (typeof SIDES)[number];
export const VERSIONS = ['base', 'ours', 'theirs'] as const;
export type Version = (typeof VERSIONS)[number];

/** A value for each of the three maps. */
export type Versions<T> = Record<Version, T>;

export function otherSide(side: Side): Side {
  return side === 'ours' ? 'theirs' : 'ours';
}

export function eachVersion<T, U>(
  versions: Partial<Versions<T>>,
  make: (value: T, version: Version) => U,
): Versions<U> {
  const of = (version: Version): U => make(versions[version] as T, version);
  return { base: of('base'), ours: of('ours'), theirs: of('theirs') };
}

/** The rule of every three-way merge: a change beats no change, and two different changes clash. */
export function whoChanged<T>({
  base,
  ours,
  theirs,
}: Versions<T>): Side | 'neither' | 'both alike' | 'clash' {
  if (ours === theirs) return ours === base ? 'neither' : 'both alike';
  if (ours === base) return 'theirs';
  return theirs === base ? 'ours' : 'clash';
}

/** A value that the two sides changed in different ways. It is `undefined` for a version that lacks the value. */
export interface Clash extends Partial<Versions<string | undefined>> {
  name: string;
  /** The values are HTML. */
  html?: true;
}

/** Whoever ran the merge may own either side, as in a git rebase, so a refusal never advises to settle for one. */
const NOTHING_MERGED = '. Nothing was merged, so keep both maps: each has changes that the other lacks';

/** The error for maps that cannot be merged safely. `advice` names an option that would help. */
export function refusal(reason: string, advice?: string): WxxError {
  const problem = reason + NOTHING_MERGED;
  return new WxxError('CANNOT_MERGE', advice ? withAdvice(problem, `. ${advice}`) : problem);
}
