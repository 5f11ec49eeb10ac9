import { checkOptions } from '../src/core/known-options.ts';
import type { UnicodeOptions } from '../src/text/unicode-options.ts';
import { utf16Decoder } from '../src/text/wide-decoders.ts';
import { Stage } from './plumbing/stage.ts';

/**
 * Decodes UTF-16 bytes to text. A surrogate pair may be split across chunks.
 *
 * @example
 * const bytes = new Blob([Uint8Array.of(0xd8, 0x3c, 0xdf, 0xf0)]).stream();
 * assert.deepEqual(await collect(bytes.pipeThrough(new Utf16DecoderStream())), ['🏰']);
 */
export class Utf16DecoderStream extends Stage<Uint8Array, string> {
  constructor(options: UnicodeOptions = {}) {
    checkOptions(options, ['byteOrder', 'bom', 'loneSurrogates']);
    super(utf16Decoder(options));
  }
}
