/** One record to and from its JSON form, which differs only in having no source and no typed arrays. */
import { WxxError } from '../../core/error.ts';
import { quote } from '../../core/wording.ts';
import { checkRecord } from '../../map/check/check-record.ts';
import type { MapRecord, RecordOf } from '../../map/schema/records.ts';
import { type Color, isObject } from '../../map/schema/values.ts';
import { createTiles, fitsField, isFlagField, TILE_FIELDS } from '../../map/tiles/tile-column.ts';

export function recordToJson(record: MapRecord): string {
  return record.kind === 'tileColumn'
    ? columnToJson(record)
    : JSON.stringify({ ...record, source: undefined });
}

function isAllZero(values: ArrayLike<number>): boolean {
  for (let row = 0; row < values.length; row++) if (values[row] !== 0) return false;
  return true;
}

function columnToJson(record: RecordOf<'tileColumn'>): string {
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
    const flags = isFlagField(field);
    for (let row = 0; row < rows; row++) {
      const value: unknown = list[row];
      const sound = flags
        ? typeof value === 'boolean'
        : fitsField(field === 'earlyField' ? 'elevation' : field, value);
      values[row] = sound ? Number(value) : refuse(`${field}[${row}]`, value);
    }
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

/** `column` is the number of the next tile column, which JSON need not give. */
export function recordFromJson(json: unknown, offset: number, column: number): MapRecord {
  const fields = isObject(json) && json.kind === 'tileColumn' ? columnFromJson(json, column) : json;
  const record = isObject(fields) ? { ...fields, source: { text: '', offset } } : fields;
  checkRecord(record);
  return record;
}
