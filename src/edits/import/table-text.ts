import { SIGNATURE_LENGTH } from '../../container/foreign.ts';
import { asBytes, slices, startsWith, TEXT_CHUNK } from '../../core/chunks.ts';
import { type Codec, chain, eachChunk } from '../../core/codec.ts';
import { type WarningOptions, WxxError } from '../../core/error.ts';
import { type Chooser, sniffBytes } from '../../core/sniffer.ts';
import { GZIP_MAGIC } from '../../gzip/framing.ts';
import { detectEncoding } from '../../text/encodings.ts';
import { codePageDecoder, utf8Decoder } from '../../text/narrow-decoders.ts';
import { utf16Decoder, utf32Decoder } from '../../text/wide-decoders.ts';
import { normalizeLineEnds } from '../../xml/characters.ts';

/** Strict UTF-8, unless the first byte beyond ASCII shows that a spreadsheet saved it in windows-1252. */
function narrowText(options: WarningOptions): Codec<Uint8Array, string> {
  const ascii = new TextDecoder();
  let rest: Codec<Uint8Array, string> | undefined;
  const choose: Chooser<Uint8Array, string> = (head, ended) => {
    if (head.length < SAMPLE && !ended) return undefined;
    try {
      new TextDecoder('utf-8', { fatal: true }).decode(head, { stream: !ended });
      return utf8Decoder(0);
    } catch {
      options.onWarning?.(
        'The table is not UTF-8, so it was read as windows-1252. If its letters look wrong, save it as CSV UTF-8.',
      );
      return codePageDecoder('windows-1252');
    }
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

const SAMPLE = 4096;

/** Makes every line end a line feed. */
function plainLineEnds(): Codec<string, string> {
  let afterReturn = false;
  return eachChunk((chunk) => {
    const text = afterReturn && chunk.startsWith('\n') ? chunk.slice(1) : chunk;
    if (chunk !== '') afterReturn = chunk.endsWith('\r');
    return [text.includes('\r') ? normalizeLineEnds(text, '1.0') : text];
  });
}

/** The bytes of a table, as any spreadsheet saves them, to text. */
export function tableText(options: WarningOptions): Codec<Uint8Array, string> {
  const decoder = sniffBytes<string>((head, ended) => {
    if (head.length < SIGNATURE_LENGTH && !ended) return undefined;
    const start = String.fromCharCode(...head.subarray(0, 4));
    const refuse = (what: string): WxxError =>
      new WxxError('INVALID_TABLE', `The input is ${what}`, { offset: 0 });
    if (start === 'PK\x03\x04' || start === '\xd0\xcf\x11\xe0')
      throw refuse('a workbook or an archive; save the sheet as CSV');
    if (startsWith(head, GZIP_MAGIC))
      throw refuse('compressed, as a map is, and not a table; a map to change goes in --onto');
    if (/^(\xff\xd8\xff|GIF8|RIFF|II\*\0|MM\0\*|%PDF)/.test(start))
      throw refuse('a picture or a document; a height map must be a PNG');
    const { encoding, bom } = detectEncoding(head);
    if (encoding === 'utf-8') return bom ? utf8Decoder(3) : narrowText(options);
    return (encoding.startsWith('utf-16') ? utf16Decoder : utf32Decoder)({
      byteOrder: encoding.endsWith('le') ? 'little-endian' : 'big-endian',
    });
  });
  return chain(decoder, plainLineEnds());
}
