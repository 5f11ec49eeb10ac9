import { withAdvice } from '../../core/advice.ts';
import { type Codec, tap } from '../../core/codec.ts';
import { describePosition, type WarningOptions, WxxError, warnWithAdvice } from '../../core/error.ts';
import type { Limits } from '../../core/limits.ts';
import { hidesItsEnd } from '../../xml/escape.ts';
import type { Token } from '../../xml/tokenizer.ts';
import { type PlainToken, RecordFeeder } from '../read/record-feeder.ts';
import { eraOf, identify, rootAttributes, xmlVersionOf } from '../schema/versions.ts';
import { HIDDEN_END } from './spelling.ts';

/** Passes text on, and fails where it stops being a well-formed map of any version. */
export function checkWellFormed(limits: Limits, options: WarningOptions): Codec<string, string> {
  const feeder = new RecordFeeder(limits, { between: () => true, formOnly: true });
  const { tokenizer } = feeder;
  let rooted = false;
  function check(tokens: Iterable<Token | PlainToken>): void {
    for (const token of tokens) {
      if (token.type === 'cdata' && hidesItsEnd(token.source, tokenizer.version)) {
        warnWithAdvice(
          options,
          withAdvice(`${HIDDEN_END} (${describePosition(token)})`, '. "wxx repair" respells it'),
        );
      }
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
    (chunk) => check(feeder.push(chunk)),
    () => check(feeder.end()),
  );
}
