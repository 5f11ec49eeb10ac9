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
  /** Receives each warning, as a sentence. */
  onWarning?: (message: string) => void;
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
  /** Absent only when the fault is not in the input, as with a bad option. */
  readonly position: Position | undefined;

  constructor(code: WxxErrorCode, reason: string, position?: Position) {
    const place = describePosition(position);
    super(place ? `${reason} (${place}).` : `${reason}.`);
    this.code = code;
    this.reason = reason;
    this.position = place ? coordinatesOf(position ?? {}) : undefined;
  }
}

/** Gives an error that has no position this one. */
export function placed(error: unknown, position: Position | undefined): unknown {
  return error instanceof WxxError && !error.position
    ? new WxxError(error.code, error.reason, position)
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
