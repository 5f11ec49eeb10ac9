/** What terrain and features are called, and how each era spells that. */

import { nearest } from '../../core/nearest.ts';
import { quote } from '../../core/wording.ts';
import { FEATURE_TYPES, TERRAIN_NAMES } from './built-in-names.ts';
import { directionAsClockTime, directionInDegrees } from './values.ts';
import type { Era } from './versions.ts';

/** The 2025 release puts this before the names of the terrain and features that classic had. */
const CLASSIC = 'Classic/';

const BUILT_IN = new Set([...TERRAIN_NAMES, ...FEATURE_TYPES]);

/** The application's other sets of names, whose members we do not know. */
const OTHER_SETS =
  /^(Battlemat|Structure|Floor|Token|Creature|General|Cosmic|Classic Water|Full Classic|Lineart|Perspective|Isometric Region|ISO Rows|ISO Cols)\//;

export function blankName(era: Era): string {
  return era === 'early' ? 'Empty' : 'Blank';
}

export function isBlankTerrain(name: string | undefined): boolean {
  return name === 'Blank' || name === 'Empty';
}

export function plainName(name: string): string {
  return name.startsWith(CLASSIC) ? name.slice(CLASSIC.length) : name;
}

/** What a terrain or a feature is called in an era. A custom name stays as it is. */
export function nameIn(era: Era, name: string): string {
  const plain = plainName(name);
  if (!BUILT_IN.has(plain)) return name;
  return era === '2025' ? CLASSIC + plain : plain;
}

/** Whether `nameIn` would change a name. The writer asks this of every feature, so the usual answer is quick. */
export function isMisspelledIn(era: Era, name: string): boolean {
  return name.startsWith(CLASSIC) !== (era === '2025') && nameIn(era, name) !== name;
}

/** A label's direction as an era spells it: degrees in the 2025 release, and a clock time before. */
export function directionIn(era: Era, direction: number | string): number | string {
  if (era === '2025') return directionInDegrees(direction);
  return typeof direction === 'number' ? directionAsClockTime(direction) : direction;
}

/** A warning for a name that the application will not know, unless the user has added it. */
export function doubtOfName(
  noun: 'terrain' | 'feature',
  name: string,
  inMap: Iterable<string> = [],
): string | undefined {
  const builtIn = noun === 'terrain' ? [...TERRAIN_NAMES, 'Blank', 'Empty', 'Border Only'] : FEATURE_TYPES;
  const known = [...Array.from(inMap, plainName), ...builtIn];
  if (known.includes(plainName(name)) || OTHER_SETS.test(name)) return undefined;
  return `The ${noun} ${quote(name)} is neither built in nor in the map. The nearest name is ${quote(nearest(plainName(name), known))}.`;
}

/** Whether a feature is part of the landscape's drawing, such as a piece of coast, and not a place. */
export function isScenery(type = ''): boolean {
  return /^Classic Water\/|\bCoasts\b|\b(Water|Land) Edge\b/.test(type);
}
