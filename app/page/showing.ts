/** Keeps the game master's map on the screen in step with the state. */
import type { Point } from 'wxx-streams';
import type { CellValues, Drawing, Edits, MapFile, Remark } from '../messages.ts';
import { coalesced } from './coalesce.ts';
import { byId } from './dom.ts';
import { reportingFailure, runTask } from './jobs/running.ts';
import { takeWorker } from './jobs/spare-workers.ts';
import type { MapView } from './map-view.ts';
import { tell } from './notices.ts';
import type { OpenMap } from './open-map.ts';
import { onUpdate, state, update } from './state.ts';

const DRAWING = 'Drawing the map';
const CANNOT_DRAW = 'The map cannot be drawn';

/** A map with the worker that holds it: the open map, or the other one of a comparison. */
class DrawnMap {
  readonly worker = takeWorker();
  readonly file: MapFile;
  drawing: Drawing | undefined;
  /** The edits that the drawing was made with. */
  edits: Edits | undefined;
  fogInFile: CellValues | undefined;
  gmOnly: { things: Edits['things']; points: Point[] } | undefined;
  hasFailed = false;

  constructor(file: MapFile, drawing?: Drawing) {
    this.file = file;
    this.drawing = drawing;
  }
}

/**
 * The part of the edits that a drawing depends on. Fog is only a veil over it, and the layers of an SVG are switched
 * in place, so that is little: the things that were moved to another layer, and the layers of an overview.
 */
function drawnPartOf(edits: Edits | undefined, drawing: Drawing | undefined): string {
  const moved = Object.entries(edits?.things ?? {}).filter(([, { layer }]) => layer !== undefined);
  return JSON.stringify([moved, drawing?.kind === 'overview' && edits?.layersOff]);
}

export function setUpShowing(view: MapView): void {
  let own: DrawnMap | undefined;
  let other: DrawnMap | undefined;
  let onScreen: Drawing | undefined;

  function render(): void {
    const compared = state.tab === 'compare' ? state.compared : undefined;
    const shown = compared?.on ? other : own;
    if (shown?.drawing !== onScreen) {
      onScreen = shown?.drawing;
      view.show(onScreen, async (region) =>
        shown?.worker
          .run('drawRegion', { edits: shown.edits, region })
          .catch(reportingFailure('The detail cannot be drawn')),
      );
    }
    const veil = shown === own ? state.map?.edits.fog : shown?.fogInFile;
    view.decorate({ veil, marks: compared?.marks, gmOnly: shown?.gmOnly?.points });
    byId('caption').textContent = compared?.caption ?? '';
    byId('redraw').hidden = !shown?.hasFailed;
  }

  async function drawOwn(map: OpenMap): Promise<void> {
    const drawn = new DrawnMap(map.file, map.terrain);
    own?.worker.stop();
    own = drawn;
    // If the file turns out to be damaged, the offer of a repair says more than this would.
    const onFailure = async (remark: Remark): Promise<unknown> =>
      (await map.isUsable) && tell('error', CANNOT_DRAW, [remark]);
    const outcome = await runTask(drawn.worker, {
      doing: DRAWING,
      onFailure,
      async work(run) {
        const { layers } = await run('load', map.file);
        drawn.edits = map.edits;
        drawn.drawing = await run('draw', drawn.edits);
        render();
        return { layers, atlasData: await run('atlasData', undefined) };
      },
    });
    if (own !== drawn) return;
    drawn.hasFailed = !outcome;
    update({ loaded: outcome && { ...outcome.result, worker: drawn.worker } });
    if (outcome && outcome.warnings.length > 0) tell('warning', 'About this map', outcome.warnings);
  }

  async function drawOther(file: MapFile): Promise<void> {
    const drawn = new DrawnMap(file);
    other?.worker.stop();
    other = drawn;
    drawn.hasFailed = !(await runTask(drawn.worker, {
      doing: DRAWING,
      onFailure: CANNOT_DRAW,
      async work(run) {
        drawn.fogInFile = (await run('load', file)).fog;
        drawn.drawing = await run('draw', undefined);
      },
    }));
    render();
  }

  /** Renews what depends on the edits of things: the badges of the GM-only ones, and now and then the drawing. */
  const followEdits = coalesced(async () => {
    const [drawn, edits] = [own, state.map?.edits];
    if (!drawn || !edits || !state.loaded) return;
    try {
      if (drawn.gmOnly?.things !== edits.things)
        drawn.gmOnly = { things: edits.things, points: await drawn.worker.run('gmOnlyPoints', edits) };
      if (drawnPartOf(drawn.edits, drawn.drawing) !== drawnPartOf(edits, drawn.drawing))
        Object.assign(drawn, { edits, drawing: await drawn.worker.run('draw', edits) });
      render();
    } catch (error) {
      reportingFailure(CANNOT_DRAW)(error);
    }
  });

  byId('redraw').onclick = () => {
    if (state.tab === 'compare' && state.compared?.on) void drawOther(state.compared.on);
    else if (state.map) void drawOwn(state.map);
    render();
  };

  onUpdate((before) => {
    if (state.map !== before.map) {
      own?.worker.stop();
      own = undefined;
      view.outline(undefined);
      view.camera.fit();
      if (state.map) void drawOwn(state.map);
    }
    if (state.compared?.on !== other?.file) {
      other?.worker.stop();
      other = undefined;
      if (state.compared?.on) void drawOther(state.compared.on);
    }
    render();
    void followEdits();
  });
}
