/** Everything for players is made from `playerCopy`: their window, the preview and each handout. */
import {
  type MapRecord,
  PlayerStream,
  type PlayerStreamOptions,
  type Region,
  readMap,
  type WxxMap,
} from 'wxx-streams';
import type { Drawing, RegionPicture } from '../messages.ts';
import { drawMap, drawRegion, recordsNear } from './draw.ts';
import { streamOf } from './streams.ts';

/** The page shows only the first view level, so nobody has checked here what the others would give away. */
function* withOtherLevelsFogged(records: Iterable<MapRecord>): Generator<MapRecord> {
  let levels = 0;
  for (const record of records) {
    if (record.kind === 'tiles') levels++;
    yield record.kind === 'tileColumn' && levels > 1
      ? { ...record, gmOnly: record.gmOnly.map(() => 1) }
      : record;
  }
}

export function playerCopy(
  source: Iterable<MapRecord>,
  options: PlayerStreamOptions,
): { records: ReadableStream<MapRecord>; report: PlayerStream['report'] } {
  const records = [...withOtherLevelsFogged(source)];
  const stage = new PlayerStream({ ...options, preview: streamOf(records) });
  return { records: streamOf(records).pipeThrough(stage), report: stage.report };
}

export async function drawForPlayers(map: WxxMap): Promise<Drawing> {
  const copy = await readMap(playerCopy(map.records(), { markFog: true }).records);
  return drawMap(copy, { fog: true });
}

export function drawRegionForPlayers(map: WxxMap, region: Region): Promise<RegionPicture> {
  return drawRegion(playerCopy(recordsNear(map, region), { markFog: true }).records, { region, fog: true });
}
