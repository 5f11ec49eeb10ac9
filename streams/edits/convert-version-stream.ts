import { checkOptions } from '../../src/core/known-options.ts';
import { type ConvertVersionOptions, versionConverter } from '../../src/edits/convert/convert-version.ts';
import type { MapRecord } from '../../src/map/schema/records.ts';
import { RecordStage } from '../plumbing/record-stage.ts';

/**
 * Converts records to another version of Worldographer. If content would be lost, it fails before the
 * last record, and names all of it.
 *
 * @example
 * const [header] = await collect(records.pipeThrough(new ConvertVersionStream({ target: '1.77', allowLoss: true })));
 * assert(header.version === '1.77' && header.release === undefined);
 */
export class ConvertVersionStream extends RecordStage<MapRecord> {
  constructor(options: ConvertVersionOptions) {
    checkOptions(options, ['target', 'allowLoss']);
    super(versionConverter(options));
  }
}
