/**
 * How a remembered map is stored. Every later release must read what an earlier one stored: to change this format,
 * add a version and keep reading the old ones. `test/fixtures/remembered-1.json` is an example of version 1.
 */
import type { View } from '../../atlas-ui.ts';
import type { Bytes, CellValues, Source } from '../../messages.ts';
import { TABS, type TabName } from '../state.ts';

/** A map as it was left. */
export interface Session {
  source: Required<Source>;
  /** In milliseconds since 1970. */
  savedAt: number;
  needsDownload: boolean;
  /** Absent if the whole map was in view. */
  view: View | undefined;
  tab: TabName;
  isPreview: boolean;
  isPanelFolded: boolean;
}

/** The file's bytes are stored beside it, so that they are not written again at each stroke. */
interface StoredSession {
  version: 1;
  name: string;
  savedAt: number;
  /** The lengths of the runs of cells, column by column: revealed, under fog, revealed and so on. */
  fogRuns: number[];
  /** By the ids of `worker/thing-ids.ts`. */
  things: Record<string, { isGMOnly: boolean; layer?: string }>;
  layersOff: readonly string[];
  needsDownload: boolean;
  view: { x: number; y: number; width: number; height: number } | null;
  tab: string;
  isPreview: boolean;
  isPanelFolded: boolean;
}

function runsOf(fog: CellValues): number[] {
  const runs: number[] = [];
  for (let start = 0; start < fog.length; ) {
    const next = fog.indexOf(runs.length % 2 === 0 ? 1 : 0, start);
    const end = next < 0 ? fog.length : next;
    runs.push(end - start);
    start = end;
  }
  return runs;
}

function fogOf(runs: number[]): CellValues {
  const fog = new Uint8Array(runs.reduce((sum, length) => sum + length, 0));
  let start = 0;
  for (const [index, length] of runs.entries()) {
    fog.fill(index % 2, start, start + length);
    start += length;
  }
  return fog;
}

export function toStored({ source: { file, edits }, view, ...rest }: Session): StoredSession {
  const { fog, things, layersOff } = edits;
  return {
    version: 1,
    name: file.name,
    fogRuns: runsOf(fog),
    things,
    layersOff,
    view: view ?? null,
    ...rest,
  };
}

/** Gives nothing for what a later release has stored, or what another program has spoiled. */
export function fromStored(value: unknown, bytes: unknown): Session | undefined {
  const stored = value as StoredSession | undefined;
  if (stored?.version !== 1 || !(bytes instanceof Uint8Array)) return undefined;
  const { name, fogRuns, things, layersOff, savedAt, needsDownload, view, isPreview, isPanelFolded } = stored;
  if (typeof name !== 'string' || !Array.isArray(fogRuns) || !Array.isArray(layersOff) || !things)
    return undefined;
  return {
    source: { file: { name, bytes: bytes as Bytes }, edits: { fog: fogOf(fogRuns), things, layersOff } },
    savedAt,
    needsDownload,
    view: view ?? undefined,
    tab: TABS.find((tab) => tab === stored.tab) ?? 'explore',
    isPreview,
    isPanelFolded,
  };
}
