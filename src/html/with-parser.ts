import type { Codec } from '../core/codec.ts';
import { startLate, waitFor } from '../core/start-late.ts';
import type { HtmlParser } from './rich-text.ts';

/** A codec that needs to read HTML. The parser is loaded with its first chunk. */
export function withHtmlParser<I, O>(create: (parse: HtmlParser) => Codec<I, O>): Codec<I, O> {
  return startLate(function* () {
    const { parseHtml } = yield* waitFor(import('./parse-html.ts'));
    return create(parseHtml);
  });
}
