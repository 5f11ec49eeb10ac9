import { checkOptions } from '../src/core/known-options.ts';
import { utf32Encoder } from '../src/text/encoders.ts';
import type { UnicodeOptions } from '../src/text/unicode-options.ts';
import { Stage } from './plumbing/stage.ts';

/**
 * Encodes text as UTF-32, by default big-endian with a BOM. A surrogate pair may be split across chunks.
 *
 * @example
 * const [bytes] = await collect(ReadableStream.from(['A']).pipeThrough(new Utf32EncoderStream()));
 * assert.deepEqual([...bytes], [0, 0, 0xfe, 0xff, 0, 0, 0, 0x41]);
 */
export class Utf32EncoderStream extends Stage<string, Uint8Array<ArrayBuffer>> {
  constructor(options: UnicodeOptions = {}) {
    checkOptions(options, ['byteOrder', 'bom', 'loneSurrogates']);
    super(utf32Encoder(options));
  }
}
