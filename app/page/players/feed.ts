/**
 * Keeps one players' screen in step with the open map. This is the only code that sends a screen anything, and its
 * pictures come only from the two jobs that draw the player copy. After an edit of the fog it sends, in turn:
 *
 * 1. At once, a cover for the cells that were hidden.
 * 2. A patch of the cells that changed, which is quick to draw.
 * 3. When painting pauses, a new drawing of the whole map.
 */
import type { Region } from 'wxx-streams';
import type { View } from '../../atlas-ui.ts';
import type { Edits } from '../../messages.ts';
import type { FromPlayers, ToPlayers } from '../../players/messages.ts';
import { coalesced } from '../coalesce.ts';
import type { JobWorker } from '../jobs/job-worker.ts';
import { reportingFailure } from '../jobs/running.ts';
import { takeWorker } from '../jobs/spare-workers.ts';
import { tell } from '../notices.ts';
import type { OpenMap } from '../open-map.ts';
import { changedRegion, differOnlyInFog, newlyHidden } from './fog-changes.ts';

/**
 * The whole map is drawn again when the fog has not changed for this long. A full drawing delays the next patch, so
 * the pause after a reveal is long. After hiding it is short, because a very large thing may reach beyond its patch.
 */
const PAUSE_MS = { afterReveal: 6000, afterHiding: 600 };
/** A patch reaches this many cells beyond those that changed, for its trimmed edge and for what they spill over. */
const PATCH_MARGIN = 4;
/** A larger patch would take about as long as a drawing. */
const MAX_PATCH_CELLS = 1200;
const MAX_PATCHES = 40;

/** What the screen shows: a drawing, and the patches that have brought it up to `edits`. */
interface Shown {
  edits: Edits;
  patchCount: number;
  closeUp: Region | undefined;
}

export class PlayersFeed {
  readonly #send: (message: ToPlayers) => void;
  #map: OpenMap | undefined;
  /** The worker, and the map that it has loaded. It is kept while no map is followed. */
  #loaded: { map: OpenMap; worker: JobWorker; isReady: Promise<unknown> } | undefined;
  #shown: Shown | undefined;
  #lastSeen: Edits | undefined;
  #wantedCloseUp: Region | undefined;
  /** Whether any cell was hidden since the last drawing. */
  #hasHidden = false;
  #pauseTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(send: (message: ToPlayers) => void) {
    this.#send = send;
  }

  /** Call it after every edit. With no map, the screen goes blank. */
  follow(map: OpenMap | undefined): void {
    if (map !== this.#map) {
      this.#map = map;
      this.restart();
    } else if (map && map.edits !== this.#lastSeen) {
      this.#lastSeen = map.edits;
      const cells = this.#shown && newlyHidden(this.#shown.edits, map.edits);
      if (cells) this.#send({ kind: 'cover', cells });
      this.#hasHidden ||= cells !== undefined;
      this.#awaitPause();
      void this.catchUp();
    }
  }

  /** Starts again from a blank screen. */
  restart(): void {
    this.#shown = undefined;
    this.#wantedCloseUp = undefined;
    this.#lastSeen = this.#map?.edits;
    this.#send({ kind: 'blank', reason: this.#map ? 'drawing' : 'waiting' });
    void this.catchUp();
  }

  hear({ closeUp }: FromPlayers): void {
    this.#wantedCloseUp = closeUp;
    void this.catchUp();
  }

  sendView(view: View): void {
    if (this.#map) this.#send({ kind: 'look', view });
  }

  stop(): void {
    this.#map = undefined;
    this.#loaded?.worker.stop();
    this.#loaded = undefined;
  }

  /** Settles when the screen shows the map as it is. */
  readonly catchUp = coalesced(() =>
    this.#sendNextPicture().catch(
      reportingFailure((remark) => {
        this.#shown = undefined;
        this.#send({ kind: 'blank', reason: 'failed' });
        tell('error', 'The players’ map cannot be drawn', [remark]);
      }),
    ),
  );

  #awaitPause(): void {
    clearTimeout(this.#pauseTimer);
    this.#pauseTimer = setTimeout(
      () => {
        this.#pauseTimer = undefined;
        void this.catchUp();
      },
      this.#hasHidden ? PAUSE_MS.afterHiding : PAUSE_MS.afterReveal,
    );
  }

  async #workerFor(map: OpenMap): Promise<JobWorker> {
    if (this.#loaded?.map !== map) {
      this.#loaded?.worker.stop();
      const worker = takeWorker();
      this.#loaded = { map, worker, isReady: worker.run('load', map.file) };
    }
    const { worker, isReady } = this.#loaded;
    await isReady;
    return worker;
  }

  async #sendNextPicture(): Promise<void> {
    const map = this.#map;
    if (!map) return;
    const worker = await this.#workerFor(map);
    const [shown, closeUp, { edits }] = [this.#shown, this.#wantedCloseUp, map];
    const drawRegion = async (region: Region | undefined) =>
      region && worker.run('drawRegionForPlayers', { edits, region });
    /** Sends a picture, unless it shows something that was hidden while it was drawn. The next turn draws it again. */
    const deliver = (message: ToPlayers, patchCount: number): void => {
      const isCurrent = this.#map === map && this.#shown === shown;
      if (!isCurrent || !differOnlyInFog(edits, map.edits) || newlyHidden(edits, map.edits)) return;
      this.#shown = { edits, patchCount, closeUp };
      if (message.kind === 'drawing') this.#hasHidden = false;
      this.#send(message);
    };

    if (shown?.edits === edits && shown.patchCount === 0) {
      if (closeUp !== shown.closeUp) deliver({ kind: 'closeUp', closeUp: await drawRegion(closeUp) }, 0);
      return;
    }
    const isPainting = this.#pauseTimer !== undefined;
    if (shown && isPainting && closeUp === shown.closeUp && differOnlyInFog(shown.edits, edits)) {
      if (shown.edits === edits) return;
      const region = changedRegion(shown.edits.fog, edits.fog, map.size, PATCH_MARGIN);
      const isSmall = !region || region.columns * region.rows <= MAX_PATCH_CELLS;
      if (isSmall && shown.patchCount < MAX_PATCHES)
        return deliver({ kind: 'patch', patch: await drawRegion(region) }, shown.patchCount + 1);
    }
    const drawing = await worker.run('drawForPlayers', edits);
    deliver({ kind: 'drawing', drawing, closeUp: await drawRegion(closeUp) }, 0);
  }
}
