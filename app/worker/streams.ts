/** The two ends of every pipeline: from a file or a list to a stream, and from a stream to a value. */
import type { Bytes, Excerpt, MapFile } from '../messages.ts';
import { countOpened, countRead } from './replies.ts';

const CHUNK_SIZE = 1 << 15;
const MAX_LISTED = 300;

export function streamOf<Item>(items: Iterable<Item>): ReadableStream<Item> {
  const iterator = items[Symbol.iterator]();
  return new ReadableStream({
    pull(controller) {
      const { done, value } = iterator.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
}

/** A file's bytes. Reading them advances the job's progress. */
export function bytesOf({ bytes }: MapFile): ReadableStream<Uint8Array> {
  function* chunks(): Generator<Uint8Array> {
    for (let offset = 0; offset < bytes.length; offset += CHUNK_SIZE) {
      const chunk = bytes.slice(offset, offset + CHUNK_SIZE);
      countRead(chunk.length);
      yield chunk;
    }
  }
  countOpened(bytes.length);
  return streamOf(chunks());
}

export function forEachChunk<Chunk>(
  stream: ReadableStream<Chunk>,
  use: (chunk: Chunk) => unknown,
): Promise<void> {
  return stream.pipeTo(new WritableStream({ write: (chunk) => void use(chunk) }));
}

export async function collect<Chunk>(stream: ReadableStream<Chunk>): Promise<Chunk[]> {
  const chunks: Chunk[] = [];
  await forEachChunk(stream, (chunk) => chunks.push(chunk));
  return chunks;
}

/** All of a stream as one file, with its text in UTF-8. */
export async function fileOf(stream: ReadableStream<string | Uint8Array>): Promise<Bytes> {
  const encoder = new TextEncoder();
  const parts: Uint8Array[] = [];
  await forEachChunk(stream, (chunk) =>
    parts.push(typeof chunk === 'string' ? encoder.encode(chunk) : chunk),
  );
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

export function excerptOf<Item>(items: Item[], max = MAX_LISTED): Excerpt<Item> {
  return { items: items.slice(0, max), count: items.length };
}
