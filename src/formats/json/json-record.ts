/** One record to and from its JSON form, which differs only in having no source and no typed arrays. */

import { type Position, WxxError } from '../../core/error.ts';
import { HIGHEST_LIMITS } from '../../core/limits.ts';
import { quote } from '../../core/wording.ts';
import { checkRecord } from '../../map/check/check-record.ts';
import { RECORDS } from '../../map/schema/elements.ts';
import { isInteger } from '../../map/schema/numbers.ts';
import type { MapRecord, TileColumnRecord } from '../../map/schema/records.ts';
import { attributesOf, type ElementSpec, isChild, lookUp, slotsOf } from '../../map/schema/spec.ts';
import { type Color, INTEGER, isObject } from '../../map/schema/values.ts';
import {
  createTiles,
  isFlagField,
  NO_TERRAIN,
  TILE_FIELDS,
  type TileArrays,
  type TileField,
} from '../../map/tiles/tile-column.ts';

export function recordToJson(record: MapRecord): string {
  return record.kind === 'tileColumn'
    ? columnToJson(record)
    : JSON.stringify({ ...record, source: undefined });
}

function isAllZero(values: ArrayLike<number>): boolean {
  for (let row = 0; row < values.length; row++) if (values[row] !== 0) return false;
  return true;
}

function columnToJson(record: TileColumnRecord): string {
  const { kind, column, earlyField, colors, unknownAttributes, unknownChildren } = record;
  const json: Record<string, unknown> = { kind, column };
  for (const field of TILE_FIELDS) {
    const values = record[field];
    if (field !== 'terrain' && field !== 'elevation' && isAllZero(values)) continue;
    const list = new Array<number | boolean>(values.length);
    const flags = isFlagField(field);
    for (let row = 0; row < list.length; row++)
      list[row] = flags ? values[row] === 1 : (values[row] as number);
    json[field] = list;
  }
  if (earlyField) json.earlyField = [...earlyField];
  if (colors.size > 0) json.colors = Object.fromEntries(colors);
  return JSON.stringify({ ...json, unknownAttributes, unknownChildren });
}

function refuse(field: string, value: unknown): never {
  throw new WxxError('INVALID_RECORD', `tileColumn.${field} cannot be ${quote(value)}`);
}

/** Each returns the first row that does not fit its array, or -1. */
function copyFlags(list: unknown[], flags: Uint8Array): number {
  for (let row = 0; row < list.length; row++) {
    if (list[row] === true) flags[row] = 1;
    else if (list[row] !== false) return row;
  }
  return -1;
}

function copyNumbers(list: unknown[], values: TileArrays[TileField]): number {
  for (let row = 0; row < list.length; row++) if (typeof list[row] !== 'number') return row;
  values.set(list as number[]);
  for (let row = 0; row < list.length; row++) {
    const value = values[row] as number;
    if (value !== list[row] || value - value !== 0 || (value === NO_TERRAIN && values instanceof Int32Array))
      return row;
  }
  return -1;
}

function columnFromJson(json: Record<string, unknown>, column: number): Record<string, unknown> {
  const rows = Array.isArray(json.terrain) ? json.terrain.length : refuse('terrain', json.terrain);
  const tiles = createTiles(rows);
  if (json.earlyField !== undefined) tiles.earlyField = new Float64Array(rows);
  for (const field of [...TILE_FIELDS, 'earlyField'] as const) {
    const list = json[field];
    const values = tiles[field];
    if (list === undefined || !values) continue;
    if (!Array.isArray(list) || list.length !== rows) {
      throw new WxxError('INVALID_RECORD', `tileColumn.${field} must be a list as long as its terrain`);
    }
    const bad = isFlagField(field) ? copyFlags(list, values as Uint8Array) : copyNumbers(list, values);
    if (bad >= 0) refuse(`${field}[${bad}]`, list[bad]);
  }
  const { colors = {} } = json;
  for (const [row, color] of Object.entries(isObject(colors) ? colors : refuse('colors', colors))) {
    const whole = isObject(color) && ['r', 'g', 'b', 'a'].every((channel) => Number.isFinite(color[channel]));
    tiles.colors.set(
      Number(row),
      whole ? (color as unknown as Color) : refuse(`colors[${quote(row)}]`, color),
    );
  }
  return { column, ...json, ...tiles };
}

/**
 * Brings stored JSON up to the table as it is now. An attribute that has joined the table leaves
 * `unknownAttributes`, and an integer past Java's 32 bits goes there.
 */
function migrate(spec: ElementSpec, fields: unknown, depth: number): void {
  if (!isObject(fields) || depth > HIGHEST_LIMITS.maxDepth) return;
  const unknown = isObject(fields.unknownAttributes) ? fields.unknownAttributes : undefined;
  for (const [name, text] of unknown ? Object.entries(unknown) : []) {
    const value =
      typeof text === 'string' && fields[name] === undefined
        ? lookUp(spec.attributes, name)?.type.parse(text)
        : undefined;
    if (value === undefined) continue;
    fields[name] = value;
    delete unknown?.[name];
    if (Object.keys(unknown ?? {}).length === 0) delete fields.unknownAttributes;
  }
  for (const [name, { type }] of attributesOf(spec)) {
    if (type !== INTEGER || !Number.isSafeInteger(fields[name]) || isInteger(fields[name])) continue;
    fields.unknownAttributes = { ...(fields.unknownAttributes as object), [name]: String(fields[name]) };
    delete fields[name];
  }
  for (const [name, slot] of slotsOf(spec)) {
    if (isChild(slot)) for (const child of [fields[name]].flat()) migrate(slot.element, child, depth + 1);
  }
}

/** `column` is the number of the next tile column, which JSON need not give. */
export function recordFromJson(json: unknown, position: Position, column: number): MapRecord {
  const fields = isObject(json) && json.kind === 'tileColumn' ? columnFromJson(json, column) : json;
  const record = isObject(fields) ? { ...fields, source: { text: '', ...position } } : fields;
  const spec =
    isObject(record) && typeof record.kind === 'string'
      ? lookUp<ElementSpec>(RECORDS, record.kind)
      : undefined;
  if (spec) migrate(spec, record, 0);
  checkRecord(record);
  return record;
}
