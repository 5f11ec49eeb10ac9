/** Makes the downloads. Each is the pipeline of one command. */
import {
  AtlasStream,
  CsvWriterStream,
  FullPngRenderStream,
  KeyStream,
  type MapRecord,
  type PlayerDecision,
  type TabletopSettings,
  WriteMapStream,
} from 'wxx-streams';
import { type InputOf, type Made, type Product, type ResultOf, type Source, stemOf } from '../messages.ts';
import { onWarning } from './replies.ts';
import { excerptOf, fileOf, playerStage, recordsOf } from './streams.ts';
import { inPlainWords } from './wording.ts';

interface Settings {
  title: string | undefined;
  fog: boolean;
  onTabletop(settings: TabletopSettings): void;
}

const WRITERS: Record<Product, (settings: Settings) => TransformStream<MapRecord, string | Uint8Array>> = {
  map: () => new WriteMapStream({ onWarning }),
  picture: ({ fog }) => new FullPngRenderStream({ fog, explored: fog, grid: true, onWarning }),
  // A scene is not cropped, so that next week's fits under the same tokens.
  scene: ({ fog, onTabletop }) => new FullPngRenderStream({ fog, tabletop: true, onTabletop, onWarning }),
  atlas: ({ fog, title }) => new AtlasStream({ fog, explored: fog, title, onWarning }),
  key: ({ title }) => new KeyStream({ title, onWarning }),
  // Excel reads a table as UTF-8 only if it starts with a BOM.
  hexes: () => new CsvWriterStream({ table: 'tiles', bom: true, onWarning }),
  places: () => new CsvWriterStream({ table: 'places', bom: true, onWarning }),
};

export async function make({ source, product, forPlayers }: InputOf<'make'>): Promise<Made> {
  let records = recordsOf(source, { onWarning });
  if (forPlayers) {
    // A picture holds only what it shows, so the warnings of a player copy do not bear on it.
    const isPicture = product === 'picture' || product === 'scene';
    const options = { markFog: product !== 'map', onWarning: isPicture ? undefined : onWarning };
    records = records.pipeThrough(playerStage(source, options));
  }
  let tabletop: TabletopSettings | undefined;
  const writer = WRITERS[product]({
    // The players may not be meant to know what the file is called.
    title: forPlayers ? undefined : stemOf(source.file),
    fog: forPlayers,
    onTabletop(settings) {
      tabletop = settings;
    },
  });
  const bytes = await fileOf(records.pipeThrough(writer));
  return { bytes, tabletop };
}

export async function leftOut(source: Source): Promise<ResultOf<'leftOut'>> {
  const things: string[] = [];
  function onDecision({ action, subject, reason }: PlayerDecision): void {
    if (action === 'cut') things.push(`${subject}: cut off at the fog`);
    if (action === 'removed') things.push(reason ? `${subject}: ${reason}` : subject);
  }
  const player = playerStage(source, { onDecision });
  await recordsOf(source).pipeThrough(player).pipeTo(new WritableStream());
  return { tally: (await player.report).removed, things: excerptOf(things.map(inPlainWords)) };
}
