import { asText, textSlices } from '../core/chunks.ts';
import type { Codec } from '../core/codec.ts';
import { checkLimit, type Limits } from '../core/limits.ts';
import { TextBuffer } from '../text/text-buffer.ts';

/** Takes each chunk, and `undefined` at the end. Once it has seen the root tag, it returns the text to put first. */
export type RootFinder = (chunk: string | undefined) => string | undefined;

/** Holds text back until its root tag has been found. From then on, the text passes unread. */
export function holdProlog(limits: Limits, find: RootFinder): Codec<string, string> {
  let held: TextBuffer | undefined = new TextBuffer();

  function release(buffer: TextBuffer, prefix: string | undefined): Iterable<string> {
    if (prefix === undefined) {
      checkLimit(limits, 'maxRecordSize', buffer.length, { line: 1, column: 1 });
      return [];
    }
    held = undefined;
    return textSlices(prefix + buffer.take());
  }

  return {
    push(chunk) {
      if (!held) return [asText(chunk)];
      held.add(asText(chunk));
      return release(held, find(chunk));
    },
    end: () => (held ? release(held, find(undefined) ?? '') : []),
  };
}
