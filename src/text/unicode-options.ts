import { type WarningOptions, WxxError } from '../core/error.ts';
import { oneOf } from '../core/options.ts';
import { codePointName } from '../core/wording.ts';

export interface UnicodeOptions extends WarningOptions {
  /** The default is `big-endian`. A UTF-16 decoder without it also knows little-endian XML by its first character. */
  byteOrder?: 'big-endian' | 'little-endian';
  /**
   * With `use`, the default, a decoder drops a leading BOM and obeys it over `byteOrder`, and an encoder
   * writes one. With `expect`, a decoder also fails without one. With `ignore`, a decoder reads U+FEFF
   * as text, and an encoder adds nothing.
   */
  bom?: 'ignore' | 'use' | 'expect';
  /** What to do with half of a surrogate pair. `replace` gives U+FFFD. The default is `error`. */
  loneSurrogates?: 'error' | 'replace' | 'preserve';
}

export type UnicodeSettings = Required<Omit<UnicodeOptions, 'onWarning'>>;

export function unicodeSettings(options: UnicodeOptions): UnicodeSettings {
  const { byteOrder = 'big-endian', bom = 'use', loneSurrogates = 'error' } = options;
  return {
    byteOrder: oneOf('byteOrder', byteOrder, ['big-endian', 'little-endian']),
    bom: oneOf('bom', bom, ['ignore', 'use', 'expect']),
    loneSurrogates: oneOf('loneSurrogates', loneSurrogates, ['error', 'replace', 'preserve']),
  };
}

/** With the `u` flag, the halves of a whole pair do not match. */
export const LONE_SURROGATES = /[\ud800-\udfff]/gu;

/** The index, or -1. The platform's own test, where there is one, is far quicker than the search. */
export function firstLoneSurrogate(text: string & { isWellFormed?(): boolean }): number {
  return text.isWellFormed?.() ? -1 : text.search(LONE_SURROGATES);
}

export function loneSurrogateError(unit: number, offset: number): WxxError {
  const reason = `The text has a lone surrogate, ${codePointName(unit)}, which is half of a character`;
  return new WxxError('LONE_SURROGATE', reason, { offset });
}
