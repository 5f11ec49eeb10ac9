/**
 * A worker of the page. All work on maps is done here, one job at a time, so that a large map never freezes the page.
 * `Jobs` in `../messages.ts` lists the jobs, and the imports below say which file does each.
 */
import type { JobName, Jobs } from '../messages.ts';
import { carryOver } from './carry-over.ts';
import { check } from './check.ts';
import { compare } from './compare.ts';
import { atlasData, drawMap, drawRegion, recordsNear, survey } from './draw.ts';
import { gmOnlyPoints, hexContents } from './hex-contents.ts';
import { LoadedMap, layersOf } from './loaded-map.ts';
import { leftOut, make } from './make.ts';
import { merge } from './merge.ts';
import { drawForPlayers, drawRegionForPlayers } from './player-copy.ts';
import { onWarning, reply, resetProgress } from './replies.ts';
import { streamOf } from './streams.ts';
import { explain } from './wording.ts';

let loaded: LoadedMap;

const JOBS: Jobs = {
  survey,
  check,
  carryOver,
  make,
  leftOut,
  compare,
  merge,
  async load(file) {
    loaded = await LoadedMap.read(file, { onWarning });
    return { fog: loaded.fogInFile, layers: layersOf(loaded.map) };
  },
  draw: (edits) => drawMap(loaded.withEdits(edits), { onWarning }),
  drawRegion: ({ edits, region }) =>
    drawRegion(streamOf(recordsNear(loaded.withEdits(edits), region)), { region }),
  drawForPlayers: (edits) => drawForPlayers(loaded.withEdits(edits)),
  drawRegionForPlayers: ({ edits, region }) => drawRegionForPlayers(loaded.withEdits(edits), region),
  atlasData: () => atlasData(loaded.map),
  hexContents: async ({ edits, cell }) => hexContents(loaded, edits, cell),
  gmOnlyPoints: async (edits) => gmOnlyPoints(loaded.withEdits(edits)),
};

addEventListener('message', async ({ data }: MessageEvent<{ job: JobName; input: never }>) => {
  resetProgress();
  try {
    reply({ kind: 'result', result: await JOBS[data.job](data.input) });
  } catch (error) {
    reply({ kind: 'failure', failure: explain(error) });
  }
});
