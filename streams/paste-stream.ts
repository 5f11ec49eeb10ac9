import { type PasteOptions, type PasteReport, paster } from '../src/edits/paste.ts';
import type { MapRecord } from '../src/map/records.ts';
import { Finding } from './finding.ts';
import { RecordStage } from './record-stage.ts';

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
    const finding = new Finding<PasteReport>();
    super(finding.watch(paster(options, finding.resolve)));
    this.report = finding.promise;
  }
}
