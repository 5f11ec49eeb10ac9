import { type Position, WxxError } from '../core/error.ts';
import { quote } from '../core/wording.ts';
import { isBlank, type XmlVersion } from './characters.ts';

export interface XmlDeclaration {
  version: XmlVersion;
  /** As the file spells it. */
  encoding: string | undefined;
}

/** Longer than any real declaration. */
const DECLARATION_LENGTH = 1024;

const OPENING = /^<\?xml[\s?]/i;
const DECLARATION =
  /^<\?xml\s+version\s*=\s*(["'])(1\.[01])\1(?:\s+encoding\s*=\s*(["'])([a-z][\w.-]*)\3)?(?:\s+standalone\s*=\s*(["'])(?:yes|no)\5)?\s*\?>$/i;
const ENCODING = /(\sencoding\s*=\s*["'])([^"'<>]*)/i;
const VERSION = /(\sversion\s*=\s*(["']))[^"'<>]*(?=\2)/i;

export function opensDeclaration(text: string): boolean {
  return OPENING.test(text);
}

/** The declaration at the start of `head`, sound or not: '' if there is none, nothing if it is too soon to say. */
export function leadingDeclaration(head: string, ended: boolean): string | undefined {
  if (!opensDeclaration(head))
    return ended || !'<?xml'.startsWith(head.slice(0, 6).toLowerCase()) ? '' : undefined;
  const end = head.slice(0, DECLARATION_LENGTH).indexOf('>');
  if (end >= 0) return head.slice(0, end + 1);
  return ended || head.length >= DECLARATION_LENGTH ? head.slice(0, DECLARATION_LENGTH) : undefined;
}

export function parseDeclaration(source: string, position: Position): XmlDeclaration {
  const match = isBlank(source.replace(/[!-~]/g, '')) && DECLARATION.exec(source);
  if (match) return { version: match[2] as XmlVersion, encoding: match[4] };
  const reason = `The XML declaration ${quote(source)} is not a valid one of version 1.0 or 1.1`;
  throw new WxxError('INVALID_XML_HEADER', reason, position);
}

export function missingDeclaration(): WxxError {
  const reason = 'The text does not start with an XML declaration (<?xml …?>)';
  return new WxxError('MISSING_XML_HEADER', reason, { line: 1, column: 1 });
}

export function declaredEncoding(source: string): string | undefined {
  return ENCODING.exec(source)?.[2];
}

/** Changes the encoding and nothing else. It works on a damaged declaration too. */
export function withEncoding(source: string, encoding: string): string {
  const declared = declaredEncoding(source);
  if (declared?.toLowerCase() === encoding.toLowerCase()) return source;
  if (declared !== undefined) return source.replace(ENCODING, (_, start) => start + encoding);
  return source.replace(VERSION, (version, _, mark) => `${version}${mark} encoding=${mark}${encoding}`);
}

export function withVersion(source: string, version: XmlVersion): string {
  return source.replace(VERSION, (_, start) => start + version);
}

/** We read keywords in any case, but other parsers need lower case. */
export function withLowerCaseKeywords(source: string): string {
  return source.replace(/^<\?xml|\w+(?=\s*=)|["'](?:yes|no)["']/gi, (word) => word.toLowerCase());
}

/** A declaration as Worldographer spells it. */
export function spellDeclaration(version: XmlVersion, encoding: string): string {
  return `<?xml version='${version}' encoding='${encoding}'?>`;
}

export function checkEncodingName(encoding: string | undefined): void {
  if (encoding === undefined || /^[a-z][\w.-]*$/i.test(encoding)) return;
  throw new WxxError('INVALID_ARGUMENT', `${quote(encoding)} is not the name of an encoding`);
}
