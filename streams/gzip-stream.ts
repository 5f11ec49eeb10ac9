import { checkOptions } from '../src/core/known-options.ts';
import { Gzip } from '../src/gzip/gzip.ts';
import { deflateEngine, type GzipOptions } from './engines/deflate.ts';
import { Stage } from './plumbing/stage.ts';

/**
 * Compresses to gzip, by default with exactly the bytes that Worldographer would write.
 *
 * @example
 * const [header] = await collect(source.pipeThrough(new GunzipStream()).pipeThrough(new GzipStream()));
 * assert(header[0] === 0x1f && header[9] === 0xff);
 */
export class GzipStream extends Stage<Uint8Array, Uint8Array<ArrayBuffer>> {
  constructor(options: GzipOptions = {}) {
    checkOptions(options, ['fast']);
    super(new Gzip(deflateEngine(options)));
  }
}
