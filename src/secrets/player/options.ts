import type { WarningOptions } from '../../core/error.ts';
import type { Tally } from '../../core/tally.ts';

/** What became of one thing, for a person to check. */
export interface PlayerDecision {
  action: 'removed' | 'cut' | 'kept';
  /** Such as `feature "Oxlea" at 11,7 (011.007)`. */
  subject: string;
  reason?: string;
}

export interface PlayerOptions extends WarningOptions {
  /**
   * Keep notes, except those that are flagged, fogged, or belong to a feature that goes or is missing.
   * @default false
   */
  keepNotes?: boolean;
  /**
   * Keep lore, except the entries that are flagged.
   * @default false
   */
  keepLore?: boolean;
  /**
   * Keep what stands on GM-only tiles. The tiles themselves still go.
   * @default false
   */
  keepFogged?: boolean;
  /**
   * Keep the tags of features, labels and shapes.
   * @default false
   */
  keepTags?: boolean;
  /**
   * Headings, such as `Hooks`, that go from the notes and lore that are kept, with all under them. Letter case does
   * not matter. A note, lore entry or table with such a title goes whole.
   * @default []
   */
  secretHeadings?: readonly string[];
  /**
   * Leave the GM-only flag on the tiles that are made Blank, so that a picture can show them as fog.
   * @default false
   */
  markFog?: boolean;
  /**
   * Hears of each thing, layer, terrain and style.
   * @default undefined
   */
  onDecision?: (decision: PlayerDecision) => void;
}

export interface PlayerReport {
  removed: Tally;
  /**
   * What stays and may hold a secret, the likeliest first. A warning names only the first few. Without
   * `onDecision`, it stops at some thousands.
   */
  doubts: string[];
}

export const FOG_BY_LEVEL = 'Each view level has its own fog: what one hides, another may still show.';

/** Starts the warning about things whose layer or feature is missing. */
export const LEFT_OUT_AS_SECRET = 'Left out as secret, because the map lacks its layer or its feature';
