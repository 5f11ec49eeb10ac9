import type { Codec, Output, Pause } from '../core/codec.ts';
import { PackedText } from '../gzip/packed-text.ts';
import type { MapRecord } from '../map/schema/records.ts';
import { readTiles } from '../map/tiles/tile-reader.ts';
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

/** Runs both passes over an input that comes only once, by keeping it. */
export function holding<I, O>(job: TwoPass<I, O>, stash: Stash<I>): Codec<I, O> {
  const held: (() => I)[] = [];
  let editor: Codec<I, O> | undefined;
  function* begin(): Generator<O | Pause, Codec<I, O>> {
    yield* job.survey.end();
    editor = job.edit();
    for (const restore of held.splice(0)) yield* editor.push(restore());
    return editor;
  }
  function* hold(chunk: I): Output<O> {
    yield* job.survey.push(chunk);
    held.push(stash(chunk));
    if (job.survey.done) yield* begin();
  }
  return {
    push: (chunk) => (editor ? editor.push(chunk) : hold(chunk)),
    *end() {
      yield* (editor ?? (yield* begin())).end();
    },
    close(reason) {
      job.survey.close?.(reason);
      editor?.close?.(reason);
    },
  };
}

/** Keeps tile columns compressed, at a few bytes a tile. */
export function stashRecord(record: MapRecord): () => MapRecord {
  return record.kind === 'tileColumn' ? stashColumn(record) : keep(record);
}

// Functions of their own, so that what they return holds on to nothing but its arguments.
function keep<T>(value: T): () => T {
  return () => value;
}

function stashColumn(record: Extract<MapRecord, { kind: 'tileColumn' }>): () => MapRecord {
  const { kind, column, unknownAttributes, unknownChildren } = record;
  const rows = record.terrain.length;
  const text = formatTiles(record);
  const tiles = new PackedText(text);
  const place = record.source && { ...record.source, text: '' };
  const usual = record.source?.text === `\n<tilerow>${text}</tilerow>`;
  const spelling = usual ? undefined : new PackedText(record.source?.text ?? '');
  return () => {
    const lines = tiles.toString();
    const source = place && { ...place, text: spelling?.toString() ?? `\n<tilerow>${lines}</tilerow>` };
    return { kind, column, ...readTiles(lines, rows), unknownAttributes, unknownChildren, source };
  };
}
