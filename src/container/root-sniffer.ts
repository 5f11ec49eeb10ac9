import { asText, textSlices } from '../chunks.ts';
import { type Codec, recovering } from '../codec.ts';
import { WxxError } from '../error.ts';
import { checkLimit, type Limits } from '../limits.ts';
import { TextBuffer } from '../text/text-buffer.ts';
import { type OpenToken, Tokenizer } from '../xml/tokenizer.ts';

/**
 * Holds text back until its root tag, or the fault before it, has been read. The text then passes
 * unread, after whatever `onRoot` returns.
 */
export function sniffRoot(
  limits: Limits,
  onRoot: (root: OpenToken | WxxError) => string,
): Codec<string, string> {
  const tokenizer = recovering<string, { type: string } | WxxError>(new Tokenizer(limits), (error) => [
    error,
  ]);
  let held: TextBuffer | undefined = new TextBuffer();

  function release(buffer: TextBuffer, tokens: Iterable<unknown>): Iterable<string> {
    for (const token of tokens as Iterable<OpenToken | WxxError>) {
      if (!(token instanceof WxxError) && token.type !== 'open') continue;
      held = undefined;
      return textSlices(onRoot(token) + buffer.take());
    }
    checkLimit(limits, 'maxRecordSize', buffer.length, { line: 1, column: 1 });
    return [];
  }

  return {
    push(chunk) {
      if (!held) return [asText(chunk)];
      held.add(asText(chunk));
      return release(held, tokenizer.push(chunk));
    },
    end: () => (held ? release(held, tokenizer.end()) : []),
  };
}
