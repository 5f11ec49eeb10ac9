import { InfoCollector, type MapInfo } from '../src/formats/info.ts';
import { RecordStage } from './plumbing/record-stage.ts';

/**
 * Gives one summary when the records end.
 *
 * @example
 * const [info] = await collect(records.pipeThrough(new MapInfoStream()));
 * assert.equal(Object.values(info.terrain).reduce((a, b) => a + b), info.columns * info.rows);
 */
export class MapInfoStream extends RecordStage<MapInfo> {
  constructor() {
    super(new InfoCollector());
  }
}
