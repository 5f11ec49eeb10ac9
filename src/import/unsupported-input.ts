/** Recognises files that `import` cannot read, such as a workbook or a JPEG, so that the error can say what they are. */

import { asMessage, type Message, withAdvice } from '../core/advice.ts';
import { detectEncoding } from '../text/encodings.ts';

/** How many bytes from the start of a file are used to tell its format and its encoding. */
export const SAMPLE_LENGTH = 4096;

const NEEDS_PNG = 'a height map must be a PNG';

/** The first bytes of each format, and the words that complete "The input is". */
const SIGNATURES: readonly (readonly [RegExp, string | Message])[] = [
  [/^(PK\x03\x04|\xd0\xcf\x11\xe0)/, 'a workbook or an archive; save the sheet as CSV'],
  [/^\x1f\x8b/, withAdvice('compressed, as a map is, and not a table', '; a map to change goes in --onto')],
  [/^\x89PNG/, 'a PNG picture, and not a table'],
  [/^BM.{4}\0{4}/s, `a BMP picture; ${NEEDS_PNG}`],
  [/^\xff\xd8\xff/, `a JPEG picture; ${NEEDS_PNG}`],
  [/^GIF8/, `a GIF picture; ${NEEDS_PNG}`],
  [/^(II[*+]\0|MM\0[*+])/, `a TIFF picture; ${NEEDS_PNG}`],
  [/^P[2356]\s+(#|\d+\s)/, `a PGM or PPM picture; ${NEEDS_PNG}`],
  [/^ncols\s+\d/i, `an ASCII grid of heights; ${NEEDS_PNG}`],
  [/^(RIFF|%PDF|v\/1\x01)/, `a picture or a document; ${NEEDS_PNG}`],
];

/**
 * A file of raw heights has no signature. Read as text, it has many control characters, or else no line break and
 * almost no delimiter.
 */
function isBinary(sample: Uint8Array): boolean {
  const { encoding, bom } = detectEncoding(sample);
  if (bom) return false;
  // `TextDecoder` lacks UTF-32. Decoding it as UTF-16 and dropping the zeros is close enough for counting.
  const text = encoding.startsWith('utf-32')
    ? new TextDecoder(encoding.replace('32', '16')).decode(sample).replaceAll('\0', '')
    : new TextDecoder(encoding).decode(sample);
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  const controls = count(/[\0-\x08\x0e-\x1f]/g);
  const isFullOfControls = controls >= 4 && controls > text.length / 20;
  const hasNoRows =
    sample.length === SAMPLE_LENGTH && !/[\r\n]/.test(text) && count(/[,;\t]/g) <= text.length / 100;
  return isFullOfControls || hasNoRows;
}

/** Returns the words that complete "The input is", or `undefined` if the input may be a table. */
export function describeUnsupported(head: Uint8Array): Message | undefined {
  const sample = head.subarray(0, SAMPLE_LENGTH);
  const start = String.fromCharCode(...sample.subarray(0, 24));
  const known = SIGNATURES.find(([signature]) => signature.test(start));
  if (known) return asMessage(known[1]);
  return isBinary(sample)
    ? asMessage(`not text, and may be raw heights, as in a .raw or .r16 file; ${NEEDS_PNG}`)
    : undefined;
}
