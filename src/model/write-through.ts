/**
 * Objects that pass each assignment on, so that `map.at(cell).tile.terrain = 'Hills'` changes the map. They use own
 * accessors and not a Proxy, so that they can still be spread, compared and sent to a worker like plain objects.
 */

import type { Color } from '../map/schema/values.ts';
import type { Tile, TileChanges } from '../map/tiles/tile.ts';
import { TILE_FIELDS } from '../map/tiles/tile-column.ts';

const STATE = Symbol('state');

interface State {
  values: object;
  onAssign(field: string, value: unknown): void;
}

type Holder = { [STATE]: State };
type Accessors = readonly (readonly [key: PropertyKey, descriptor: PropertyDescriptor])[];

/** One set of accessors serves all objects of a kind, since a loop over a world makes millions of them. */
function accessorsFor(fields: readonly string[]): Accessors {
  const accessors = fields.map((field): Accessors[number] => [
    field,
    {
      enumerable: true,
      get(this: Holder) {
        return (this[STATE].values as Record<string, unknown>)[field];
      },
      set(this: Holder, value: unknown) {
        this[STATE].onAssign(field, value);
      },
    },
  ]);
  // Without this, `console.log` on Node and Deno prints "[Getter/Setter]" in place of each value.
  function inspect(this: object): object {
    return { ...this };
  }
  return [...accessors, [Symbol.for('nodejs.util.inspect.custom'), { value: inspect }]];
}

const TILE = accessorsFor([...TILE_FIELDS, 'color']);
const COLOR = accessorsFor(['r', 'g', 'b', 'a']);
const HAS_TILE = accessorsFor(['tile']);

function define<T>(target: object, accessors: Accessors, state: State): T {
  for (const [key, descriptor] of accessors) Object.defineProperty(target, key, descriptor);
  return Object.defineProperty(target, STATE, { value: state }) as T;
}

/** One tile of a map. */
export interface TileAccess {
  read(): Tile;
  write(changes: TileChanges): void;
}

/**
 * Gives `target` a field `tile`. That holds the tile's values as they are now, and any assignment to it or within it
 * is written to the map. It is a snapshot: a later `setTile` does not change it, so two tiles can be swapped.
 */
export function withTile<T extends object>(target: T, access: TileAccess): T & { tile: Tile } {
  const state: State = {
    values: new LiveTile(access),
    onAssign(_, tile) {
      access.write(tile as TileChanges);
      // The old tile keeps its values, since it may be the other half of a swap.
      state.values = new LiveTile(access);
    },
  };
  return define(target, HAS_TILE, state);
}

class LiveTile {
  readonly #access: TileAccess;
  readonly #values: Tile;
  #tile: Tile | undefined;

  constructor(access: TileAccess) {
    this.#access = access;
    this.#values = access.read();
    this.#watchColor();
  }

  /** Made on first use, since defining its accessors is slow, and many loops look only at the things in a cell. */
  get tile(): Tile {
    // A misspelled field is an error, and not a new property that nothing reads.
    this.#tile ??= Object.preventExtensions(
      define<Tile>({}, TILE, {
        values: this.#values,
        onAssign: (field, value) => this.#write({ [field]: value }),
      }),
    );
    return this.#tile;
  }

  #write(changes: TileChanges): void {
    this.#access.write(changes);
    // The map may spell a value in its own way, as it does a terrain.
    Object.assign(this.#values, this.#access.read());
    this.#watchColor();
  }

  #watchColor(): void {
    const { color } = this.#values;
    if (!color) return;
    this.#values.color = define<Color>({}, COLOR, {
      values: color,
      onAssign: (channel, value) =>
        this.#write({ color: { ...(this.#access.read().color ?? color), [channel]: value } }),
    });
  }
}
