/** What terrain and features are called. */
import type { Era } from './versions.ts';

/** The 2025 release puts this before the names of the terrain and features that classic had. */
const CLASSIC = 'Classic/';

/** There is no list of built-in names, but each starts with its category. */
const BUILT_IN =
  /^(Flat|Hills|Mountains?|Water|Other|Underdark|Settlement|Building|Military|Natural|Resource|Symbols?)( |$)/;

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
  if (era !== '2025') return plainName(name);
  return BUILT_IN.test(name) ? CLASSIC + name : name;
}
