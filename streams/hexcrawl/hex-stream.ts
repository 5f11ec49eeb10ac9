import type { WarningOptions } from '../../src/core/error.ts';
import { checkOptions } from '../../src/core/known-options.ts';
import { type Hex, hexReader } from '../../src/hexcrawl/hex.ts';
import type { CellName } from '../../src/map/context/cell-finder.ts';
import type { LevelOptions } from '../../src/map/context/chosen-level.ts';
import type { MapRecord } from '../../src/map/schema/records.ts';
import { stashRecord } from '../../src/model/two-pass.ts';
import { RecordStage } from '../plumbing/record-stage.ts';
import { twoPass } from '../plumbing/side-input.ts';

export interface HexOptions extends LevelOptions, WarningOptions {
  /** A second stream of the same records. Without it, a cell that is given by a place's name makes the stage hold the map. */
  preview?: ReadableStream<MapRecord>;
}

/**
 * Gives everything in one cell, once the records end.
 *
 * @example
 * const [hex] = await collect(records.pipeThrough(new HexStream('Highmarket')));
 * assert(hex.number === '009.009' && hex.notes[0].text.startsWith('The best inn'));
 */
export class HexStream extends RecordStage<Hex> {
  constructor(cell: CellName, options: HexOptions = {}) {
    checkOptions(options, ['level', 'preview']);
    super(twoPass(hexReader(cell, options), options.preview, stashRecord));
  }
}
