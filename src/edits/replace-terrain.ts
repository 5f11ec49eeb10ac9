import type { Codec } from '../core/codec.ts';
import { type WarningOptions, WxxError } from '../core/error.ts';
import { nearest } from '../core/nearest.ts';
import { add, type Tally } from '../core/tally.ts';
import { quote } from '../core/wording.ts';
import { MapContext } from '../map/context/map-context.ts';
import type { TerrainName } from '../map/schema/built-in-names.ts';
import { plainName } from '../map/schema/names.ts';
import type { MapRecord, TerrainTableRecord, TileColumnRecord } from '../map/schema/records.ts';
import { isTerrainEntry } from '../map/schema/values.ts';

/** Pairs of an old name and a new one, such as a `Map`. `Classic/` may be left out of both. */
export type TerrainReplacements = Iterable<readonly [from: TerrainName, to: TerrainName]>;

export interface ReplaceReport {
  changed: Tally;
}

/** Makes all replacements at once, so two terrains can swap. */
export class TerrainReplacer implements Codec<MapRecord, MapRecord> {
  readonly #replacements: Map<string, string>;
  readonly #options: WarningOptions;
  readonly #onReport: (report: ReplaceReport) => void;
  readonly #context = new MapContext();
  readonly #unmatched: Set<string>;
  readonly #changed: Tally = {};
  /** How the map spells each new name. */
  readonly #spelled = new Map<string, string>();
  /** The new index of each terrain that changes. It is the old one where the entry is only renamed. */
  readonly #indexes = new Map<number, number>();

  constructor(
    replacements: TerrainReplacements,
    options: WarningOptions,
    onReport: (report: ReplaceReport) => void,
  ) {
    this.#replacements = new Map(Symbol.iterator in Object(replacements) ? replacements : [['', '']]);
    for (const name of [...this.#replacements].flat()) {
      if (isTerrainEntry({ name, index: 0 })) continue;
      throw new WxxError(
        'INVALID_ARGUMENT',
        `Replacements are pairs of terrain names, and ${quote(name)} is not a name`,
      );
    }
    this.#replacements = new Map([...this.#replacements].map(([from, to]) => [from.trim(), to.trim()]));
    this.#unmatched = new Set(this.#replacements.keys());
    this.#options = options;
    this.#onReport = onReport;
  }

  *push(record: MapRecord): Generator<MapRecord> {
    this.#context.see(record);
    if (record.kind === 'terrainTable') yield this.#table(record);
    else if (record.kind === 'tileColumn') yield this.#tiles(record);
    else if (record.kind === 'extraTerrain' && record.name !== undefined) {
      const name = this.#replace(record.name);
      add(this.#changed, 'extra terrain tile', Number(name !== record.name));
      yield { ...record, name };
    } else yield record;
  }

  end(): MapRecord[] {
    const names = Array.from(this.#context.terrain.names.values(), plainName);
    for (const name of this.#unmatched) {
      const near = nearest(plainName(name), names);
      this.#options.onWarning?.(
        `The map has no terrain called ${quote(name)}.${near ? ` The nearest name is ${quote(near)}.` : ''}`,
      );
    }
    this.#onReport({ changed: this.#changed });
    return [];
  }

  #replace(name: string): string {
    const from = [name.trim(), plainName(name).trim(), `Classic/${name.trim()}`].find((candidate) =>
      this.#replacements.has(candidate),
    );
    if (from === undefined) return name;
    this.#unmatched.delete(from);
    const to = this.#replacements.get(from) as string;
    const spelled =
      this.#spelled.get(to) ?? this.#context.terrain.spell(to, this.#context.era, this.#options);
    this.#spelled.set(to, spelled);
    return spelled;
  }

  #table(record: TerrainTableRecord): MapRecord {
    const old = record.entries ?? [];
    const renamed = old.map(({ name, index }) => ({ name: this.#replace(name), index }));
    const owners = new Map(
      renamed.filter(({ name }, at) => name === old[at]?.name).map(({ name, index }) => [name, index]),
    );
    const entries = renamed.filter(({ name, index }, at) => {
      if (name === old[at]?.name) return true;
      if (!owners.has(name)) owners.set(name, index);
      this.#indexes.set(index, owners.get(name) as number);
      return owners.get(name) === index;
    });
    return { ...record, entries };
  }

  #tiles(record: TileColumnRecord): MapRecord {
    let count = 0;
    const terrain = record.terrain.map((index) => {
      const replacement = this.#indexes.get(index);
      if (replacement !== undefined) count++;
      return replacement ?? index;
    });
    add(this.#changed, 'tile', count);
    return count > 0 ? { ...record, terrain } : record;
  }
}
