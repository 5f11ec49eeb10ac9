import { asBytes, concatBytes } from '../../src/core/chunks.ts';
import { checkOptions } from '../../src/core/known-options.ts';
import type { MapRecord } from '../../src/map/schema/records.ts';
import type { MendOptions } from '../../src/repair/map-mender.ts';
import { repair } from '../../src/repair/repair.ts';
import type { RepairReport } from '../../src/repair/repair-log.ts';
import { twoPass } from '../plumbing/side-input.ts';
import { Stage } from '../plumbing/stage.ts';
import { StageResult } from '../plumbing/stage-result.ts';

export interface RepairOptions extends MendOptions {
  /**
   * A second stream of the same bytes, which keeps memory flat. The start of a map has to allow for what
   * its end lacks, so it is read twice.
   * @default undefined, which makes the stage hold the bytes
   */
  preview?: ReadableStream<Uint8Array>;
}

function stashBytes(chunk: Uint8Array): () => Uint8Array {
  const copy = concatBytes([asBytes(chunk)]);
  return () => copy;
}

/**
 * Turns the bytes of a damaged map into the records of a sound one. It reads on past each fault, fills
 * missing tiles from a backup or with Blank, and mends the errors that `ValidateStream` would find.
 *
 * @example
 * const repair = new RepairStream();
 * await collect(new Blob([file.subarray(0, 1200)]).stream().pipeThrough(repair));
 * assert((await repair.report).blankTiles > 0);
 */
export class RepairStream extends Stage<Uint8Array, MapRecord> {
  /** Settles when the records have ended. */
  readonly report: Promise<RepairReport>;

  constructor(options: RepairOptions = {}) {
    checkOptions(options, ['backup', 'preview', 'limits']);
    const result = new StageResult<RepairReport>();
    super(result.watch(twoPass(repair(options, result.resolve), options.preview, stashBytes)));
    this.report = result.promise;
  }
}
