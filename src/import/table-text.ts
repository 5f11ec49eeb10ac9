import { asBytes, slices, TEXT_CHUNK } from '../core/chunks.ts';
import { type Codec, chain, eachChunk } from '../core/codec.ts';
import { type WarningOptions, WxxError } from '../core/error.ts';
import { type Chooser, sniffBytes } from '../core/sniffer.ts';
import { detectEncoding } from '../text/encodings.ts';
import { codePageDecoder, utf8Decoder } from '../text/narrow-decoders.ts';
import { utf16Decoder, utf32Decoder } from '../text/wide-decoders.ts';
import { normalizeLineEnds } from '../xml/characters.ts';
import { describeForeign, SAMPLE_LENGTH } from './foreign-input.ts';
import { encodingNamed, type TableOptions } from './table-options.ts';

/** `skip` is the length of a byte-order mark. */
function strictUtf8(skip: number, remedy: string): Codec<Uint8Array, string> {
  return utf8Decoder(skip, ({ position }) => {
    throw new WxxError('INVALID_UTF8', `The table is not valid UTF-8; ${remedy}`, position);
  });
}

/** One stray byte among good letters is damage to be named, and no reason to garble them all. */
function isMostlyUtf8(sample: Uint8Array, ended: boolean): boolean {
  const text = new TextDecoder().decode(sample, { stream: !ended });
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  const isValid = new TextEncoder().encode(text).every((byte, at) => byte === sample[at]);
  return isValid || count(/[^\0-\x7f\ufffd]/g) > 2 * count(/\ufffd/g);
}

/** Strict UTF-8, unless the first bytes beyond ASCII show that a spreadsheet saved it in a code page. */
function narrowText(options: WarningOptions, remedy: string): Codec<Uint8Array, string> {
  const ascii = new TextDecoder();
  let rest: Codec<Uint8Array, string> | undefined;
  const choose: Chooser<Uint8Array, string> = (head, ended) => {
    if (head.length < SAMPLE_LENGTH && !ended) return undefined;
    if (isMostlyUtf8(head, ended)) return strictUtf8(0, remedy);
    options.onWarning?.(
      `The table is not UTF-8, so it was read as windows-1252. If its letters look wrong, ${remedy}.`,
    );
    return codePageDecoder('windows-1252');
  };
  return {
    *push(chunk) {
      const bytes = asBytes(chunk);
      for (const slice of slices(bytes, TEXT_CHUNK)) {
        const text = rest ? undefined : ascii.decode(slice);
        if (text?.length === slice.length && !/[^\0-\x7f]/.test(text)) {
          yield text;
        } else {
          rest ??= sniffBytes(choose);
          yield* rest.push(slice);
        }
      }
    },
    end: () => rest?.end() ?? [],
  };
}

/** Makes every line end a line feed. */
function plainLineEnds(): Codec<string, string> {
  let afterReturn = false;
  return eachChunk((chunk) => {
    const text = afterReturn && chunk.startsWith('\n') ? chunk.slice(1) : chunk;
    if (chunk !== '') afterReturn = chunk.endsWith('\r');
    return [text.includes('\r') ? normalizeLineEnds(text, '1.0') : text];
  });
}

/** The bytes of a table, as any spreadsheet saves them, to text. `remedy` says what to do about a wrong code page. */
export function tableText(
  options: TableOptions & WarningOptions,
  remedy = 'save it as CSV UTF-8',
): Codec<Uint8Array, string> {
  const named = options.encoding === undefined ? undefined : encodingNamed(options.encoding);
  const decoder = sniffBytes<string>((head, ended) => {
    if (head.length < SAMPLE_LENGTH && !ended) return undefined;
    const foreign = describeForeign(head);
    if (foreign) throw new WxxError('INVALID_TABLE', `The input is ${foreign}`, { offset: 0 });
    const { encoding, bom } = detectEncoding(head);
    if (named && !bom) return codePageDecoder(named);
    if (named && named !== encoding)
      options.onWarning?.(`The table is marked as ${encoding}, so it was read as that, and not as ${named}.`);
    if (encoding === 'utf-8')
      return bom ? strictUtf8(3, 'save it again as CSV UTF-8') : narrowText(options, remedy);
    return (encoding.startsWith('utf-16') ? utf16Decoder : utf32Decoder)({
      byteOrder: encoding.endsWith('le') ? 'little-endian' : 'big-endian',
    });
  });
  return chain(decoder, plainLineEnds());
}
