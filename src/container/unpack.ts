import { asBytes, startsWith } from '../core/chunks.ts';
import { BREATH, type Codec, chain, type Output } from '../core/codec.ts';
import { WxxError, type WxxErrorCode } from '../core/error.ts';
import type { Limits } from '../core/limits.ts';
import { sniffBytes } from '../core/sniffer.ts';
import type { GzipReader, InflateEngine } from '../gzip/engine.ts';
import { GZIP_MAGIC } from '../gzip/framing.ts';
import { createGunzip } from '../gzip/gunzip.ts';
import { TextModeSigns } from './text-mode.ts';

const MOST_LAYERS = 4;

/** Faults that damaged compressed data causes downstream, before its checksum is reached. */
const SYMPTOMS: readonly WxxErrorCode[] = [
  'LONE_SURROGATE',
  'INVALID_UTF8',
  'MALFORMED_XML',
  'MALFORMED_TILE',
  'INVALID_XML_HEADER',
  'MALFORMED_TERRAIN_TABLE',
];

/** Removes as many layers of gzip as there are, perhaps none, and gives the rest to `content`. */
export function unpack<O>(
  engine: InflateEngine,
  limits: Limits,
  content: Codec<Uint8Array, O>,
  layers = 0,
): Codec<Uint8Array, O> {
  return sniffBytes((head, ended) => {
    if (head.length < GZIP_MAGIC.length && !ended) return undefined;
    if (head.length === 0 || !startsWith(head, GZIP_MAGIC.slice(0, head.length))) return content;
    if (layers === MOST_LAYERS) {
      throw new WxxError('NOT_A_MAP', `The input is gzipped more than ${MOST_LAYERS} times`, { offset: 0 });
    }
    return causeFirst(createGunzip(engine, limits), unpack(engine, limits, content, layers + 1));
  });
}

/** After a symptom, reads on to the checksum, so that damage is reported as damage and not as bad XML. */
function causeFirst<O>(gunzip: GzipReader, content: Codec<Uint8Array, O>): Codec<Uint8Array, O> {
  let symptom: WxxError | undefined;
  const whole = chain<Uint8Array, Uint8Array, O>(gunzip, {
    *push(chunk) {
      try {
        if (!symptom) yield* content.push(chunk);
      } catch (error) {
        if (!(error instanceof WxxError && SYMPTOMS.includes(error.code))) throw error;
        symptom = error;
      }
      // The content may have no output for a long time, and pako never pauses.
      yield BREATH;
    },
    end: () => (symptom ? [] : content.end()),
    close: (reason) => content.close?.(reason),
  });
  const signs = new TextModeSigns();
  function* explained(step: () => Output<O>): Output<O> {
    try {
      yield* step();
    } catch (error) {
      throw gunzip.verified ? error : signs.explain(error);
    }
    if (symptom && gunzip.verified) throw symptom;
  }
  return {
    ...whole,
    push(chunk) {
      signs.see(asBytes(chunk));
      return explained(() => whole.push(chunk));
    },
    end: () => explained(() => whole.end()),
  };
}
