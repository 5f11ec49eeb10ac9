import type { WarningOptions } from '../../src/core/error.ts';
import { checkOptions } from '../../src/core/known-options.ts';
import { type Found, finder } from '../../src/hexcrawl/find.ts';
import type { LevelOptions } from '../../src/map/context/chosen-level.ts';
import { RecordStage } from '../plumbing/record-stage.ts';

export interface FindOptions extends LevelOptions, WarningOptions {}

/**
 * Searches names, labels, notes, tables and lore for some text, whatever its case and accents.
 *
 * @example
 * const [found] = await collect(records.pipeThrough(new FindStream('fish PIE')));
 * assert(found.kind === 'note' && found.number === '009.009');
 */
export class FindStream extends RecordStage<Found> {
  constructor(text: string, options: FindOptions = {}) {
    checkOptions(options, ['level']);
    super(finder(text, options));
  }
}
