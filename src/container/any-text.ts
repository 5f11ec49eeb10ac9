import { type Codec, chain, tap } from '../core/codec.ts';
import { type FaultHandler, WxxError } from '../core/error.ts';
import { checkLimit, type Limits } from '../core/limits.ts';
import { sniffBytes, sniffText } from '../core/sniffer.ts';
import { detectEncoding } from '../text/encodings.ts';
import { codePageDecoder, utf8Decoder } from '../text/narrow-decoders.ts';
import type { UnicodeOptions } from '../text/unicode-options.ts';
import { utf16Decoder, utf32Decoder } from '../text/wide-decoders.ts';
import { declaredEncoding, leadingDeclaration } from '../xml/declaration.ts';
import { refuseForeignBytes, refuseForeignText, SIGNATURE_LENGTH } from './foreign.ts';

/** How far past blank lines we look for the start of the document. */
const LOOKAHEAD = 4096;

export type SurrogateOptions = Pick<UnicodeOptions, 'loneSurrogates'>;

export function countBytes(limits: Limits): Codec<Uint8Array, Uint8Array> {
  let offset = 0;
  return tap((chunk) => {
    checkLimit(limits, 'maxUnpackedBytes', offset + chunk.byteLength, { offset });
    offset += chunk.byteLength;
  });
}

/** Decodes text in any encoding. The bytes outrank the declaration, which editors leave out of date. */
function anyEncoding(
  { loneSurrogates }: SurrogateOptions,
  onInvalid?: FaultHandler,
): Codec<Uint8Array, string> {
  return sniffBytes((head, ended) => {
    if (head.length < SIGNATURE_LENGTH && !ended) return undefined;
    refuseForeignBytes(head);
    const { encoding, bom } = detectEncoding(head);
    if (encoding !== 'utf-8') {
      const byteOrder = encoding.endsWith('le') ? 'little-endian' : 'big-endian';
      return (encoding.startsWith('utf-16') ? utf16Decoder : utf32Decoder)({ byteOrder, loneSurrogates });
    }
    if (bom) return utf8Decoder(3, onInvalid);
    const start = String.fromCharCode(...head.subarray(0, LOOKAHEAD)).trimStart();
    const declaration = leadingDeclaration(start, ended || head.length >= LOOKAHEAD);
    if (declaration === undefined) return undefined;
    const label = declaredEncoding(declaration);
    return label && !/^(utf|ucs|unicode|iso-10646|(us-)?ascii$)/i.test(label)
      ? codePageDecoder(label)
      : utf8Decoder(0, onInvalid);
  });
}

/** Sends text to the reader for its kind, and says what it is if it has none. */
export function byTextKind<O>(xml: () => Codec<string, O>, json?: () => Codec<string, O>): Codec<string, O> {
  return sniffText((head, ended) => {
    const start = head.trimStart();
    if (start.length < SIGNATURE_LENGTH && head.length < LOOKAHEAD && !ended) return undefined;
    if (start === '' && ended) throw new WxxError('EMPTY_INPUT', 'The input is empty', { offset: 0 });
    if (json && start.startsWith('{')) return json();
    if (start !== '') refuseForeignText(start);
    return xml();
  });
}

export function anyText(
  limits: Limits,
  options: SurrogateOptions,
  onInvalid?: FaultHandler,
): Codec<Uint8Array, string> {
  return chain(countBytes(limits), anyEncoding(options, onInvalid));
}
