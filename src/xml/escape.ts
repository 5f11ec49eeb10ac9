import { WxxError } from '../core/error.ts';
import { codePointName, quote } from '../core/wording.ts';
import { isReferable, type XmlVersion } from './characters.ts';

const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&apos;',
};

/** Characters that a parser would refuse or change, were they written as themselves. */
const FRAGILE = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\ud800-\udfff\ufffe\uffff]/gu;
const IN_VALUE = /[&<>"'\x00-\x1f\x7f-\x9f\u2028\ud800-\udfff\ufffe\uffff]/gu;
const IN_LINES = /[&<>"'\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\ud800-\udfff\ufffe\uffff]/gu;

function reference(character: string, text: string, version: XmlVersion): string {
  const unit = character.charCodeAt(0);
  if (isReferable(unit, version)) return ENTITIES[character] ?? `&#${unit};`;
  throw new WxxError(
    'INVALID_VALUE',
    `XML ${version} cannot hold the ${codePointName(unit)} in ${quote(text)}`,
  );
}

/** Escapes an attribute value or a label. */
export function escapeValue(text: string, version: XmlVersion): string {
  return text.replace(IN_VALUE, (character) => reference(character, text, version));
}

/** Escapes text whose tabs and line feeds are structure. */
export function escapeLines(text: string, version: XmlVersion): string {
  return text.replace(IN_LINES, (character) => reference(character, text, version));
}

/** Steps out of the section for whatever CDATA cannot hold. */
export function cdata(text: string, version: XmlVersion): string {
  const escaped = text.replace(FRAGILE, (character) => `\0${reference(character, text, version)}\0`);
  const parts = escaped.split('\0').map((part, index) => (index % 2 === 1 ? part : sections(part, version)));
  return parts.join('');
}

function sections(text: string, version: XmlVersion): string {
  const parts = text.split(']]>');
  return parts
    .map((part, index) =>
      endSafely(`<![CDATA[${index > 0 ? '>' : ''}${part}${index < parts.length - 1 ? ']]' : ''}]]>`, version),
    )
    .join('');
}

/** In XML 1.1, Java misses the end of a CDATA section whose text ends in an odd number of `]`. */
export function hidesItsEnd(section: string, version: XmlVersion): boolean {
  let brackets = 0;
  while (section[section.length - 4 - brackets] === ']') brackets++;
  return version === '1.1' && brackets % 2 === 1;
}

/**
 * The same CDATA section, with such a bracket moved out of it. As a reference it never starts a `]]>`, and the
 * empty section after it keeps a following line break out of the text.
 */
export function endSafely(section: string, version: XmlVersion): string {
  return hidesItsEnd(section, version) ? `${section.slice(0, -4)}]]>&#93;<![CDATA[]]>` : section;
}
