/** Names of terrain, and the table that numbers them. */
import type { TerrainEntry } from './values.ts';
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

/** A terrain table that can grow. */
export class TerrainTable {
  readonly entries: TerrainEntry[];
  readonly names = new Map<number, string>();
  readonly #indexes = new Map<string, number>();
  #free = 0;

  constructor(entries: readonly TerrainEntry[] = []) {
    this.entries = [...entries];
    for (const { name, index } of entries) this.names.set(index, name);
    for (const [index, name] of this.names) if (!this.#indexes.has(name)) this.#indexes.set(name, index);
  }

  /** The name as this table has it, where `name` may lack or add `Classic/`. */
  find(name: string): string | undefined {
    return [name, CLASSIC + name, plainName(name)].find((candidate) => this.#indexes.has(candidate));
  }

  /** The index of a name, which is added at the lowest free index if it is missing. */
  ensure(name: string): number {
    const known = this.#indexes.get(name);
    if (known !== undefined) return known;
    while (this.names.has(this.#free)) this.#free++;
    this.entries.push({ name, index: this.#free });
    this.names.set(this.#free, name);
    this.#indexes.set(name, this.#free);
    return this.#free;
  }
}
