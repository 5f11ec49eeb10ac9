/** All that the parts of the page share. Each part changes it with `update`, and follows it with `onUpdate`. */
import type { CellValues, LayerInfo, MapFile } from '../messages.ts';
import type { JobWorker } from './jobs/job-worker.ts';
import type { OpenMap } from './open-map.ts';

export const TABS = ['explore', 'fog', 'download', 'compare'] as const;
export type TabName = (typeof TABS)[number];

export interface State {
  map?: OpenMap | undefined;
  /** Set once the open map has been read whole. `worker` holds it, and answers questions about it. */
  loaded?: { worker: JobWorker; layers: LayerInfo[]; atlasData: string } | undefined;
  /** The map that the players' window may show. Another map may have no fog yet, so it is not shown unasked. */
  sharedMap?: OpenMap | undefined;
  tab: TabName;
  /** Whether the preview of the players' screen stands in place of everything else. */
  isPreview: boolean;
  isPanelFolded: boolean;
  /** What the Compare tab shows: marks, on the open map unless `on` names another. */
  compared?: { marks: CellValues; on?: MapFile | undefined; caption: string } | undefined;
}

const current: State = { tab: 'explore', isPreview: false, isPanelFolded: false };
const listeners: ((before: State) => void)[] = [];

export const state: Readonly<State> = current;

/** Call it with no changes after an edit of the open map. */
export function update(changes: Partial<State> = {}): void {
  const before = { ...current };
  Object.assign(current, changes);
  for (const listener of listeners) listener(before);
}

export function onUpdate(listener: (before: State) => void): void {
  listeners.push(listener);
}

/** Changes the open map, if there is one, and tells the rest of the page. */
export function editMap(edit: (map: OpenMap) => void): void {
  if (!state.map) return;
  edit(state.map);
  update();
}

/** Makes a map the open one, or with `undefined` goes back to the welcome. */
export function switchMap(map: OpenMap | undefined, more: Partial<State> = {}): void {
  update({ map, loaded: undefined, compared: undefined, tab: 'explore', ...more });
}
