import { feed, type Output, onClose } from '../../src/core/codec.ts';
import { type WarningOptions, WxxError } from '../../src/core/error.ts';
import { checkOptions } from '../../src/core/known-options.ts';
import { oneOf } from '../../src/core/options.ts';
import type { MapRecord } from '../../src/map/schema/records.ts';
import { Nesting } from '../../src/map/write/nesting.ts';
import { Merger } from '../../src/merge/merge.ts';
import type { MergeReport } from '../../src/merge/report.ts';
import { eachVersion, SIDES, type Side } from '../../src/merge/three-way.ts';
import { RecordStage } from '../plumbing/record-stage.ts';
import { SideInput } from '../plumbing/side-input.ts';
import { StageResult } from '../plumbing/stage-result.ts';

export interface MergeOptions extends WarningOptions {
  /** The map that both sides started from. */
  base: ReadableStream<MapRecord>;
  /** The other side's map. Ours is the one that is written to the stage. */
  theirs: ReadableStream<MapRecord>;
  /**
   * Settles every conflict for this side, and leaves no markers.
   * @default undefined, which keeps ours and marks the place
   */
  prefer?: 'ours' | 'theirs';
  /**
   * A second stream of each map. With these, large maps of one size are merged a column at a time; without them, the
   * stage holds their tiles.
   */
  again?: Record<'base' | 'ours' | 'theirs', ReadableStream<MapRecord>>;
}

/**
 * Merges two people's changes to one map. Where they conflict, the result has ours, and a GM-only marker whose note
 * says what the base and theirs had.
 *
 * @example
 * const base = await readMap(file);
 * const theirs = streamMap(await readMap(file)).pipeThrough(new ReplaceTextStream([['Oxlea', 'Oxford']]));
 * const merge = new MergeStream({ base: streamMap(base), theirs });
 * const map = await readMap(records.pipeThrough(new ResizeStream({ left: 2 })).pipeThrough(merge));
 * assert.deepEqual([map.findCell('Oxford'), (await merge.report).conflicts], [{ column: 13, row: 7 }, []]);
 */
export class MergeStream extends RecordStage<MapRecord> {
  /** Settles when the records have ended. */
  readonly report: Promise<MergeReport>;
  /** @internal The side that the result is as it stands, if any. It settles before the first record comes. */
  readonly sameAs: Promise<Side | undefined>;

  constructor(options: MergeOptions) {
    checkOptions(options, ['base', 'theirs', 'prefer', 'again']);
    const { prefer, again, onWarning } = options;
    if (prefer !== undefined) oneOf('prefer', prefer, SIDES);
    const inputs: SideInput<MapRecord>[] = [];
    function* nested(input: SideInput<MapRecord>): Output<MapRecord> {
      const nesting = new Nesting();
      yield* feed(input.chunks(), nesting);
      yield* nesting.end();
    }
    const open = (stream: ReadableStream<MapRecord>, name: string): Output<MapRecord> => {
      if (typeof stream?.getReader !== 'function')
        throw new WxxError(
          'INVALID_ARGUMENT',
          `${name} must be a stream of records, such as openMap or streamMap gives`,
        );
      inputs.push(new SideInput(stream));
      return nested(inputs.at(-1) as SideInput<MapRecord>);
    };
    const [report, sameAs] = [new StageResult<MergeReport>(), new StageResult<Side | undefined>()];
    const merger = new Merger({
      base: open(options.base, 'base'),
      theirs: open(options.theirs, 'theirs'),
      again: again && eachVersion(again, (stream, version) => open(stream, `again.${version}`)),
      prefer,
      onWarning,
      onPlan: sameAs.resolve,
      onReport: report.resolve,
    });
    const closing = onClose(merger, (reason) => {
      for (const input of inputs) input.cancel(reason);
    });
    super(report.watch(sameAs.watch(closing)));
    this.report = report.promise;
    this.sameAs = sameAs.promise;
  }
}
