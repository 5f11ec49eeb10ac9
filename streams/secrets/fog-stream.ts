import { checkOptions } from '../../src/core/known-options.ts';
import type { MapRecord } from '../../src/map/schema/records.ts';
import { stashRecord } from '../../src/model/two-pass.ts';
import { type FogOptions, type FogReport, fog } from '../../src/secrets/fog.ts';
import { RecordStage } from '../plumbing/record-stage.ts';
import { twoPass } from '../plumbing/side-input.ts';
import { StageResult } from '../plumbing/stage-result.ts';

export interface FogStreamOptions extends FogOptions {
  /**
   * A second stream of the same records. Without it, an area that is given by a place's name makes the stage hold the map.
   * @default undefined
   */
  preview?: ReadableStream<MapRecord>;
}

/**
 * Hides and reveals tiles, by their GM-only flag. A `PlayerStream` after it gives what the party knows.
 *
 * @example
 * const fog = new FogStream({ hide: ['all'], journals: ['Oxlea  # the first evening'], radius: 1 });
 * await collect(records.pipeThrough(fog));
 * assert.equal((await fog.report).shown, 7);
 */
export class FogStream extends RecordStage<MapRecord> {
  /** Settles when the records have ended. */
  readonly report: Promise<FogReport>;

  constructor(options: FogStreamOptions) {
    checkOptions(options, ['hide', 'reveal', 'journals', 'radius', 'level', 'preview']);
    const result = new StageResult<FogReport>();
    super(result.watch(twoPass(fog(options, result.resolve), options.preview, stashRecord)));
    this.report = result.promise;
  }
}
