import {
  formatFloat,
  formatNumber,
  isInteger,
  isUnusualDecimal,
  parseDecimal,
  parseDecimals,
  parseInteger,
} from './numbers.ts';

/** Each component runs from 0 to 1. */
export interface Color {
  r: number;
  g: number;
  b: number;
  a: number;
}

/** A position in the map's own units, in which a cell is 300 by 300. */
export interface Point {
  x: number;
  y: number;
}

export const RESOURCES = ['animal', 'brick', 'crops', 'gems', 'lumber', 'metals', 'rock'] as const;
export type Resources = Record<(typeof RESOURCES)[number], number>;

/** The application reads a resource as a Java byte, and cannot open a map with a larger one. */
export function fitsByte(amount: number): boolean {
  return amount >= -128 && amount <= 127;
}

/** What a resource means. The application saves a larger one back as this. */
export const MOST_RESOURCE = 100;

const hasSpace = (text: string): boolean => /\s/.test(text);

export interface TerrainEntry {
  name: string;
  index: number;
}

/** How one kind of value is read, checked and spelled. */
export interface ValueType<T> {
  /** Completes "must be …". */
  description: string;
  /** Its JSON Schema. */
  schema: object;
  /** Gives nothing for text that is not of this type. */
  parse(text: string): T | undefined;
  /** Text that the application reads, but that no value of ours stands for. It is kept as it is. */
  tolerates?(text: string): boolean;
  /** Text that we read and the application does not. */
  misspelled?(text: string): boolean;
  accepts(value: unknown): boolean;
  format(value: T): string;
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function hasOnly(value: unknown, keys: readonly string[], accepts: (field: number) => boolean): boolean {
  return (
    isObject(value) &&
    Object.keys(value).length === keys.length &&
    keys.every((key) => typeof value[key] === 'number' && accepts(value[key]))
  );
}

function objectSchema(keys: readonly string[], field: object): object {
  const properties = Object.fromEntries(keys.map((key) => [key, field]));
  return { type: 'object', properties, required: keys, additionalProperties: false };
}

const CHANNELS = ['r', 'g', 'b', 'a'] as const;
const COLOR_SCHEMA = objectSchema(CHANNELS, { type: 'number', minimum: 0, maximum: 1 });

export function isColor(value: unknown): value is Color {
  return hasOnly(value, CHANNELS, (channel) => channel >= 0 && channel <= 1);
}

/** Reads `r,g,b,a`, whether or not the components are in range. */
export function parseChannels(text: string): Color | undefined {
  const [r, g, b, a] = parseDecimals(text, 4) ?? [];
  return a === undefined ? undefined : ({ r, g, b, a } as Color);
}

export function formatColor(color: Color): string {
  return CHANNELS.map((channel) => formatFloat(color[channel] || 0)).join(',');
}

/** `rrggbbaa`. */
function hexDigits(color: Color): string {
  const byte = (channel: number): number => Math.round(Math.min(1, Math.max(0, channel)) * 255);
  return CHANNELS.map((channel) => byte(color[channel]).toString(16).padStart(2, '0')).join('');
}

export const STRING: ValueType<string> = {
  description: 'text',
  schema: { type: 'string' },
  parse: (text) => text,
  accepts: (value) => typeof value === 'string',
  format: (value) => value,
};

export const BOOLEAN: ValueType<boolean> = {
  description: 'true or false',
  schema: { type: 'boolean' },
  parse: (text) => (/^(true|false)$/i.test(text.trim()) ? /t/i.test(text) : undefined),
  accepts: (value) => typeof value === 'boolean',
  format: String,
};

export const INTEGER: ValueType<number> = {
  description: 'a whole number of 32 bits, without a decimal point',
  schema: { type: 'integer' },
  parse: parseInteger,
  misspelled: hasSpace,
  accepts: isInteger,
  format: String,
};

export const DECIMAL: ValueType<number> = {
  description: 'a number',
  schema: { type: 'number' },
  parse: parseDecimal,
  tolerates: isUnusualDecimal,
  accepts: Number.isFinite,
  format: (value) => formatFloat(value || 0),
};

/** A decimal that the application spells as an integer when it is whole. */
export const NUMBER: ValueType<number> = { ...DECIMAL, format: formatNumber };

export const COLOR: ValueType<Color | null> = {
  description: 'a colour of r, g, b and a from 0 to 1, or null',
  schema: { anyOf: [COLOR_SCHEMA, { type: 'null' }] },
  parse(text) {
    const color = text.trim() === 'null' ? null : parseChannels(text);
    return color === null || isColor(color) ? color : undefined;
  },
  accepts: (value) => value === null || isColor(value),
  format: (value) => (value === null ? 'null' : formatColor(value)),
};

export const HEX_COLOR: ValueType<Color> = {
  description: 'a colour (0xRRGGBBAA in XML)',
  schema: COLOR_SCHEMA,
  parse(text) {
    const bytes = /^0x(\w\w)(\w\w)(\w\w)(\w\w)$/i.exec(text.trim())?.slice(1) ?? [];
    const [r, g, b, a] = bytes.map((byte) => Number(`0x${byte}`) / 255);
    const color = { r, g, b, a };
    return isColor(color) ? color : undefined;
  },
  tolerates: (text) => text === 'null',
  accepts: isColor,
  format: (value) => `0x${hexDigits(value)}`,
};

export const POINT: ValueType<Point> = {
  description: 'a point of x and y',
  schema: objectSchema(['x', 'y'], { type: 'number' }),
  parse(text) {
    const [x, y] = parseDecimals(text, 2) ?? [];
    return x === undefined || y === undefined ? undefined : { x, y };
  },
  accepts: (value) => hasOnly(value, ['x', 'y'], Number.isFinite),
  format: ({ x, y }) => `${DECIMAL.format(x)},${DECIMAL.format(y)}`,
};

const CLOCK_TIME = /^(\d{1,2}):(\d\d)$/;

/** Clockwise from the top. An hour hand turns half a degree in a minute. */
export function directionInDegrees(direction: number | string): number {
  if (typeof direction === 'number') return direction;
  const [, hours, minutes] = CLOCK_TIME.exec(direction) ?? [];
  return (Number(hours) % 12) * 30 + Number(minutes) / 2;
}

/** To the nearest minute. */
export function directionAsClockTime(degrees: number): string {
  const minutes = ((Math.round(degrees * 2) % 720) + 720) % 720;
  return `${Math.floor(minutes / 60) || 12}:${String(minutes % 60).padStart(2, '0')}`;
}

/** Degrees in the 2025 release, and a clock time such as `6:00` before it. */
export const DIRECTION: ValueType<number | string> = {
  description: 'degrees, or a clock time such as "6:00"',
  schema: { anyOf: [{ type: 'number' }, { type: 'string', pattern: CLOCK_TIME.source }] },
  parse: (text) => (CLOCK_TIME.test(text) ? text : parseDecimal(text)),
  tolerates: isUnusualDecimal,
  accepts: (value) => (typeof value === 'string' ? CLOCK_TIME.test(value) : Number.isFinite(value)),
  format: (value) => (typeof value === 'string' ? value : DECIMAL.format(value)),
};

export const RESOURCE_LIST: ValueType<Resources> = {
  description: `whole numbers for ${RESOURCES.join(', ')}`,
  schema: objectSchema(RESOURCES, { type: 'integer' }),
  parse(text) {
    const amounts = text === 'Z' ? RESOURCES.map(() => 0) : parseDecimals(text, RESOURCES.length);
    if (!amounts?.every(Number.isSafeInteger)) return undefined;
    return Object.fromEntries(RESOURCES.map((name, index) => [name, amounts[index]])) as Resources;
  },
  misspelled: (text) => text !== 'Z' && /[^\d,+-]/.test(text),
  accepts: (value) => hasOnly(value, RESOURCES, Number.isSafeInteger),
  format: (value) =>
    RESOURCES.some((name) => value[name]) ? RESOURCES.map((name) => value[name]).join(',') : 'Z',
};

/** The pairs of a terrain table. An index that cannot be read is left undefined. */
export function splitTerrainTable(text: string): Partial<TerrainEntry>[] {
  const fields = text.trim() === '' ? [] : text.trim().split('\t');
  return Array.from({ length: Math.ceil(fields.length / 2) }, (_, pair) => ({
    name: fields[2 * pair],
    index: parseInteger(fields[2 * pair + 1] ?? ''),
  }));
}

export function isTerrainEntry(entry: unknown): entry is TerrainEntry {
  if (!isObject(entry) || Object.keys(entry).length !== 2) return false;
  const { name, index } = entry;
  return (
    typeof name === 'string' &&
    !name.includes('\t') &&
    name.trim() !== '' &&
    index === Math.abs(Number(index) | 0)
  );
}

export const TERRAIN_TABLE: ValueType<TerrainEntry[]> = {
  description: 'a list of names, without tabs, each with an index from 0',
  schema: {
    type: 'array',
    items: {
      type: 'object',
      properties: { name: { type: 'string' }, index: { type: 'integer', minimum: 0 } },
      required: ['name', 'index'],
      additionalProperties: false,
    },
  },
  parse(text) {
    const entries = splitTerrainTable(text);
    return entries.every(isTerrainEntry) ? entries : undefined;
  },
  misspelled: (text) =>
    text
      .trim()
      .split('\t')
      .some((field, index) => index % 2 === 1 && hasSpace(field)),
  accepts: (value) => Array.isArray(value) && value.every(isTerrainEntry),
  format: (entries) => entries.map(({ name, index }) => `${name}\t${index}`).join('\t'),
};

const isCell = (cell: unknown): boolean => typeof cell === 'string' && !/[\t\n]/.test(cell);

export const ROWS: ValueType<string[][]> = {
  description: 'rows of texts without tabs or line feeds',
  schema: { type: 'array', items: { type: 'array', items: { type: 'string' } } },
  parse: (text) =>
    text === ''
      ? []
      : text
          .replace(/\n$/, '')
          .split('\n')
          .map((row) => row.split('\t')),
  accepts: (value) => Array.isArray(value) && value.every((row) => Array.isArray(row) && row.every(isCell)),
  format: (rows) => rows.map((row) => `${row.join('\t')}\n`).join(''),
};

/** Whether `text` is a way that the application knows to spell the value that we spell as `formatted`. */
export function spells<T>(type: ValueType<T>, text: string, formatted: string): boolean {
  if (text === formatted) return true;
  const value = type.parse(text);
  return value !== undefined && type.format(value) === formatted && !type.misspelled?.(text);
}
