/** Which characters XML 1.0 and 1.1 allow, and where. */

export type XmlVersion = '1.0' | '1.1';

// Surrogates stand in for U+10000 to U+EFFFF: under the `u` flag, a long match overflows the stack.
const NAME_START =
  ':A-Z_a-z\\xc0-\\xd6\\xd8-\\xf6\\xf8-\\u02ff\\u0370-\\u037d\\u037f-\\u1fff\\u200c-\\u200d\\u2070-\\u218f' +
  '\\u2c00-\\u2fef\\u3001-\\udb7f\\udc00-\\udfff\\uf900-\\ufdcf\\ufdf0-\\ufffd';

export const NAME = `[${NAME_START}][\\u0300-\\u036f${NAME_START}.0-9\\xb7\\u203f\\u2040-]*`;

const WHOLE_NAME = /* @__PURE__ */ new RegExp(`^${NAME}$`);

export function isName(text: string): boolean {
  return WHOLE_NAME.test(text) && findForbidden(text, '1.0') < 0;
}

/** XML 1.1 also ends lines with U+0085 and U+2028. */
export const SPACE: Record<XmlVersion, string> = { '1.0': '[ \\t\\r\\n]', '1.1': '[ \\t\\r\\n\\x85\\u2028]' };

const LINE_ENDS: Record<XmlVersion, RegExp> = { '1.0': /\r\n?/g, '1.1': /\r[\n\x85]?|[\x85\u2028]/g };

export function normalizeLineEnds(text: string, version: XmlVersion): string {
  return text.replace(LINE_ENDS[version], '\n');
}

export function isBlank(text: string): boolean {
  return !/[^ \t\r\n]/.test(text);
}

/** Unlike `trim`, it keeps a no-break space. */
export function trimSpace(text: string): string {
  let end = text.length;
  while (end > 0 && ' \t\r\n'.includes(text.charAt(end - 1))) end--;
  return text.slice(Math.max(0, text.search(/[^ \t\r\n]/)), end);
}

const FORBIDDEN: Record<XmlVersion, RegExp> = {
  '1.0': /[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]/u,
  '1.1': /[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f\ud800-\udfff\ufffe\uffff]/u,
};

/** The index of the first character that may not be written as itself, or -1. */
export function findForbidden(text: string, version: XmlVersion): number {
  return text.search(FORBIDDEN[version]);
}

/** Whether a character reference may stand for this code point. */
export function isReferable(point: number, version: XmlVersion): boolean {
  if (point < 0x20) return version === '1.1' ? point > 0 : point === 9 || point === 10 || point === 13;
  return point < 0xd800 || (point >= 0xe000 && point <= 0xfffd) || (point >= 0x10000 && point <= 0x10ffff);
}
