import { checkOptions } from '../../src/core/known-options.ts';
import { type ResizeOptions, type ResizeReport, Resizer } from '../../src/edits/resize.ts';
import type { MapRecord } from '../../src/map/schema/records.ts';
import { type NamedRegion, withRegion } from '../plumbing/named-cells.ts';
import { RecordStage } from '../plumbing/record-stage.ts';
import { StageResult } from '../plumbing/stage-result.ts';

/**
 * Adds cells at the sides of a map, or crops it. Everything on the map moves with its tiles.
 *
 * @example
 * const resize = new ResizeStream({ left: 2, bottom: -1 });
 * const tiles = (await collect(records.pipeThrough(resize))).find((record) => record.kind === 'tiles');
 * assert.equal((await resize.report).columns, tiles.tilesWide);
 */
export class ResizeStream extends RecordStage<MapRecord> {
  /** Settles when the records have ended. */
  readonly report: Promise<ResizeReport>;

  constructor(options: NamedRegion<ResizeOptions>) {
    checkOptions(options, [
      'left',
      'top',
      'right',
      'bottom',
      'region',
      'terrain',
      'keepNumbers',
      'limits',
      'preview',
    ]);
    const result = new StageResult<ResizeReport>();
    super(result.watch(withRegion(options, (region) => new Resizer({ ...options, region }, result.resolve))));
    this.report = result.promise;
  }
}
