import { checkOptions } from '../../src/core/known-options.ts';
import { type PasteOptions, paster } from '../../src/edits/paste/paste.ts';
import type { PasteReport } from '../../src/edits/paste/paste-job.ts';
import type { CellName } from '../../src/map/context/cell-finder.ts';
import type { MapRecord } from '../../src/map/schema/records.ts';
import { type PreviewOption, withCell } from '../plumbing/named-cells.ts';
import { RecordStage } from '../plumbing/record-stage.ts';
import { StageResult } from '../plumbing/stage-result.ts';

export interface PasteStreamOptions extends Omit<PasteOptions, 'at'>, PreviewOption {
  /** Where the patch's first cell lands: a cell, its printed number, or the name of a place. */
  at: CellName;
}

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

  constructor(options: PasteStreamOptions) {
    checkOptions(options, ['patch', 'at', 'allowLoss', 'update', 'preview']);
    const result = new StageResult<PasteReport>();
    super(result.watch(withCell(options.at, options, (at) => paster({ ...options, at }, result.resolve))));
    this.report = result.promise;
  }
}
