import { WxxError } from '../core/error.ts';
import { quote } from '../core/wording.ts';

export interface TableOptions {
  /**
   * The code page of a table, such as `windows-1251` or `shift_jis`. It is ignored if the table has a byte-order mark.
   * @default UTF-8 or UTF-16, or else windows-1252 with a warning
   */
  encoding?: string;
}

/** Names that Windows and other programs use, and that `TextDecoder` does not know. */
const ENCODING_ALIASES = new Map([
  ['cp874', 'windows-874'],
  ['cp932', 'shift_jis'],
  ['cp936', 'gbk'],
  ['cp949', 'euc-kr'],
  ['cp950', 'big5'],
  ['cp65001', 'utf-8'],
  ['latin-1', 'latin1'],
  ['macroman', 'macintosh'],
  ['mac-roman', 'macintosh'],
]);

/** The standard name of an encoding. A bare number is that of a Windows code page. */
export function resolveEncoding(name: string): string {
  const label = String(name)
    .trim()
    .toLowerCase()
    .replace(/^(?=\d+$)/, 'cp');
  try {
    return new TextDecoder(ENCODING_ALIASES.get(label) ?? label).encoding;
  } catch {
    throw new WxxError(
      'INVALID_ARGUMENT',
      `The encoding ${quote(name)} is not known; give one such as windows-1250, windows-1251, shift_jis, gbk or macintosh`,
    );
  }
}
