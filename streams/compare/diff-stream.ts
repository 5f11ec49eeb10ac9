import type { MapChange } from '../../src/compare/change.ts';
import { MapDiff } from '../../src/compare/diff.ts';
import type { MapRecord } from '../../src/map/schema/records.ts';
import { RecordStage } from '../plumbing/record-stage.ts';
import { SideInput } from '../plumbing/side-input.ts';

/**
 * Gives the changes that lead from `before` to the records written to it. Large maps of one size are compared a
 * column at a time. Other tiles, and all other records, are held in short form until both maps end.
 *
 * @example
 * const before = streamMap(await readMap(file));
 * const after = records.pipeThrough(new ReplaceTerrainStream([['Flat Swamp', 'Hills']]));
 * const [change] = await collect(after.pipeThrough(new DiffStream(before)));
 * assert.match(change.description, /tiles from Flat Swamp to Hills/);
 */
export class DiffStream extends RecordStage<MapChange> {
  constructor(before: ReadableStream<MapRecord>) {
    const side = new SideInput(before);
    super(side.tie(new MapDiff(side.chunks())));
  }
}
