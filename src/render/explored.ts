import type { Codec, Output } from '../core/codec.ts';
import { ChosenLevel, type LevelOptions } from '../map/context/chosen-level.ts';
import type { MapRecord } from '../map/schema/records.ts';
import { isEndOf } from '../map/schema/structure.ts';
import type { Region } from '../map/space/geometry.ts';

/** Cells of fog that stay around what is revealed, so that players see where there is more to find. */
const MARGIN = 2;

/** Finds the part of a view level that is not in fog. */
export class ExploredSurvey implements Codec<MapRecord, never> {
  done = false;
  readonly #level: ChosenLevel;
  readonly #first = { column: Infinity, row: Infinity };
  readonly #last = { column: -1, row: -1 };

  constructor(options: LevelOptions) {
    this.#level = new ChosenLevel(options);
  }

  push(record: MapRecord): Output<never> {
    const level = this.#level;
    level.see(record);
    if (!level.tiles || !level.current) return [];
    if (isEndOf(record, 'tiles')) this.done = true;
    if (record.kind !== 'tileColumn' || !record.gmOnly.includes(0)) return [];
    const [first, last] = [this.#first, this.#last];
    first.column = Math.min(first.column, record.column);
    first.row = Math.min(first.row, record.gmOnly.indexOf(0));
    last.column = Math.max(last.column, record.column);
    last.row = Math.max(last.row, record.gmOnly.lastIndexOf(0));
    return [];
  }

  end(): Output<never> {
    return [];
  }

  /** Whether there is nothing to crop. */
  get coversAll(): boolean {
    const { tilesWide = 0, tilesHigh = 0 } = this.#level.tiles ?? {};
    const { region } = this;
    return (
      region?.column === 0 && region.row === 0 && region.columns >= tilesWide && region.rows >= tilesHigh
    );
  }

  /** The revealed cells and their margin, which may reach past the map's right and bottom. None if all is in fog. */
  get region(): Region | undefined {
    const [first, last] = [this.#first, this.#last];
    if (last.column < 0) return undefined;
    const column = Math.max(0, first.column - MARGIN);
    const row = Math.max(0, first.row - MARGIN);
    return { column, row, columns: last.column + MARGIN + 1 - column, rows: last.row + MARGIN + 1 - row };
  }
}
