/** The words that all parts of a merge share. */

import { WxxError } from '../core/error.ts';

export const SIDES = ['ours', 'theirs'] as const;
export type Side = (typeof SIDES)[number];
export type Version = 'base' | Side;

/** One thing as each of the three maps has it. */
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

/** A value that the two sides changed in different ways. A version that lacks it has nothing. */
export interface Clash extends Partial<Versions<string | undefined>> {
  name: string;
  /** The values are HTML. */
  html?: true;
}

/** What cannot be merged safely. */
export function refusal(reason: string): WxxError {
  return new WxxError('CANNOT_MERGE', reason);
}
