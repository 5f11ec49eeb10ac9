import { checkOptions } from '../../src/core/known-options.ts';
import { startLate, waitFor } from '../../src/core/start-late.ts';
import type { KeyOptions } from '../../src/hexcrawl/key.ts';
import type { VaultFile } from '../../src/hexcrawl/vault.ts';
import { RecordStage } from '../plumbing/record-stage.ts';

/**
 * Gives the hex key as the files of an Obsidian folder: a page for each hex and lore entry, an index and the picture.
 *
 * @example
 * const files = await collect(records.pipeThrough(new VaultStream()));
 * assert(files.some(({ path }) => path === 'Hexes/Hex 009.009.md'));
 */
export class VaultStream extends RecordStage<VaultFile> {
  constructor(options: KeyOptions = {}) {
    checkOptions(options, ['title', 'level']);
    super(
      startLate(function* () {
        // It brings the libraries for HTML and Markdown with it.
        const { vaultWriter } = yield* waitFor(import('../../src/hexcrawl/vault.ts'));
        return vaultWriter(options);
      }),
    );
  }
}
