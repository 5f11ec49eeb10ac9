import { checkOptions } from '../src/core/known-options.ts';
import type { UnicodeOptions } from '../src/text/unicode-options.ts';
import { utf32Decoder } from '../src/text/wide-decoders.ts';
import { Stage } from './plumbing/stage.ts';

/**
 * Decodes UTF-32 bytes to text. A character may be split across chunks.
 *
 * @example
 * const bytes = new Blob([Uint8Array.of(0, 0x01, 0xf3, 0xf0)]).stream();
 * assert.deepEqual(await collect(bytes.pipeThrough(new Utf32DecoderStream())), ['🏰']);
 */
export class Utf32DecoderStream extends Stage<Uint8Array, string> {
  constructor(options: UnicodeOptions = {}) {
    checkOptions(options, ['byteOrder', 'bom', 'loneSurrogates']);
    super(utf32Decoder(options));
  }
}
