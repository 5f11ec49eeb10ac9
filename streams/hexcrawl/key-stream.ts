import { chain } from '../../src/core/codec.ts';
import { checkOptions } from '../../src/core/known-options.ts';
import { startLate, waitFor } from '../../src/core/start-late.ts';
import type { KeyOptions } from '../../src/hexcrawl/key.ts';
import { evenChunks } from '../../src/text/text-buffer.ts';
import { RecordStage } from '../plumbing/record-stage.ts';

/**
 * Writes the hex key as Markdown: each hex that has a place or a note, and then the lore. Put a `PlayerStream`
 * before it to leave the secrets out.
 *
 * @example
 * const key = (await collect(records.pipeThrough(new KeyStream()))).join('');
 * assert(key.includes('## 009.009 Highmarket'));
 */
export class KeyStream extends RecordStage<string> {
  constructor(options: KeyOptions = {}) {
    checkOptions(options, ['title', 'level']);
    super(
      chain(
        startLate(function* () {
          // It brings the libraries for HTML and Markdown with it.
          const { keyWriter } = yield* waitFor(import('../../src/hexcrawl/key.ts'));
          return keyWriter(options);
        }),
        evenChunks(),
      ),
    );
  }
}
