import { isHighSurrogate, viewOf } from '../core/chunks.ts';
import type { Codec } from '../core/codec.ts';
import { WxxError } from '../core/error.ts';
import { sniffBytes } from '../core/sniffer.ts';
import { codePointName } from '../core/wording.ts';
import { Decoder, type Decoding, platformDecoder } from './decoder.ts';
import { detectEncoding, SNIFF_LENGTH } from './encodings.ts';
import { decodePlainUtf16 } from './plain-utf16.ts';
import {
  LONE_SURROGATES,
  loneSurrogateError,
  type UnicodeOptions,
  type UnicodeSettings,
  unicodeSettings,
} from './unicode-options.ts';

type Policy = UnicodeSettings['loneSurrogates'];

const BOM = 0xfeff;

export function utf16Decoder(options: UnicodeOptions = {}): Codec<Uint8Array, string> {
  const settings = unicodeSettings(options);
  if (settings.bom === 'ignore' || options.byteOrder !== undefined) return wideDecoder(2, utf16, settings);
  return sniffBytes((head, ended) => {
    if (head.length < SNIFF_LENGTH && !ended) return undefined;
    const { encoding, bom } = detectEncoding(head);
    // Without a BOM only the start of a document tells, since any other bytes may be big-endian text.
    const start = String.fromCharCode(...head.subarray(0, SNIFF_LENGTH)).replaceAll('\0', '');
    const sure = bom || /^(<[?!a-zA-Z]?|\s+(<|$))/.test(start);
    if (sure && !encoding.startsWith('utf-16')) {
      const reason = `The text is ${encoding.toUpperCase()}, not UTF-16; DecodeWxxStream reads a map in any encoding`;
      throw new WxxError('UNSUPPORTED_ENCODING', reason, { offset: 0 });
    }
    return wideDecoder(
      2,
      utf16,
      sure && encoding === 'utf-16le' ? { ...settings, byteOrder: 'little-endian' } : settings,
    );
  });
}

export function utf32Decoder(options: UnicodeOptions = {}): Codec<Uint8Array, string> {
  return wideDecoder(4, utf32, unicodeSettings(options));
}

function wideDecoder(
  size: 2 | 4,
  decoding: (little: boolean, policy: Policy) => Decoding,
  { byteOrder, bom, loneSurrogates }: UnicodeSettings,
): Codec<Uint8Array, string> {
  return sniffBytes((head, ended) => {
    if (head.length < size && !ended) return undefined;
    const view = viewOf(head);
    const isMarked = (little: boolean): boolean =>
      head.length >= size && (size === 2 ? view.getUint16(0, little) : view.getUint32(0, little)) === BOM;
    const marked = bom === 'ignore' ? undefined : [false, true].find(isMarked);
    if (marked !== undefined) return new Decoder(decoding(marked, loneSurrogates), size);
    if (bom === 'expect') throw missingBom();
    return new Decoder(decoding(byteOrder === 'little-endian', loneSurrogates), 0);
  });
}

export function missingBom(): WxxError {
  return new WxxError('MISSING_BOM', 'The text does not start with a byte order mark (BOM)', { offset: 0 });
}

export function missingFinalByte(name: string, offset: number): WxxError {
  const reason = `The ${name} text is missing its final byte: it ends in the middle of a character`;
  return new WxxError('MISSING_FINAL_BYTE', reason, { offset });
}

function utf16(little: boolean, policy: Policy): Decoding {
  const decodeClean = platformDecoder(little ? 'utf-16le' : 'utf-16be');
  return {
    unitSize: 2,
    wholeLength(bytes) {
      const even = bytes.length - (bytes.length % 2);
      return even > 0 && isHighSurrogate(viewOf(bytes).getUint16(even - 2, little)) ? even - 2 : even;
    },
    *decode(bytes, offset) {
      if (bytes.length % 2 === 1) throw missingFinalByte('UTF-16', offset + bytes.length);
      const clean = decodePlainUtf16(bytes, little) ?? decodeClean(bytes);
      if (clean !== undefined) return yield clean;
      const view = viewOf(bytes);
      let text = '';
      for (let at = 0; at < bytes.length; at += 2) text += String.fromCharCode(view.getUint16(at, little));
      if (policy !== 'error')
        return yield policy === 'replace' ? text.replace(LONE_SURROGATES, '\ufffd') : text;
      const index = text.search(LONE_SURROGATES);
      if (index > 0) yield text.slice(0, index);
      throw loneSurrogateError(text.charCodeAt(index), offset + 2 * index);
    },
  };
}

function utf32(little: boolean, policy: Policy): Decoding {
  const batch = 4096;
  return {
    unitSize: 4,
    wholeLength: (bytes) => bytes.length - (bytes.length % 4),
    *decode(bytes, offset) {
      if (bytes.length % 4 !== 0) throw missingFinalByte('UTF-32', offset + bytes.length);
      const view = viewOf(bytes);
      const points: number[] = [];
      let text = '';
      let fault: WxxError | undefined;
      for (let at = 0; at < bytes.length && !fault; at += 4) {
        const point = view.getUint32(at, little);
        if (point > 0x10ffff) {
          const reason = `The UTF-32 text holds ${codePointName(point)}, which is not a character`;
          fault = new WxxError('INVALID_ENCODING', reason, { offset: offset + at });
        } else if (point < 0xd800 || point > 0xdfff || policy === 'preserve') points.push(point);
        else if (policy === 'replace') points.push(0xfffd);
        else fault = loneSurrogateError(point, offset + at);
        if (points.length === batch) text += String.fromCodePoint(...points.splice(0));
      }
      text += String.fromCodePoint(...points);
      if (text) yield text;
      if (fault) throw fault;
    },
  };
}
