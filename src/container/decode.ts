import { type Codec, chain, identity } from '../core/codec.ts';
import { WxxError } from '../core/error.ts';
import { type LimitOptions, limitsOf } from '../core/limits.ts';
import { sniffBytes } from '../core/sniffer.ts';
import type { InflateEngine } from '../gzip/engine.ts';
import { createGunzip } from '../gzip/gunzip.ts';
import { detectEncoding, SNIFF_LENGTH } from '../text/encodings.ts';
import { missingBom, utf16Decoder } from '../text/wide-decoders.ts';
import { xmlHeader } from '../xml/header.ts';
import { anyText, byTextKind, type SurrogateOptions } from './any-text.ts';
import { declare } from './declare.ts';
import { unpack } from './unpack.ts';

export interface DecodeOptions extends LimitOptions, SurrogateOptions {
  /** Accept only Worldographer's own container: one gzip layer, big-endian UTF-16, a BOM and a declaration. */
  strict?: boolean;
  /** The encoding to name in the declaration. By default the declaration is left as it is. */
  encoding?: string;
  /** Leave the start of the text as it is, with no declaration added or moved, so that its lines are the file's. */
  verbatim?: boolean;
}

export function bigEndianUtf16({ loneSurrogates }: SurrogateOptions = {}): Codec<Uint8Array, string> {
  return sniffBytes((head, ended) => {
    if (head.length < SNIFF_LENGTH && !ended) return undefined;
    const { encoding, bom } = detectEncoding(head);
    if (!bom) throw missingBom();
    if (encoding === 'utf-16be') return utf16Decoder({ loneSurrogates });
    const reason = `The text is ${encoding.toUpperCase()}, not big-endian UTF-16`;
    throw new WxxError('NOT_BIG_ENDIAN_UTF16', reason, { offset: 0 });
  });
}

/** Bytes to XML text. It reads no further than the declaration, so any version and any damage passes. */
export function wxxDecoder(engine: InflateEngine, options: DecodeOptions): Codec<Uint8Array, string> {
  const limits = limitsOf(options);
  if (options.strict)
    return chain(createGunzip(engine, limits), bigEndianUtf16(options), xmlHeader(options.encoding));
  const declared = options.verbatim ? identity<string>() : declare(options.encoding, limits);
  return unpack(
    engine,
    limits,
    chain(
      anyText(limits, options),
      byTextKind(() => declared),
    ),
  );
}
