import { asMessage, type Message, prefixed, withAdvice } from '../core/advice.ts';
import { asBytes, slices, TEXT_CHUNK } from '../core/chunks.ts';
import { type Codec, chain, eachChunk } from '../core/codec.ts';
import { type WarningOptions, WxxError, warnWithAdvice } from '../core/error.ts';
import { type Chooser, sniffBytes } from '../core/sniffer.ts';
import { detectEncoding } from '../text/encodings.ts';
import { codePageDecoder, utf8Decoder } from '../text/narrow-decoders.ts';
import { utf16Decoder, utf32Decoder } from '../text/wide-decoders.ts';
import { normalizeLineEnds } from '../xml/characters.ts';
import { resolveEncoding, type TableOptions } from './table-options.ts';
import { describeUnsupported, SAMPLE_LENGTH } from './unsupported-input.ts';

/** Completes a message about a wrong encoding with what to do about it. `lead` joins the two parts. */
type AddRemedy = (problem: string, lead: string) => Message;

const adviseFlag: AddRemedy = (problem, lead) =>
  withAdvice(problem, `${lead}name its code page with --encoding (encoding), or save it as CSV UTF-8`);
const adviseSaving: AddRemedy = (problem, lead) => asMessage(`${problem}${lead}save it as CSV UTF-8`);
const adviseSavingAgain: AddRemedy = (problem, lead) =>
  asMessage(`${problem}${lead}save it again as CSV UTF-8`);

/** Decodes UTF-8, and throws at the first invalid byte. */
function strictUtf8(bomLength: number, addRemedy: AddRemedy): Codec<Uint8Array, string> {
  return utf8Decoder(bomLength, ({ position }) => {
    throw new WxxError('INVALID_UTF8', addRemedy('The table is not valid UTF-8', '; '), position);
  });
}

/**
 * Whether a sample is UTF-8, perhaps with a few invalid bytes. Such bytes should be reported as an error: falling back
 * to a code page would garble all the valid letters.
 */
function isMostlyUtf8(sample: Uint8Array, ended: boolean): boolean {
  const text = new TextDecoder().decode(sample, { stream: !ended });
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  const isValid = new TextEncoder().encode(text).every((byte, at) => byte === sample[at]);
  return isValid || count(/[^\0-\x7f\ufffd]/g) > 2 * count(/\ufffd/g);
}

/** Passes ASCII through. At the first other byte, it chooses UTF-8 or windows-1252 for the rest of the text. */
function utf8OrWindows1252(options: WarningOptions, addRemedy: AddRemedy): Codec<Uint8Array, string> {
  const ascii = new TextDecoder();
  let rest: Codec<Uint8Array, string> | undefined;
  const choose: Chooser<Uint8Array, string> = (head, ended) => {
    if (head.length < SAMPLE_LENGTH && !ended) return undefined;
    if (isMostlyUtf8(head, ended)) return strictUtf8(0, addRemedy);
    warnWithAdvice(
      options,
      addRemedy('The table is not UTF-8, so it was read as windows-1252', '. If its letters look wrong, '),
    );
    return codePageDecoder('windows-1252');
  };
  return {
    *push(chunk) {
      const bytes = asBytes(chunk);
      for (const slice of slices(bytes, TEXT_CHUNK)) {
        const text = rest ? undefined : ascii.decode(slice);
        if (text?.length === slice.length && !/[^\0-\x7f]/.test(text)) {
          yield text;
        } else {
          rest ??= sniffBytes(choose);
          yield* rest.push(slice);
        }
      }
    },
    end: () => rest?.end() ?? [],
  };
}

/** Turns CR LF and CR into LF, even where a chunk ends between the CR and the LF. */
function lineFeedsOnly(): Codec<string, string> {
  let afterReturn = false;
  return eachChunk((chunk) => {
    const text = afterReturn && chunk.startsWith('\n') ? chunk.slice(1) : chunk;
    if (chunk !== '') afterReturn = chunk.endsWith('\r');
    return [text.includes('\r') ? normalizeLineEnds(text, '1.0') : text];
  });
}

/**
 * Decodes a text file in any encoding that a spreadsheet saves, and normalises its line ends. `hasEncodingFlag` says
 * that the calling command has `--encoding`, so that messages may advise it.
 */
export function tableText(
  options: TableOptions & WarningOptions,
  { hasEncodingFlag = false } = {},
): Codec<Uint8Array, string> {
  const addRemedy = hasEncodingFlag ? adviseFlag : adviseSaving;
  const named = options.encoding === undefined ? undefined : resolveEncoding(options.encoding);
  const decoder = sniffBytes<string>((head, ended) => {
    if (head.length < SAMPLE_LENGTH && !ended) return undefined;
    const unsupported = describeUnsupported(head);
    if (unsupported)
      throw new WxxError('INVALID_TABLE', prefixed('The input is ', unsupported), { offset: 0 });
    const { encoding, bom } = detectEncoding(head);
    if (named && !bom) return codePageDecoder(named);
    if (named && named !== encoding)
      options.onWarning?.(`The table is marked as ${encoding}, so it was read as that, and not as ${named}.`);
    if (encoding === 'utf-8')
      return bom ? strictUtf8(3, adviseSavingAgain) : utf8OrWindows1252(options, addRemedy);
    return (encoding.startsWith('utf-16') ? utf16Decoder : utf32Decoder)({
      byteOrder: encoding.endsWith('le') ? 'little-endian' : 'big-endian',
    });
  });
  return chain(decoder, lineFeedsOnly());
}
