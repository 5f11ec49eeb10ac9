/** All that the parts of the page share. Each part changes it with `update`, and follows it with `onUpdate`. */
import type { Bytes, MapFile, Source } from '../messages.ts';
import type { Fog } from './fog.ts';

export type TabName = 'explore' | 'fog' | 'download' | 'compare';

export interface State {
  /** The open map. */
  file?: MapFile | undefined;
  /** Known once the map has been drawn. */
  fog?: Fog | undefined;
  tab: TabName;
  forPlayers: boolean;
  /** What the Compare tab shows: marks, on the open map unless it names another. */
  compared?: { marks: Bytes; on?: MapFile | undefined; caption: string } | undefined;
}

const current: State = { tab: 'explore', forPlayers: false };
const listeners: ((before: State) => void)[] = [];

export const state: Readonly<State> = current;

/** With no changes, it tells the listeners that the fog was painted. */
export function update(changes: Partial<State> = {}): void {
  const before = { ...current };
  Object.assign(current, changes);
  for (const listener of listeners) listener(before);
}

export function onUpdate(listener: (before: State) => void): void {
  listeners.push(listener);
}

/** The open map with its fog as it is painted now. */
export function openSource(): Source {
  if (!state.file) throw new Error('No map is open.');
  return { file: state.file, fog: state.fog?.edits };
}

export const isSameSource = (a: Source | undefined, b: Source): boolean =>
  a?.file === b.file && a.fog === b.fog;
