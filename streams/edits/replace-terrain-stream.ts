import type { WarningOptions } from '../../src/core/error.ts';
import { checkOptions } from '../../src/core/known-options.ts';
import {
  type ReplaceReport,
  type TerrainReplacements,
  TerrainReplacer,
} from '../../src/edits/replace-terrain.ts';
import type { MapRecord } from '../../src/map/schema/records.ts';
import { RecordStage } from '../plumbing/record-stage.ts';
import { StageResult } from '../plumbing/stage-result.ts';

/**
 * Replaces terrain by name, in tiles and in extra terrain.
 *
 * @example
 * const replace = new ReplaceTerrainStream([['Flat Swamp', 'Flat Farmland']]);
 * await collect(records.pipeThrough(replace));
 * assert((await replace.report).changed.tile > 0);
 */
export class ReplaceTerrainStream extends RecordStage<MapRecord> {
  /** Settles when the records have ended. */
  readonly report: Promise<ReplaceReport>;

  constructor(replacements: TerrainReplacements, options: WarningOptions = {}) {
    checkOptions(options, []);
    const result = new StageResult<ReplaceReport>();
    super(result.watch(new TerrainReplacer(replacements, options, result.resolve)));
    this.report = result.promise;
  }
}
