import type { WarningOptions } from '../../src/core/error.ts';
import { checkOptions } from '../../src/core/known-options.ts';
import type { ReplaceReport } from '../../src/edits/replace-terrain.ts';
import { type TextReplacements, textMapper, textReplacer } from '../../src/edits/replace-text.ts';
import type { MapRecord } from '../../src/map/schema/records.ts';
import { RecordStage } from '../plumbing/record-stage.ts';
import { StageResult } from '../plumbing/stage-result.ts';

/**
 * Changes the text that people see: labels, titles, tables, and the text of notes and lore. Give it pairs of an old
 * text and a new one, which are all replaced at once, or a function. In HTML the function gets each run of text
 * between tags, decoded, and its result is escaped.
 *
 * @example
 * const loud = await collect(records.pipeThrough(new ReplaceTextStream((text) => text.toUpperCase())));
 * assert(loud.some((record) => record.kind === 'label' && record.text === 'THE GLASS SEA'));
 */
export class ReplaceTextStream extends RecordStage<MapRecord> {
  /** Settles when the records have ended. */
  readonly report: Promise<ReplaceReport>;

  constructor(edit: ((text: string) => string) | TextReplacements, options: WarningOptions = {}) {
    checkOptions(options, []);
    const result = new StageResult<ReplaceReport>();
    super(
      result.watch(
        typeof edit === 'function'
          ? textMapper(edit, result.resolve)
          : textReplacer(edit, options, result.resolve),
      ),
    );
    this.report = result.promise;
  }
}
