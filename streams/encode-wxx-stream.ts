import { wxxEncoder } from '../src/container/encode.ts';
import { chain, identity } from '../src/core/codec.ts';
import type { WarningOptions } from '../src/core/error.ts';
import { checkOptions } from '../src/core/known-options.ts';
import { type LimitOptions, limitsOf } from '../src/core/limits.ts';
import { checkWellFormed } from '../src/map/check/well-formed.ts';
import { xmlHeader } from '../src/xml/header.ts';
import { deflateEngine, type GzipOptions } from './engines/deflate.ts';
import { Stage } from './plumbing/stage.ts';

export interface EncodeWxxOptions extends GzipOptions, LimitOptions, WarningOptions {
  /** Require a declaration at the very start, instead of adding or moving one. */
  strict?: boolean;
}

/**
 * Turns XML text into the bytes of a `.wxx` file. It refuses XML that is not well-formed, which the
 * application would not open.
 *
 * @example
 * const copy = await new Response(text.pipeThrough(new EncodeWxxStream())).arrayBuffer();
 * assert.deepEqual(new Uint8Array(copy), file);
 */
export class EncodeWxxStream extends Stage<string, Uint8Array<ArrayBuffer>> {
  constructor(options: EncodeWxxOptions = {}) {
    checkOptions(options, ['strict', 'fast', 'limits']);
    const limits = limitsOf(options);
    const header = options.strict ? xmlHeader() : identity<string>();
    super(chain(header, checkWellFormed(limits, options), wxxEncoder(deflateEngine(options), limits)));
  }
}
