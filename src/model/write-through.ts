/**
 * Objects that pass each assignment on, so that `map.at(cell).tile.terrain = 'Hills'` changes the map. They use own
 * accessors and not a Proxy, so that they can still be spread, compared and sent to a worker like plain objects.
 */

import type { Color } from '../map/schema/values.ts';
import type { Tile, TileChanges } from '../map/tiles/tile.ts';
import { TILE_FIELDS } from '../map/tiles/tile-column.ts';

const STATE = Symbol('state');

interface State {
  values: Record<string, unknown>;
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
        return this[STATE].values[field];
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

function define<T>(target: object, accessors: Accessors, values: object, onAssign: State['onAssign']): T {
  for (const [key, descriptor] of accessors) Object.defineProperty(target, key, descriptor);
  return Object.defineProperty(target, STATE, { value: { values, onAssign } }) as T;
}

/** One tile of a map. */
export interface TileAccess {
  read(): Tile;
  write(changes: TileChanges): void;
}

/**
 * Gives `target` a field `tile`. That holds the tile's values as they are now, and any assignment to it or within it
 * is written to the map. It does not follow other changes to the map, so two tiles can be swapped with `setTile`.
 */
export function withTile<T extends object>(target: T, access: TileAccess): T & { tile: Tile } {
  const values = access.read();
  const write = (changes: TileChanges): void => {
    access.write(changes);
    // The map may spell a value in its own way, as it does a terrain.
    Object.assign(values, access.read());
    watchColor();
  };
  const watchColor = (): void => {
    values.color &&= define<Color>({}, COLOR, values.color, (channel, value) =>
      write({ color: { ...(access.read().color ?? (values.color as Color)), [channel]: value } }),
    );
  };
  watchColor();
  // A misspelled field is an error, and not a new property that nothing reads.
  const tile = Object.preventExtensions(
    define({}, TILE, values, (field, value) => write({ [field]: value })),
  );
  return define(target, HAS_TILE, { tile }, (_, changes) => write(changes as TileChanges));
}
