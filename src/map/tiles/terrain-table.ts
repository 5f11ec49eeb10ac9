import { type WarningOptions, WxxError } from '../../core/error.ts';
import { quote } from '../../core/wording.ts';
import { doubtOfName, nameIn, plainName } from '../schema/names.ts';
import { isTerrainEntry, type TerrainEntry } from '../schema/values.ts';
import type { Era } from '../schema/versions.ts';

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
    return [name, `Classic/${name}`, plainName(name)].find((candidate) => this.#indexes.has(candidate));
  }

  /** How this map spells a name that a person gave. One that the application will not know gets a warning. */
  spell(given: string, era: Era, { onWarning }: WarningOptions = {}): string {
    const name = given.trim();
    const found = this.find(given) ?? this.find(name);
    const doubt = found === undefined && onWarning && doubtOfName('terrain', name, this.names.values());
    if (doubt) onWarning(doubt);
    return found ?? nameIn(era, name);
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

export function checkTerrainName(name: unknown): void {
  if (!isTerrainEntry({ name, index: 0 }))
    throw new WxxError('INVALID_ARGUMENT', `${quote(name)} cannot be the name of a terrain`);
}
