import { checkOptions } from '../../src/core/known-options.ts';
import type { MapRecord } from '../../src/map/schema/records.ts';
import { stashRecord } from '../../src/model/two-pass.ts';
import { type PlayerOptions, type PlayerReport, playerCopy } from '../../src/secrets/player/player.ts';
import { RecordStage } from '../plumbing/record-stage.ts';
import { twoPass } from '../plumbing/side-input.ts';
import { StageResult } from '../plumbing/stage-result.ts';

export interface PlayerStreamOptions extends PlayerOptions {
  /**
   * A second stream of the same records, which keeps memory flat. The terrain table comes before the
   * tiles that show which of its names are secret, so without this the stage holds the map, compressed.
   * @default undefined
   */
  preview?: ReadableStream<MapRecord>;
}

/**
 * Removes what players must not see: all that is GM-only, fogged or on a hidden layer, notes, lore, tags and comments.
 *
 * @example
 * const player = new PlayerStream({ keepLore: true, secretHeadings: ['Hooks'] });
 * await collect(records.pipeThrough(player));
 * assert((await player.report).removed.note > 0);
 */
export class PlayerStream extends RecordStage<MapRecord> {
  /** Settles when the records have ended. */
  readonly report: Promise<PlayerReport>;

  constructor(options: PlayerStreamOptions = {}) {
    checkOptions(options, [
      'keepNotes',
      'keepLore',
      'keepFogged',
      'keepTags',
      'secretHeadings',
      'markFog',
      'onDecision',
      'preview',
    ]);
    const result = new StageResult<PlayerReport>();
    super(result.watch(twoPass(playerCopy(options, result.resolve), options.preview, stashRecord)));
    this.report = result.promise;
  }
}
