import { type Codec, chain } from '../src/core/codec.ts';
import { evenChunks } from '../src/text/text-buffer.ts';
import { Stage } from '../streams/plumbing/stage.ts';

export interface ListingStyle<T> {
  see(item: T): void;
  line(item: T): string;
  /** Ends the text form. */
  summary?(): string;
  json?(item: T): unknown;
  /** The key of the list in the JSON form, and the values that follow it. Without them, the JSON is the list. */
  key?: string;
  totals?(): object;
}

/** Prints items as they come, as lines or as one JSON object, since a ruined map can have millions. */
export function listing<T>(json: boolean | undefined, style: ListingStyle<T>): Stage<T, string> {
  let count = 0;
  const opening = style.key ? `{"${style.key}":[` : '[';
  const printer: Codec<T, string> = {
    push(item) {
      style.see(item);
      return [
        json
          ? `${count++ === 0 ? opening : ','}\n${JSON.stringify(style.json?.(item) ?? item)}`
          : `${style.line(item)}\n`,
      ];
    },
    end() {
      if (!json) return style.summary ? [`${style.summary()}\n`] : [];
      return [
        `${count === 0 ? opening : '\n'}]${style.totals ? `,${JSON.stringify(style.totals()).slice(1)}` : ''}\n`,
      ];
    },
  };
  return new Stage(chain(printer, evenChunks()));
}
