import { withAdvice } from './advice.ts';
import { type Position, WxxError } from './error.ts';
import { wholeNumber } from './options.ts';
import { grouped } from './wording.ts';

/** Bounds on what is read. `docs/errors.md` gives the defaults and their reasons. */
export interface Limits {
  /** Levels of nested elements. */
  maxDepth: number;
  /** Characters in one tag, value or record. */
  maxRecordSize: number;
  /** Elements, attributes and runs of text in one record. */
  maxRecordParts: number;
  /** Tiles in one column. */
  maxColumnTiles: number;
  /** Tiles in one map. */
  maxTiles: number;
  /** Bytes after decompression. */
  maxUnpackedBytes: number;
}

export interface LimitOptions {
  limits?: Partial<Limits>;
}

export const DEFAULT_LIMITS: Readonly<Limits> = {
  maxDepth: 256,
  maxRecordSize: 48_000_000,
  maxRecordParts: 500_000,
  maxColumnTiles: 100_000,
  maxTiles: 100_000_000,
  maxUnpackedBytes: 2_000_000_000,
};

/** Nested records are walked by recursion, and strings have a greatest length in every engine. */
export const HIGHEST_LIMITS: Readonly<Limits> = {
  maxDepth: 1000,
  maxRecordSize: 250_000_000,
  maxRecordParts: Infinity,
  maxColumnTiles: Infinity,
  maxTiles: Infinity,
  maxUnpackedBytes: Infinity,
};

export const LIMIT_UNITS: Readonly<Record<keyof Limits, string>> = {
  maxDepth: 'levels of nesting',
  maxRecordSize: 'characters in one tag, value or record',
  maxRecordParts: 'elements, attributes and texts in one record',
  maxColumnTiles: 'tiles in one column',
  maxTiles: 'tiles in one map',
  maxUnpackedBytes: 'unpacked bytes',
};

export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function limitsOf(options: LimitOptions): Limits {
  const limits = { ...DEFAULT_LIMITS };
  for (const name of Object.keys(limits) as (keyof Limits)[]) {
    const value = options.limits?.[name] ?? limits[name];
    if (value !== Infinity) wholeNumber(name, value, 1);
    limits[name] = Math.min(value, HIGHEST_LIMITS[name]);
  }
  return limits;
}

export function limitError(limits: Limits, name: keyof Limits, position?: Position): WxxError {
  const remedy =
    limits[name] < HIGHEST_LIMITS[name]
      ? `raise ${name} (${flagOf(name)}) if the map is sound`
      : `${name} goes no higher`;
  const reason = withAdvice(
    `There are more than ${grouped(limits[name])} ${LIMIT_UNITS[name]}`,
    `; ${remedy}`,
  );
  return new WxxError('LIMIT_EXCEEDED', reason, position);
}

export function checkLimit(limits: Limits, name: keyof Limits, value: number, position?: Position): void {
  if (value > limits[name]) throw limitError(limits, name, position);
}
