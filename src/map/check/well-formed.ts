import { type Codec, tap } from '../../core/codec.ts';
import { type WarningOptions, WxxError } from '../../core/error.ts';
import type { Limits } from '../../core/limits.ts';
import { type Token, Tokenizer } from '../../xml/tokenizer.ts';
import { eraOf, identify, rootAttributes, xmlVersionOf } from '../schema/versions.ts';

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
