import { detach } from '../core/chunks.ts';
import { type Codec, onClose } from '../core/codec.ts';
import { type Backlog, startLate, type Waiting } from '../core/start-late.ts';
import { PackedText } from '../gzip/packed-text.ts';
import type { MapRecord, TileColumnRecord } from '../map/schema/records.ts';
import { plainLinesOf, readTiles } from '../map/tiles/tile-reader.ts';
import { formatTiles } from '../map/tiles/tile-writer.ts';

/** A job that must see all of its input before it can write the first of its output. */
export interface TwoPass<I, O> {
  /** Once it is `done`, it is ended without the rest of the input. */
  survey: Codec<I, never> & { readonly done?: boolean };
  /** Called after the survey has ended. */
  edit(): Codec<I, O>;
}

/** Puts a chunk away, and returns how to get it back. */
export type Stash<T> = (chunk: T) => () => T;

/** How the survey gets its input: from a second copy, or by keeping the one that there is. */
type FirstPass<I> = { preview: () => Waiting<void> } | { stash: Stash<I> };

export function twoPassOver<I, O>(job: TwoPass<I, O>, first: FirstPass<I>): Codec<I, O> {
  function* start(): Waiting<Codec<I, O>> {
    if ('preview' in first) yield* first.preview();
    yield* job.survey.end();
    return job.edit();
  }
  const codec = startLate(start, 'stash' in first ? surveyed(job.survey, first.stash) : undefined);
  return onClose(codec, (reason) => job.survey.close?.(reason));
}

function surveyed<I>(survey: TwoPass<I, unknown>['survey'], stash: Stash<I>): Backlog<I> {
  const held: (() => I)[] = [];
  return {
    *add(chunk) {
      yield* survey.push(chunk);
      held.push(stash(chunk));
    },
    get enough() {
      return survey.done === true;
    },
    *drain() {
      for (const restore of held.splice(0)) yield restore();
    },
  };
}

/** Keeps tile columns compressed, at a few bytes a tile. */
export function stashRecord(record: MapRecord): () => MapRecord {
  return record.kind === 'tileColumn' ? stashColumn(record, (text) => new PackedText(text)) : keep(record);
}

/** Keeps tile columns as their text, at about 20 bytes a tile, which is several times quicker than compressing it. */
export function stashPlainly(record: MapRecord): () => MapRecord {
  return record.kind === 'tileColumn' ? stashColumn(record, detach) : keep(record);
}

// Functions of their own, so that what they return holds on to nothing but its arguments.
function keep<T>(value: T): () => T {
  return () => value;
}

function stashColumn(record: TileColumnRecord, pack: (text: string) => PackedText | string): () => MapRecord {
  const { kind, column, unknownAttributes, unknownChildren } = record;
  const rows = record.terrain.length;
  const plain = plainLinesOf(record);
  const text = plain ?? formatTiles(record);
  const tiles = pack(text);
  const place = record.source && { ...record.source, text: '' };
  const usual = plain !== undefined || record.source?.text === `\n<tilerow>${text}</tilerow>`;
  const spelling = usual ? undefined : pack(record.source?.text ?? '');
  return () => {
    const lines = tiles.toString();
    const source = place && { ...place, text: spelling?.toString() ?? `\n<tilerow>${lines}</tilerow>` };
    return { kind, column, ...readTiles(lines, rows), unknownAttributes, unknownChildren, source };
  };
}
