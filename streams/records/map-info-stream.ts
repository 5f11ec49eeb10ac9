import type { WarningOptions } from '../../src/core/error.ts';
import { checkOptions } from '../../src/core/known-options.ts';
import { InfoCollector, type MapInfo } from '../../src/info/map-info.ts';
import type { LevelOptions } from '../../src/map/context/chosen-level.ts';
import { RecordStage } from '../plumbing/record-stage.ts';

export interface MapInfoOptions extends LevelOptions, WarningOptions {}

/**
 * Gives one summary when the records end.
 *
 * @example
 * const [info] = await collect(records.pipeThrough(new MapInfoStream()));
 * assert.equal(Object.values(info.terrain).reduce((a, b) => a + b), info.columns * info.rows);
 */
export class MapInfoStream extends RecordStage<MapInfo> {
  constructor(options: MapInfoOptions = {}) {
    checkOptions(options, ['level']);
    super(new InfoCollector(options));
  }
}
