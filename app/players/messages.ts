/**
 * All that a players' screen is ever told. Its pictures are drawn from the player copy (`../worker/player-copy.ts`),
 * and only `../page/players/feed.ts` sends them.
 */
import type { Region } from 'wxx-streams';
import type { View } from '../atlas-ui.ts';
import type { CellValues, Drawing, RegionPicture } from '../messages.ts';

export type BlankReason = 'waiting' | 'drawing' | 'failed';

export type ToPlayers =
  /** Shows no map. */
  | { kind: 'blank'; reason: BlankReason }
  /** The whole map, which replaces all that came before. */
  | { kind: 'drawing'; drawing: Drawing; closeUp: RegionPicture | undefined }
  | { kind: 'closeUp'; closeUp: RegionPicture | undefined }
  /** The cells whose fog has changed since the last drawing or patch, if any have. It replaces the cover. */
  | { kind: 'patch'; patch: RegionPicture | undefined }
  /** 1 for each cell to put under fog at once, while its patch is still being drawn. */
  | { kind: 'cover'; cells: CellValues }
  /** Where to point the camera. */
  | { kind: 'look'; view: View };

/** All that a players' screen can ask for. */
export interface FromPlayers {
  closeUp: Region | undefined;
}
