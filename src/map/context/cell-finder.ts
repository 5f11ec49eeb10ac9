import { detach } from '../../core/chunks.ts';
import type { Codec } from '../../core/codec.ts';
import { WxxError } from '../../core/error.ts';
import { folded, nearest } from '../../core/nearest.ts';
import { quote } from '../../core/wording.ts';
import type { Feature, Label, MapRecord } from '../schema/records.ts';
import { type Cell, cellName } from '../space/geometry.ts';
import { givenName, tidyName } from '../things/naming.ts';
import { ChosenLevel, type LevelOptions } from './chosen-level.ts';

/** A cell, or text that names one: `COLUMN,ROW` from 0, the number printed on the map, or a place's name. */
export type CellName = Cell | string;

const MOST_CHOICES = 8;

/** The places that match a name best so far, one for each cell. */
interface Matches {
  exact: string;
  /** Without case and accents. */
  wanted: string;
  rank: number;
  places: Map<string, { name: string; cell: Cell }>;
}

function refuse(reason: string): never {
  throw new WxxError('INVALID_ARGUMENT', reason);
}

/** Reads `COLUMN,ROW`. It gives nothing for text without a comma, and refuses other text that has one. */
export function parseCell(text: string): Cell | undefined {
  if (!text.includes(',')) return undefined;
  const [, column, row] = /^\s*([+-]?\d{1,9})\s*,\s*([+-]?\d{1,9})\s*$/.exec(text) ?? [];
  if (row === undefined) refuse(`A cell with a comma is COLUMN,ROW, such as 4,2, and not ${quote(text)}`);
  return { column: Number(column) || 0, row: Number(row) || 0 };
}

/** Refuses what can name no cell on any map. */
export function checkCellName(name: CellName): void {
  if (typeof name !== 'string') return;
  if (name.trim() === '') refuse('A cell needs a name, a number or COLUMN,ROW, but this one is empty');
  parseCell(name);
}

/** Reads a map as far as it must to learn which cells some names mean. */
export class CellFinder implements Codec<MapRecord, never> {
  readonly level: ChosenLevel;
  readonly #texts: string[];
  /** The texts that are not numbers. Known once the grid has come. */
  #searches: Map<string, Matches> | undefined;
  readonly #sectionsToCome = new Set(['features', 'labels']);
  readonly #someNames = new Set<string>();

  constructor(names: readonly CellName[], options: LevelOptions = {}) {
    this.level = new ChosenLevel(options);
    names.forEach(checkCellName);
    this.#texts = names.flatMap((name) => (typeof name === 'string' && !parseCell(name) ? name.trim() : []));
  }

  /** Whether the rest of the map can change no answer. */
  get done(): boolean {
    return this.level.tiles !== undefined && (this.#searches?.size === 0 || this.#sectionsToCome.size === 0);
  }

  push(record: MapRecord): never[] {
    this.level.see(record);
    if (record.kind === 'end') this.#sectionsToCome.delete(record.name);
    if (record.kind === 'tiles' && this.level.current) {
      const names = this.#texts.filter((text) => this.#numbered(text).length === 0);
      this.#searches = new Map(
        names.map((text) => [
          text,
          { exact: tidyName(text), wanted: folded(text), rank: 1, places: new Map() },
        ]),
      );
    }
    if (record.kind === 'feature' || record.kind === 'label') this.#seePlace(record);
    return [];
  }

  end(): never[] {
    if (!this.level.tiles) throw new WxxError('TILE_COUNT_MISMATCH', 'The map has no tiles');
    return [];
  }

  /** The cell that a name means, which may be off the map. */
  find(name: CellName): Cell {
    if (typeof name !== 'string') return this.level.geometry.pointToCell(name);
    const text = name.trim();
    const cell = parseCell(text);
    const { numbers } = this.level.context;
    if (cell) {
      // `002,010` was copied from a map that prints commas. Nobody pads COLUMN,ROW with zeros.
      const isPadded = /\b0\d/.test(text);
      return (isPadded && numbers.parse(text).find((meant) => numbers.printed(meant) === text)) || cell;
    }
    const numbered = this.#numbered(text).map((cell) => ({ name: text, cell }));
    const [first, ...others] =
      numbered.length > 0 ? numbered : (this.#searches?.get(text)?.places.values() ?? []);
    if (first && others.length === 0) return first.cell;
    if (first) {
      const choices = [first, ...others]
        .slice(0, MOST_CHOICES)
        .map(({ name, cell }) => `${quote(name)} at ${numbers.describe(cell)}`);
      refuse(
        `${quote(text)} could be ${choices.join(', ')}${others.length >= MOST_CHOICES ? ' and more' : ''}; give one of these cells`,
      );
    }
    const near = /\p{L}/u.test(text) ? nearest(text, this.#someNames) : undefined;
    const hint = near === undefined ? '' : ` The nearest name is ${quote(near)}.`;
    return refuse(
      `The map has no place called ${quote(text)}.${hint} A cell can also be COLUMN,ROW, or a number such as ${quote(numbers.format({ column: 4, row: 2 }))}`,
    );
  }

  findOnMap(name: CellName): Cell {
    const cell = this.find(name);
    const { geometry, context } = this.level;
    if (!geometry.contains(cell))
      refuse(
        `The cell ${context.numbers.describe(cell)} is outside the ${geometry.columns} x ${geometry.rows} map`,
      );
    return cell;
  }

  #numbered(text: string): Cell[] {
    const cells = this.level.context.numbers.parse(text);
    const onMap = cells.filter((cell) => this.level.geometry.contains(cell));
    return onMap.length > 0 ? onMap : cells.slice(0, 1);
  }

  /** Ranks a match: the exact name first, then one that differs in case or accents, then one that contains the text. */
  #seePlace(record: Feature | Label): void {
    const name = givenName(record);
    if (!name || !this.#searches?.size) return;
    if (this.#someNames.size < 2000) this.#someNames.add(detach(name));
    const plain = folded(name);
    for (const matches of this.#searches.values()) {
      const rank =
        name === matches.exact ? 3 : plain === matches.wanted ? 2 : Number(plain.includes(matches.wanted));
      const cell = rank >= matches.rank ? this.level.cellOf(record) : undefined;
      if (!cell) continue;
      if (rank > matches.rank) matches.places.clear();
      matches.rank = rank;
      if (matches.places.size <= MOST_CHOICES)
        matches.places.set(cellName(cell), { name: detach(name), cell });
    }
  }
}
