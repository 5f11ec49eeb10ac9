/** Makes the downloads. Each is the pipeline of one command. */
import {
  AtlasStream,
  CsvWriterStream,
  FullPngRenderStream,
  KeyStream,
  type MapRecord,
  type PlayerDecision,
  type PlayerReport,
  streamMap,
  type TabletopSettings,
  WriteMapStream,
  type WxxMap,
} from 'wxx-streams';
import type { InputOf, LeftOut, Made, Product, Source } from '../messages.ts';
import { mapOf } from './loaded-map.ts';
import { playerCopy } from './player-copy.ts';
import { onWarning, onWriterWarning, warn } from './replies.ts';
import { sceneScale, USUAL_SCENE_SCALE } from './scene-scale.ts';
import { excerptOf, fileOf } from './streams.ts';
import { withoutAdvice } from './wording.ts';

interface Settings {
  map: WxxMap;
  title: string | undefined;
  fog: boolean;
  onTabletop(settings: TabletopSettings): void;
}

/** A scene is not cropped to what is explored, so that next week's fits under the same tokens. */
function sceneWriter({ map, fog, onTabletop }: Settings): FullPngRenderStream {
  const scale = sceneScale(map.geometry);
  if (scale < USUAL_SCENE_SCALE)
    warn({
      text: `The map is large, so the scene has ${scale} pixels a cell in place of ${USUAL_SCENE_SCALE}.`,
    });
  return new FullPngRenderStream({ fog, tabletop: true, scale, onTabletop, onWarning });
}

const WRITERS: Record<Product, (settings: Settings) => TransformStream<MapRecord, string | Uint8Array>> = {
  map: () => new WriteMapStream({ onWarning: onWriterWarning }),
  picture: ({ fog }) => new FullPngRenderStream({ fog, explored: fog, grid: true, onWarning }),
  scene: sceneWriter,
  atlas: ({ fog, title }) => new AtlasStream({ fog, explored: fog, title, onWarning }),
  key: ({ title }) => new KeyStream({ title, onWarning }),
  // Excel reads a table as UTF-8 only if it starts with a BOM.
  hexes: () => new CsvWriterStream({ table: 'tiles', bom: true, onWarning }),
  places: () => new CsvWriterStream({ table: 'places', bom: true, onWarning }),
};

/** Tells what the player copy within a handout warned of, and says whether that handout may hold a secret. */
function reportOnCopy(product: Product, { doubts }: PlayerReport, details: string[]): boolean {
  // A picture holds only what it shows.
  if (product === 'picture' || product === 'scene') return false;
  const text =
    doubts.length > 0
      ? 'It keeps something that is not drawn on the map, and that may be a secret.'
      : 'To be safe, it leaves out some things that may not be secrets.';
  for (const detail of details) warn({ text, detail });
  return doubts.length > 0;
}

export async function make({ source, product, forPlayers, title }: InputOf<'make'>): Promise<Made> {
  const map = await mapOf(source, { onWarning });
  const copyWarnings: string[] = [];
  const copy =
    forPlayers &&
    playerCopy(map.records(), {
      markFog: product !== 'map',
      onWarning: (message, parts) => copyWarnings.push(withoutAdvice(message, parts)),
    });
  let tabletop: TabletopSettings | undefined;
  const writer = WRITERS[product]({
    map,
    // The players may not be meant to know what the map is called.
    title: forPlayers ? undefined : title,
    fog: forPlayers,
    onTabletop(settings) {
      tabletop = settings;
    },
  });
  const bytes = await fileOf((copy ? copy.records : streamMap(map)).pipeThrough(writer));
  return { bytes, tabletop, isDoubtful: copy && reportOnCopy(product, await copy.report, copyWarnings) };
}

export async function leftOut(source: Source): Promise<LeftOut> {
  const things: LeftOut['things']['items'] = [];
  function onDecision({ action, subject, reason }: PlayerDecision): void {
    if (action !== 'kept') things.push({ subject, reason: action === 'cut' ? 'cut off at the fog' : reason });
  }
  const { records, report } = playerCopy((await mapOf(source)).records(), { onDecision });
  await records.pipeTo(new WritableStream());
  const { removed, doubts } = await report;
  return { tally: removed, things: excerptOf(things), doubts: excerptOf(doubts).items };
}
