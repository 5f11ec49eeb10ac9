/** The two ends of every pipeline: from a file to records, and from a stream to a value. */
import {
  FogStream,
  type MapRecord,
  PlayerStream,
  type PlayerStreamOptions,
  ReadMapStream,
  type WarningOptions,
} from 'wxx-streams';
import type { Bytes, Excerpt, MapFile, Source } from '../messages.ts';
import { countOpened, countRead } from './replies.ts';

const CHUNK_SIZE = 1 << 15;
const MOST_LISTED = 300;

export function bytesOf({ bytes }: MapFile): ReadableStream<Uint8Array> {
  let offset = 0;
  countOpened(bytes.length);
  return new ReadableStream({
    pull(controller) {
      if (offset >= bytes.length) return controller.close();
      const chunk = bytes.slice(offset, offset + CHUNK_SIZE);
      offset += chunk.length;
      countRead(chunk.length);
      controller.enqueue(chunk);
    },
  });
}

export function recordsOf({ file, fog }: Source, options: WarningOptions = {}): ReadableStream<MapRecord> {
  const records = bytesOf(file).pipeThrough(new ReadMapStream(options));
  return fog ? records.pipeThrough(new FogStream({ ...fog, ...options })) : records;
}

/** The stage that makes a player copy. With a `preview` it reads the map twice, and never holds it. */
export function playerStage(source: Source, options: PlayerStreamOptions): PlayerStream {
  return new PlayerStream({ ...options, preview: recordsOf(source) });
}

export function each<Chunk>(stream: ReadableStream<Chunk>, see: (chunk: Chunk) => unknown): Promise<void> {
  return stream.pipeTo(new WritableStream({ write: (chunk) => void see(chunk) }));
}

export async function collect<Chunk>(stream: ReadableStream<Chunk>): Promise<Chunk[]> {
  const chunks: Chunk[] = [];
  await each(stream, (chunk) => chunks.push(chunk));
  return chunks;
}

/** All of a stream as one file, with its text in UTF-8. */
export async function fileOf(stream: ReadableStream<string | Uint8Array>): Promise<Bytes> {
  const encoder = new TextEncoder();
  const parts: Uint8Array[] = [];
  await each(stream, (chunk) => parts.push(typeof chunk === 'string' ? encoder.encode(chunk) : chunk));
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

export function excerptOf<Item>(items: Item[]): Excerpt<Item> {
  return { items: items.slice(0, MOST_LISTED), count: items.length };
}
