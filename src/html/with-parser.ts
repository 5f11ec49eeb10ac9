import { type Codec, lazily } from '../core/codec.ts';
import type { HtmlParser } from './rich-text.ts';

/** A codec that needs to read HTML. The parser is loaded with its first chunk. */
export function withHtmlParser<I, O>(create: (parse: HtmlParser) => Codec<I, O>): Codec<I, O> {
  return lazily(async () => create((await import('./parse-html.ts')).parseHtml));
}
