import { asText, isHighSurrogate, textSlices, viewOf } from '../core/chunks.ts';
import type { Codec } from '../core/codec.ts';
import { asciiBytes } from './ascii.ts';
import {
  firstLoneSurrogate,
  LONE_SURROGATES,
  loneSurrogateError,
  type UnicodeOptions,
  unicodeSettings,
} from './unicode-options.ts';

/** Node's and Bun's `Buffer` write UTF-16 several times faster than a loop. Deno's is itself a loop, and a slower one. */
const NativeBuffer = 'Deno' in globalThis ? undefined : (globalThis as Partial<typeof globalThis>).Buffer;

type Encode = (text: string, little: boolean) => Uint8Array;

export function utf16Encoder(options: UnicodeOptions = {}): Codec<string, Uint8Array> {
  return encoder(encodeUtf16, options);
}

/** For a reader that is done with each chunk before it asks for the next: all of them lie in one buffer. */
export function reusingUtf16Encoder(): Codec<string, Uint8Array> {
  let buffer = new Uint8Array(0);
  return encoder((text, little) => {
    if (buffer.length < 2 * text.length) buffer = new Uint8Array(2 * text.length);
    return encodeUtf16(text, little, buffer.subarray(0, 2 * text.length));
  }, {});
}

export function utf32Encoder(options: UnicodeOptions = {}): Codec<string, Uint8Array> {
  return encoder(encodeUtf32, options);
}

export function utf8Encoder(): Codec<string, Uint8Array> {
  const platform = new TextEncoder();
  return encoder((text) => platform.encode(text), { bom: 'ignore' });
}

/** Carries half of a pair to the next chunk. The offset of a lone surrogate counts UTF-16 units. */
function encoder(encode: Encode, options: UnicodeOptions): Codec<string, Uint8Array> {
  const { byteOrder, bom, loneSurrogates } = unicodeSettings(options);
  let mark = bom === 'ignore' ? '' : '\ufeff';
  let carry = '';
  let offset = 0;

  function write(text: string): Uint8Array[] {
    const index = loneSurrogates === 'preserve' ? -1 : firstLoneSurrogate(text);
    if (index >= 0 && loneSurrogates === 'error')
      throw loneSurrogateError(text.charCodeAt(index), offset + index);
    const whole = mark + (index >= 0 ? text.replace(LONE_SURROGATES, '\ufffd') : text);
    offset += text.length;
    mark = '';
    return whole ? [encode(whole, byteOrder === 'little-endian')] : [];
  }

  return {
    *push(chunk) {
      const text = carry + asText(chunk);
      carry = isHighSurrogate(text.charCodeAt(text.length - 1)) ? text.slice(-1) : '';
      for (const slice of textSlices(carry ? text.slice(0, -1) : text)) yield* write(slice);
    },
    end: () => write(carry),
  };
}

function encodeUtf16(text: string, little: boolean, bytes = new Uint8Array(2 * text.length)): Uint8Array {
  const native = NativeBuffer?.from(bytes.buffer, bytes.byteOffset, bytes.length);
  if (native) {
    native.write(text, 'utf16le');
    if (!little) native.swap16();
    return bytes;
  }
  const output = viewOf(bytes);
  const ascii = asciiBytes(text);
  let at = ascii ? widen(viewOf(ascii), text.length, output, little ? 0 : 8) : 0;
  for (; at < text.length; at++) output.setUint16(2 * at, text.charCodeAt(at), little);
  return bytes;
}

/** Spreads ASCII to 16 bits, four characters at a time, and returns how many it did. */
function widen(input: DataView, length: number, output: DataView, shift: number): number {
  let at = 0;
  for (; at + 4 <= length; at += 4) {
    const four = input.getInt32(at, true);
    output.setInt32(2 * at, ((four & 0xff) | ((four & 0xff00) << 8)) << shift, true);
    output.setInt32(2 * at + 4, (((four >>> 16) & 0xff) | ((four >>> 24) << 16)) << shift, true);
  }
  return at;
}

function encodeUtf32(text: string, little: boolean): Uint8Array {
  const bytes = new Uint8Array(4 * text.length);
  const output = viewOf(bytes);
  let length = 0;
  for (let at = 0; at < text.length; at++, length += 4) {
    const point = text.codePointAt(at) as number;
    if (point > 0xffff) at++;
    output.setUint32(length, point, little);
  }
  return bytes.subarray(0, length);
}
