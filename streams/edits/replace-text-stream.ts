import type { ReplaceReport } from '../../src/edits/replace-terrain.ts';
import { textMapper } from '../../src/edits/replace-text.ts';
import type { MapRecord } from '../../src/map/schema/records.ts';
import { RecordStage } from '../plumbing/record-stage.ts';
import { StageResult } from '../plumbing/stage-result.ts';

/**
 * Maps a function over the text that people see: labels, titles, tables, and the text of notes and lore.
 * In HTML it gets each run of text between tags, decoded, and its result is escaped.
 *
 * @example
 * const loud = await collect(records.pipeThrough(new ReplaceTextStream((text) => text.toUpperCase())));
 * assert(loud.some((record) => record.kind === 'label' && record.text === 'THE GLASS SEA'));
 */
export class ReplaceTextStream extends RecordStage<MapRecord> {
  /** Settles when the records have ended. */
  readonly report: Promise<ReplaceReport>;

  constructor(edit: (text: string) => string) {
    const result = new StageResult<ReplaceReport>();
    super(result.watch(textMapper(edit, result.resolve)));
    this.report = result.promise;
  }
}
