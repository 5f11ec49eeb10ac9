import type { WarningOptions } from '../src/core/error.ts';
import { checkOptions } from '../src/core/known-options.ts';
import { type LimitOptions, limitsOf } from '../src/core/limits.ts';
import { createGunzip } from '../src/gzip/gunzip.ts';
import { type EngineOptions, inflateEngine } from './engines/inflate.ts';
import { Stage } from './plumbing/stage.ts';

export interface GunzipOptions extends EngineOptions, LimitOptions, WarningOptions {}

/**
 * Decompresses gzip in pieces of bounded size. It reads several members and zero padding, and checks
 * each CRC and length.
 *
 * @example
 * const [first] = await collect(source.pipeThrough(new GunzipStream()));
 * assert(first[0] === 0xfe && first[1] === 0xff);
 */
export class GunzipStream extends Stage<Uint8Array, Uint8Array<ArrayBuffer>> {
  constructor(options: GunzipOptions = {}) {
    checkOptions(options, ['engine', 'limits']);
    super(createGunzip(inflateEngine(options), limitsOf(options)));
  }
}
