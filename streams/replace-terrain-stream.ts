import {
  type ReplaceReport,
  type TerrainReplacements,
  TerrainReplacer,
} from '../src/edits/replace-terrain.ts';
import type { WarningOptions } from '../src/error.ts';
import type { MapRecord } from '../src/map/records.ts';
import { Finding } from './finding.ts';
import { RecordStage } from './record-stage.ts';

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
    const finding = new Finding<ReplaceReport>();
    super(finding.watch(new TerrainReplacer(replacements, options, finding.resolve)));
    this.report = finding.promise;
  }
}
