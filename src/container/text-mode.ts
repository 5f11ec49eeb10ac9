import { withAdvice } from '../core/advice.ts';
import { asBytes, concatBytes, NO_BYTES } from '../core/chunks.ts';
import type { Codec } from '../core/codec.ts';
import { WxxError } from '../core/error.ts';

const [LINE_FEED, RETURN] = [10, 13];

/** Notices whether a transfer in text mode has put a carriage return before every line feed. */
export class TextModeSigns {
  #pairs = 0;
  #ruledOut = false;
  #last = 0;

  /** False after a line feed without a carriage return, which sound gzip data has within a few hundred bytes. */
  get possible(): boolean {
    return !this.#ruledOut;
  }

  get likely(): boolean {
    return this.possible && this.#pairs > 1;
  }

  see(bytes: Uint8Array): void {
    for (
      let at = this.#ruledOut ? -1 : bytes.indexOf(LINE_FEED);
      at >= 0 && !this.#ruledOut;
      at = bytes.indexOf(LINE_FEED, at + 1)
    ) {
      this.#ruledOut = (bytes[at - 1] ?? this.#last) !== RETURN;
      this.#pairs++;
    }
    this.#last = bytes[bytes.length - 1] ?? this.#last;
  }

  /** Names this cause in an error of the gzip layer. */
  explain(error: unknown): unknown {
    if (!this.likely || !(error instanceof WxxError) || !/GZIP|BAD_|JUNK|TRUNCATED/.test(error.code))
      return error;
    const reason = withAdvice(
      'The file is damaged: a transfer in text mode (FTP, or git with autocrlf) has changed its line ends',
      '. "wxx repair" undoes that',
    );
    return new WxxError(error.code, reason, error.position);
  }
}

/** Removes the carriage return that a transfer in text mode put before each line feed. */
export function undoTextMode(): Codec<Uint8Array, Uint8Array> {
  let carry = NO_BYTES;
  return {
    push(chunk) {
      const bytes = concatBytes([carry, asBytes(chunk)]);
      const length = bytes.length - Number(bytes.at(-1) === RETURN);
      carry = bytes.slice(length);
      return [bytes.subarray(0, length).filter((byte, at) => byte !== RETURN || bytes[at + 1] !== LINE_FEED)];
    },
    end: () => [carry],
  };
}
