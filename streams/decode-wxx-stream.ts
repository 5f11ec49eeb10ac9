import { type DecodeOptions, wxxDecoder } from '../src/container/decode.ts';
import type { WarningOptions } from '../src/core/error.ts';
import { checkOptions } from '../src/core/known-options.ts';
import { type EngineOptions, inflateEngine } from './engines/inflate.ts';
import { Stage } from './plumbing/stage.ts';

export interface DecodeWxxOptions extends DecodeOptions, EngineOptions, WarningOptions {}

/**
 * Turns the bytes of a map, gzipped or not and in any encoding, into XML text that starts with a
 * declaration. It accepts any version and malformed XML, so it can rescue a map.
 *
 * @example
 * const chunks = await collect(source.pipeThrough(new DecodeWxxStream({ encoding: 'utf-8' })));
 * assert(chunks.join('').endsWith('</map>'));
 */
export class DecodeWxxStream extends Stage<Uint8Array, string> {
  constructor(options: DecodeWxxOptions = {}) {
    checkOptions(options, ['strict', 'encoding', 'verbatim', 'loneSurrogates', 'engine', 'limits']);
    super(wxxDecoder(inflateEngine(options), options));
  }
}
