import { withAdvice } from '../../core/advice.ts';
import { type WarningOptions, WxxError, warnWithAdvice } from '../../core/error.ts';
import { listed, quote } from '../../core/wording.ts';
import type { MapRecord, TilesRecord } from '../schema/records.ts';
import { isEndOf } from '../schema/structure.ts';
import { type Cell, Geometry, orientationOf } from '../space/geometry.ts';
import type { PlacedRecord } from '../things/kinds.ts';
import type { Level } from '../things/levels.ts';
import { Things } from '../things/things.ts';
import { MapContext } from './map-context.ts';

export interface LevelOptions {
  /** The view level to use, such as `CONTINENT`, in any case. The default is the map's first. */
  level?: string;
}

/** Follows the records of a map, and knows whether its tiles are those of the view level that was asked for. */
export class ChosenLevel {
  readonly context = new MapContext();
  readonly things = new Things();
  /** The record that opened the level, once it has come. */
  tiles: TilesRecord | undefined;
  /** The names of all levels so far. */
  readonly names: string[] = [];
  readonly #wanted: string | undefined;
  #level: Level | undefined;
  #geometry: Geometry | undefined;

  constructor({ level }: LevelOptions = {}) {
    this.#wanted = level === undefined ? undefined : String(level).trim().toUpperCase();
  }

  /** Whether the tile columns that come now belong to the chosen level. */
  get current(): boolean {
    return this.tiles === this.context.tiles;
  }

  get geometry(): Geometry {
    const { tilesWide = 0, tilesHigh = 0 } = this.tiles ?? {};
    if (this.#geometry?.columns !== tilesWide || this.#geometry.rows !== tilesHigh) {
      this.#geometry = new Geometry(orientationOf(this.context.header.hexOrientation), tilesWide, tilesHigh);
    }
    return this.#geometry;
  }

  see(record: MapRecord): void {
    this.context.see(record);
    this.things.see(record);
    if (record.kind === 'tiles') {
      const name = record.viewLevel ?? '';
      this.names.push(name);
      if (this.tiles || (this.#wanted !== undefined && this.#wanted !== name.toUpperCase())) return;
      this.tiles = record;
      this.#level = this.things.levels.at(-1);
    } else if (!this.tiles && this.#wanted !== undefined && isEndOf(record, 'map')) {
      const has = listed(this.names.map(quote)) || 'none';
      throw new WxxError(
        'INVALID_ARGUMENT',
        `The map has no view level ${quote(this.#wanted)}; it has ${has}`,
      );
    }
  }

  /** Whether a record's position is in this level's cells. How the cells of two levels line up is not known. */
  holds(record: PlacedRecord): boolean {
    return this.names.length < 2 || this.things.levelOf(record) === this.#level;
  }

  /** The cell of this level that a record is in, on the map or off it. */
  cellOf(record: PlacedRecord): Cell | undefined {
    // A cell in a grid that we do not know would be a guess.
    orientationOf(this.context.header.hexOrientation);
    return this.holds(record) ? this.things.cellOf(record) : undefined;
  }

  /** A warning for a job that took the first of several levels, because it was not told which. */
  warnOfOthers({ onWarning }: WarningOptions, what: string): void {
    if (this.#wanted !== undefined || this.names.length < 2) return;
    warnWithAdvice(
      { onWarning },
      withAdvice(
        `${what} only the first view level`,
        `; --level (level) picks from ${listed(this.names.map(quote))}`,
      ),
    );
  }
}
