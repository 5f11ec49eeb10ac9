/** Keeps the map on the screen in step with the state, and has it drawn anew when it must be. */
import type { Drawing, Source } from '../messages.ts';
import { AtlasPanel } from './atlas-panel.ts';
import { byId } from './dom.ts';
import { Fog } from './fog.ts';
import type { JobWorker } from './job-worker.ts';
import type { MapView } from './map/map-view.ts';
import { runShown, tell } from './notices.ts';
import { takeWorker } from './spare-worker.ts';
import { isSameSource, onUpdate, openSource, state, update } from './state.ts';

interface Subject {
  source: Source;
  forPlayers: boolean;
}

/** A drawing, with the worker that makes it and then holds its map. */
interface Attempt extends Subject {
  worker: JobWorker;
}

function wantedSubject(): Subject {
  const other = state.tab === 'compare' ? state.compared?.on : undefined;
  return { source: other ? { file: other } : openSource(), forPlayers: state.forPlayers };
}

const isSameView = (a: Subject | undefined, b: Subject): boolean =>
  a?.source.file === b.source.file && a.forPlayers === b.forPlayers;

/** In your own view the fog is a veil over the picture, and only the atlas's panel needs a new drawing. */
function isUpToDate(subject: Subject | undefined, wanted: Subject): boolean {
  const showsFog = wanted.forPlayers || state.tab === 'explore';
  return isSameView(subject, wanted) && (!showsFog || isSameSource(subject?.source, wanted.source));
}

function tellOfNoCloseUp(error: Error): undefined {
  tell('error', 'The detail cannot be drawn', [error.message]);
}

export function setUpShowing(view: MapView): void {
  let shown: (Attempt & { drawing: Drawing }) | undefined;
  let latest: Attempt | undefined;
  const warnedOf = new Set<string>();
  const panel = new AtlasPanel(byId('explore'), async (address) => {
    const cell = await shown?.worker.run('findCell', address);
    view.choose(cell);
    if (cell) view.goTo(cell);
  });
  view.onChoose = (cell) => panel.showCell(cell);

  function clear(): void {
    shown?.worker.stop();
    shown = undefined;
    view.clear();
    panel.clear();
  }

  function decorate(): void {
    const isOpenMap = shown?.source.file === state.file;
    const compared = state.tab === 'compare' ? state.compared : undefined;
    const fog = isOpenMap ? state.fog?.cells : shown?.drawing.fog;
    view.decorate({ fog: state.forPlayers ? undefined : fog, marks: compared?.marks });
    byId('caption').textContent = state.forPlayers ? 'What your players see' : (compared?.caption ?? '');
  }

  function present(attempt: Attempt, drawing: Drawing): void {
    shown?.worker.stop();
    shown = { ...attempt, drawing };
    view.show(drawing, (region) => attempt.worker.run('closeUp', region).catch(tellOfNoCloseUp));
    panel.load(drawing.atlas);
    if (view.chosen) panel.showCell(view.chosen);
    const isFirst = !state.fog && attempt.source.file === state.file;
    if (isFirst) update({ fog: new Fog(drawing.size, drawing.fog) });
    else decorate();
  }

  async function draw(subject: Subject): Promise<void> {
    if (latest?.worker !== shown?.worker) latest?.worker.stop();
    const attempt = { ...subject, worker: takeWorker() };
    latest = attempt;
    // Your own view must not stay on the screen under the name of the players'.
    if (!isSameView(shown, subject)) clear();
    byId('redraw').hidden = true;
    const wording = { doing: 'Drawing the map', failed: 'The map cannot be drawn' };
    const outcome = await runShown(attempt.worker, 'draw', subject, wording);
    if (latest !== attempt) return;
    if (!outcome) {
      attempt.worker.stop();
      clear();
      byId('redraw').hidden = false;
      return;
    }
    present(attempt, outcome.result);
    const news = outcome.warnings.filter((warning) => !warnedOf.has(warning));
    if (subject.forPlayers || news.length === 0) return;
    for (const warning of news) warnedOf.add(warning);
    tell('warning', 'About this map', news);
  }

  byId('redraw').onclick = () => draw(wantedSubject());
  onUpdate((before) => {
    if (state.file !== before.file) {
      warnedOf.clear();
      view.reset();
    }
    // The chosen hex may be that of a secret.
    if (state.forPlayers && !before.forPlayers) view.choose(undefined);
    const wanted = wantedSubject();
    if (!isUpToDate(latest, wanted)) void draw(wanted);
    decorate();
  });
}
