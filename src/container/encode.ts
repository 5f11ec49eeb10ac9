import { type Codec, chain, tap } from '../codec.ts';
import { type WarningOptions, WxxError } from '../error.ts';
import type { DeflateEngine } from '../gzip/engine.ts';
import { Gzip } from '../gzip/gzip.ts';
import type { Limits } from '../limits.ts';
import { eraOf, identify, rootAttributes, xmlVersionOf } from '../map/versions.ts';
import { utf16Encoder } from '../text/encoders.ts';
import { type Token, Tokenizer } from '../xml/tokenizer.ts';
import { declare } from './declare.ts';

/** Passes text on, and fails where it stops being a well-formed map of any version. */
export function checkWellFormed(limits: Limits, options: WarningOptions): Codec<string, string> {
  const tokenizer = new Tokenizer(limits);
  let rooted = false;

  function check(tokens: Iterable<Token>): void {
    for (const token of tokens) {
      if (rooted || token.type !== 'open') continue;
      rooted = true;
      const root = rootAttributes(token);
      if (!tokenizer.declared) tokenizer.version = xmlVersionOf(eraOf(root));
      try {
        identify(root, token, options);
      } catch (error) {
        // A map that `decode` rescued must be able to go back, whatever its version.
        if (!(error instanceof WxxError)) throw error;
        options.onWarning?.(`${error.reason}; the XML is written as it is.`);
      }
    }
  }

  return tap(
    (chunk) => check(tokenizer.push(chunk)),
    () => check(tokenizer.end()),
  );
}

/** XML text that is known to be sound, to the bytes of a `.wxx` file. */
export function wxxEncoder(engine: DeflateEngine, limits: Limits): Codec<string, Uint8Array> {
  return chain(declare('utf-16', limits), utf16Encoder(), new Gzip(engine));
}
