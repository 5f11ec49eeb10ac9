import { type Message, prefixed, withAdvice } from '../core/advice.ts';
import { WxxError } from '../core/error.ts';
import { quote } from '../core/wording.ts';

/** Enough of a file, in bytes or in characters, to tell what it is. */
export const SIGNATURE_LENGTH = 24;

/**
 * gzip's first bytes, 1F 8B 08 00, after a program has read them as text and written them again. 8B has become another
 * character, in UTF-8, a code page or UTF-16. A code page of two-byte characters may have swallowed the 08 with it.
 */
const GZIP_AS_TEXT = /^(\xef\xbb\xbf)?\x1f[^\x8b].{0,4}(\x08|\0\0)|^\xff\xfe\x1f|^\xfe\xff\0\x1f/s;

const BINARY: readonly (readonly [RegExp, string | Message])[] = [
  [
    GZIP_AS_TEXT,
    withAdvice(
      `a map that PowerShell's "|" or ">", or a text editor, has saved as text, which destroys its compressed data; go back to the original, or to a backup`,
      '. In PowerShell, give wxx the name of the file, and write with -o',
    ),
  ],
  [/^PK[\x03\x05\x07]/, 'a zip archive, not a map; unpack it first'],
  [/^(7z\xbc\xaf|Rar!|\xfd7zXZ|BZh\d|\x28\xb5\x2f\xfd)/, 'an archive that is not gzip; unpack it first'],
  [/^\x89PNG/, 'a PNG image, not a map'],
  [/^\xff\xd8\xff/, 'a JPEG image, not a map'],
  [/^GIF8/, 'a GIF image, not a map'],
  [/^RIFF[\s\S]{4}WEBP/, 'a WebP image, not a map'],
  [/^BM[\s\S]{4}\x00{4}/, 'a BMP image, not a map'],
  [/^(II\*\x00|MM\x00\*)/, 'a TIFF image, not a map'],
  [/^%PDF/, 'a PDF document, not a map'],
  [/^\x00{8}/, 'zero bytes where a map should start, as a failed save or copy leaves'],
];

const TEXT: readonly (readonly [RegExp, string | Message])[] = [
  [
    /^<(!doctype\s+html|html|head|body)\b/i,
    'an HTML page, not a map; a download may have saved the page instead',
  ],
  [/^<svg\b/, 'an SVG image, not a map'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer, not a map; run "git lfs pull" to fetch the map'],
  [/^\{/, withAdvice('JSON, not XML', '; "wxx convert" reads a map in JSON')],
];

function notAMap(what: string | Message): WxxError {
  return new WxxError('NOT_A_MAP', prefixed('The input is ', what), { offset: 0 });
}

export function refuseForeignBytes(head: Uint8Array): void {
  const start = String.fromCharCode(...head.subarray(0, SIGNATURE_LENGTH));
  const found = BINARY.find(([signature]) => signature.test(start));
  if (found) throw notAMap(found[1]);
}

/** `start` is the text from its first character that is not a space. */
export function refuseForeignText(start: string): void {
  const found = TEXT.find(([signature]) => signature.test(start));
  if (found) throw notAMap(found[1]);
  if (!start.startsWith('<'))
    throw notAMap(`not a map in any format that we read: it starts with ${quote(start.slice(0, 20))}`);
}
