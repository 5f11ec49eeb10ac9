import { checkOptions } from '../../src/core/known-options.ts';
import { type PasteOptions, type PasteReport, paster } from '../../src/edits/paste/paste.ts';
import type { MapRecord } from '../../src/map/schema/records.ts';
import { RecordStage } from '../plumbing/record-stage.ts';
import { StageResult } from '../plumbing/stage-result.ts';

/**
 * Lays a map in memory on the one that streams through. Blank tiles of the patch are transparent.
 *
 * @example
 * const patch = createMap({ columns: 2, rows: 2, terrain: 'Mountains' });
 * const paste = new PasteStream({ patch, at: { column: 4, row: 1 } });
 * await collect(records.pipeThrough(paste));
 * assert.equal((await paste.report).pasted.tile, 4);
 */
export class PasteStream extends RecordStage<MapRecord> {
  /** Settles when the records have ended. */
  readonly report: Promise<PasteReport>;

  constructor(options: PasteOptions) {
    checkOptions(options, ['patch', 'at', 'allowLoss']);
    const result = new StageResult<PasteReport>();
    super(result.watch(paster(options, result.resolve)));
    this.report = result.promise;
  }
}
