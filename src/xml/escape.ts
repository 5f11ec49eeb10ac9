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
  const safe = text
    .replaceAll(']]>', ']]]]><![CDATA[>')
    .replace(FRAGILE, (character) => `]]>${reference(character, text, version)}<![CDATA[`);
  return `<![CDATA[${safe}]]>`;
}
