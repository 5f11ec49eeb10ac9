/** What a program gives an `EditStream`, and what its handlers are given. */

import { type WarningOptions, WxxError } from '../../core/error.ts';
import { nearest } from '../../core/nearest.ts';
import { quote } from '../../core/wording.ts';
import type { LevelOptions } from '../../map/context/chosen-level.ts';
import type { TerrainName } from '../../map/schema/built-in-names.ts';
import { RECORDS } from '../../map/schema/elements.ts';
import type { MapRecord, RecordOf } from '../../map/schema/records.ts';
import type { Fields } from '../../map/schema/spec.ts';
import type { Cell } from '../../map/space/geometry.ts';
import type { Tile } from '../../map/tiles/tile.ts';
import type { ListedRecord } from '../../model/map-records.ts';
import type { WxxMap } from '../../model/wxx-map.ts';

/** A tile and its cell, so it can be given wherever a cell is asked for. Change its fields within its handler to change the map. */
export interface EditedTile extends Tile, Readonly<Cell> {}

/** The members of a whole map that a stream has too. */
type StreamedMembers =
  | 'header'
  | 'grid'
  | 'columns'
  | 'rows'
  | 'geometry'
  | 'terrainNames'
  | 'hexNumber'
  | 'findCell'
  | 'cellOf'
  | 'cellsOf'
  | 'layerOf'
  | 'isSecret'
  | 'whySecret'
  | 'addFeature'
  | 'addLabel'
  | 'addShape'
  | 'addNote'
  | 'addExtraTerrain'
  | 'move';

/** These look at parts of the map that have passed or not yet come, so they need `hold`. */
type HeldMembers = 'getTile' | 'setTile' | 'at';

/** The map as a handler sees it, with the editing methods of a whole map. */
export interface EditedMap extends Pick<WxxMap, StreamedMembers | HeldMembers> {
  /** Removes the record whose handler is running, or one that was added. The notes of a feature go with it. */
  remove(record: ListedRecord): void;
}

/** The kinds that have no handler. The `tile` handler stands for the first two, and the others have nothing to edit. */
const UNHANDLED = ['terrainTable', 'tileColumn', 'section', 'end'] as const;
type HandledKind = Exclude<MapRecord['kind'], (typeof UNHANDLED)[number]>;

/** A function for each kind of record that you want to see. It changes the record in place. */
export type EditHandlers = { [Kind in HandledKind]?: (record: RecordOf<Kind>, map: EditedMap) => void } & {
  /** Sees each tile, by column and then by row. */
  tile?: (tile: EditedTile, map: EditedMap) => void;
};

export interface EditOptions extends LevelOptions, WarningOptions {
  /**
   * Every terrain that the `tile` handler may give and the map may lack. The terrain table comes before the tiles, so
   * without this list the stage holds the tiles until the last has been seen. An empty list will do.
   */
  terrains?: readonly TerrainName[];
  /**
   * Layers for new things, which are added on top if the map lacks them.
   * @default []
   */
  layers?: readonly string[];
  /**
   * Reads the whole map before the first handler runs, so that any handler can use any method on any part of it.
   * @default false
   */
  hold?: boolean;
}

const HANDLERS = [...Object.keys(RECORDS), 'unknown', 'tile'].filter(
  (name) => !UNHANDLED.some((unhandled) => unhandled === name),
);
export const EDIT_OPTIONS = ['terrains', 'layers', 'hold', 'level', 'onWarning'] as const;

/** A handler with a wrong name would never run, and the map would come out unchanged without a word. */
export function checkHandlers(handlers: EditHandlers): void {
  const refuse = (reason: string): WxxError => new WxxError('INVALID_ARGUMENT', reason);
  if (typeof handlers !== 'object' || handlers === null)
    throw refuse(
      `The handlers must be an object, such as { feature(feature, map) {} }, not ${quote(handlers)}`,
    );
  for (const [name, value] of Object.entries(handlers)) {
    if (EDIT_OPTIONS.some((option) => option === name))
      throw refuse(`${quote(name)} is an option, and those go in the second argument`);
    if (HANDLERS.includes(name) && value !== undefined && typeof value !== 'function')
      throw refuse(`The handler ${quote(name)} must be a function, not ${quote(value)}`);
    if (!HANDLERS.includes(name) && typeof value === 'function')
      throw refuse(`There is no handler ${quote(name)}. The nearest is ${quote(nearest(name, HANDLERS))}`);
  }
}

export function checkNames(option: string, names: unknown): void {
  if (names === undefined || (Array.isArray(names) && names.every((name) => typeof name === 'string')))
    return;
  throw new WxxError('INVALID_ARGUMENT', `${option} must be a list of names, not ${quote(names)}`);
}

/** Whether `result` was spread from `given`: a record's copy shares its source, and a tile's copy has its cell. */
function isCopyOf(given: MapRecord | EditedTile, result: object): boolean {
  const mark = 'kind' in given ? 'source' : 'elevation';
  const [own, other] = [given, result] as unknown as [Fields, Fields];
  if (result === given || own[mark] === undefined || !(mark in result)) return false;
  return 'kind' in given ? own.source === other.source : own.column === other.column && own.row === other.row;
}

/** A change would be lost if it came after an `await`, or was made to a copy that the handler returns. */
export function checkResult(given: MapRecord | EditedTile, result: unknown): void {
  if (typeof result !== 'object' || result === null) return;
  const refuse = (what: string): WxxError =>
    new WxxError(
      'INVALID_ARGUMENT',
      `The handler ${quote('kind' in given ? given.kind : 'tile')} returned ${what}`,
    );
  if (isCopyOf(given, result)) throw refuse('a copy, but must change its argument in place');
  if (!(result instanceof Promise)) return;
  // The error below is the one to report, so the promise must not add an unhandled rejection.
  result.catch(() => {});
  throw refuse('a promise, but must finish at once');
}

/** Calls the handler for a record's kind, if there is one. */
export function runHandler(handlers: EditHandlers, record: MapRecord, map: EditedMap): void {
  const handler = (handlers as Record<string, ((record: MapRecord, map: EditedMap) => unknown) | undefined>)[
    record.kind
  ];
  if (handler) checkResult(record, handler.call(handlers, record, map));
}
