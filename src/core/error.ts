import { asMessage, type Message, type MessageParts } from './advice.ts';

/** The stable name of a kind of failure. `docs/errors.md` explains each one. */
export type WxxErrorCode =
  | 'EMPTY_INPUT'
  | 'NOT_A_MAP'
  | 'NOT_GZIP'
  | 'TRUNCATED'
  | 'CORRUPT_GZIP'
  | 'BAD_CHECKSUM'
  | 'BAD_LENGTH'
  | 'TRAILING_JUNK'
  | 'MISSING_BOM'
  | 'MISSING_FINAL_BYTE'
  | 'NOT_BIG_ENDIAN_UTF16'
  | 'LONE_SURROGATE'
  | 'INVALID_UTF8'
  | 'INVALID_ENCODING'
  | 'UNSUPPORTED_ENCODING'
  | 'MISSING_XML_HEADER'
  | 'INVALID_XML_HEADER'
  | 'MALFORMED_XML'
  | 'DOCTYPE_NOT_ALLOWED'
  | 'UNSUPPORTED_VERSION'
  | 'UNSUPPORTED_WXML_VERSION'
  | 'MALFORMED_TILE'
  | 'MALFORMED_TERRAIN_TABLE'
  | 'TILE_COUNT_MISMATCH'
  | 'UNKNOWN_TERRAIN'
  | 'INVALID_VALUE'
  | 'INVALID_RECORD'
  | 'INVALID_JSON'
  | 'INVALID_TABLE'
  | 'INVALID_IMAGE'
  | 'CANCELLED'
  | 'CONTENT_LOSS'
  | 'CANNOT_MERGE'
  | 'INVALID_ARGUMENT'
  | 'LIMIT_EXCEEDED'
  | 'NOT_IMPLEMENTED';

/** A place in the input: an offset from 0, or a line and a column from 1. In JSON it has all three. */
export interface Position {
  readonly offset?: number;
  readonly line?: number;
  readonly column?: number;
}

/** Options of a stage that can carry on after something doubtful. */
export interface WarningOptions {
  /**
   * Receives each warning, as a sentence. If the warning gives advice about a flag or a command, a function that
   * declares a second parameter also gets the problem and the advice apart.
   */
  onWarning?: (message: string, parts?: MessageParts) => void;
}

/** Gives a warning that has advice. A listener such as `console.warn` would print the parts too, so it gets none. */
export function warnWithAdvice({ onWarning }: WarningOptions, { text, problem, advice }: Message): void {
  if (onWarning && onWarning.length > 1) onWarning(`${text}.`, { problem, advice });
  else onWarning?.(`${text}.`);
}

/**
 * Every failure of this package.
 *
 * @example
 * const error = await readMap(new Uint8Array()).catch((error) => error);
 * assert(error instanceof WxxError && error.code === 'EMPTY_INPUT');
 */
export class WxxError extends Error {
  override readonly name = 'WxxError';
  readonly code: WxxErrorCode;
  /** The message without its position and full stop. */
  readonly reason: string;
  /** The reason without its advice. */
  readonly problem: string;
  /** The part of the reason that says which flag, option or command would help, if it has one. */
  readonly advice: string | undefined;
  /** Absent only when the fault is not in the input, as with a bad option. */
  readonly position: Position | undefined;

  constructor(code: WxxErrorCode, reason: string | Message, position?: Position) {
    const { text, problem, advice } = asMessage(reason);
    const place = describePosition(position);
    super(place ? `${text} (${place}).` : `${text}.`);
    this.code = code;
    this.reason = text;
    this.problem = problem;
    this.advice = advice;
    this.position = place ? coordinatesOf(position ?? {}) : undefined;
  }
}

/** An error's reason with its parts, to make another error or a warning from. */
export function messageOf({ reason, problem, advice }: WxxError): Message {
  return { text: reason, problem, advice };
}

/** Gives an error that has no position this one. */
export function placed(error: unknown, position: Position | undefined): unknown {
  return error instanceof WxxError && !error.position
    ? new WxxError(error.code, messageOf(error), position)
    : error;
}

/** Copies the position out of an object that may hold much else, such as a token. */
export function coordinatesOf({ offset, line, column }: Position): Position {
  return line === undefined ? { offset } : offset === undefined ? { line, column } : { offset, line, column };
}

export function describePosition(position: Position | undefined): string {
  if (position?.line !== undefined) return `line ${position.line}, column ${position.column}`;
  return position?.offset === undefined ? '' : `offset ${position.offset}`;
}

/** Hears of a fault that a reader can read past. By default, the fault is thrown. */
export type FaultHandler = (fault: WxxError) => void;

export function throwFault(fault: WxxError): never {
  throw fault;
}
