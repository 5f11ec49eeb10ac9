import { asBytes, slices, TEXT_CHUNK } from '../core/chunks.ts';
import type { Codec } from '../core/codec.ts';
import { WxxError } from '../core/error.ts';
import { quote } from '../core/wording.ts';
import { Decoder, platformDecoder } from './decoder.ts';

function sequenceLength(lead: number): number {
  if (lead < 0xc0) return 1;
  return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** Says what is wrong with the UTF-8 sequence at `at`, if anything. */
function faultAt(bytes: Uint8Array, at: number): string | undefined {
  const lead = bytes[at] as number;
  if (lead < 0x80) return undefined;
  if (lead < 0xc0 || lead > 0xf7) return 'cannot start a character';
  const length = sequenceLength(lead);
  let point = lead & (0xff >> (length + 1));
  for (let index = 1; index < length; index++) {
    const byte = bytes[at + index] ?? 0;
    if ((byte & 0xc0) !== 0x80) return 'starts a character that is cut short';
    point = (point << 6) | (byte & 0x3f);
  }
  if (point < (length === 2 ? 0x80 : length === 3 ? 0x800 : 0x10000)) return 'starts an overlong form';
  if (point >= 0xd800 && point <= 0xdfff) return 'starts an encoded surrogate';
  return point > 0x10ffff ? 'starts a number beyond Unicode' : undefined;
}

/** `skip` is the length of a BOM to drop. With `onInvalid`, bad bytes become U+FFFD in place of an error. */
export function utf8Decoder(skip: number, onInvalid?: (fault: WxxError) => void): Codec<Uint8Array, string> {
  const decodeClean = platformDecoder('utf-8');
  return new Decoder(
    {
      unitSize: 1,
      wholeLength(bytes) {
        for (let at = bytes.length - 1; at >= 0 && at >= bytes.length - 3; at--) {
          if (at + sequenceLength(bytes[at] as number) > bytes.length) return at;
          if (((bytes[at] as number) & 0xc0) !== 0x80) break;
        }
        return bytes.length;
      },
      *decode(bytes, offset) {
        const clean = decodeClean(bytes);
        if (clean !== undefined) return yield clean;
        let at = 0;
        while (!faultAt(bytes, at)) at += sequenceLength(bytes[at] as number);
        if (at > 0 && !onInvalid) yield decodeClean(bytes.subarray(0, at)) ?? '';
        const reason =
          `The text is not valid UTF-8: byte 0x${bytes[at]?.toString(16)} ${faultAt(bytes, at)}; ` +
          'if it is in a code page such as windows-1252, name that in the XML declaration';
        const fault = new WxxError('INVALID_UTF8', reason, { offset: offset + at });
        if (!onInvalid) throw fault;
        onInvalid(fault);
        yield new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes);
      },
    },
    skip,
  );
}

/** Decodes any legacy encoding that `TextDecoder` knows. */
export function codePageDecoder(label: string): Codec<Uint8Array, string> {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(label, { fatal: true });
  } catch {
    const reason = `The XML declaration names the encoding ${quote(label)}, which is not known here`;
    throw new WxxError('UNSUPPORTED_ENCODING', reason, { line: 1, column: 1 });
  }
  let offset = 0;
  // Always streams: otherwise some Node releases read windows-1252 as ISO-8859-1.
  const decode = (bytes?: Uint8Array): string[] => {
    try {
      const text = decoder.decode(bytes, { stream: bytes !== undefined });
      offset += bytes?.length ?? 0;
      return text ? [text] : [];
    } catch {
      const reason = `The text is not valid ${quote(label)}, at or soon after this point`;
      throw new WxxError('INVALID_ENCODING', reason, { offset });
    }
  };
  return {
    *push(chunk) {
      for (const slice of slices(asBytes(chunk), TEXT_CHUNK)) yield* decode(slice);
    },
    end: () => decode(),
  };
}
