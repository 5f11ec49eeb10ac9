import { quote } from '../core/wording.ts';
import { NAME, SPACE, type XmlVersion } from './characters.ts';
import { decodeValue, type Fail } from './references.ts';

export interface Attribute {
  name: string;
  value: string;
  /** As written, with the space before it. */
  source: string;
}

export interface StartTag {
  name: string;
  attributes: Attribute[];
  /** What follows the attributes, such as ` />`. */
  tail: string;
}

interface Grammar {
  name: RegExp;
  attribute: RegExp;
  tail: RegExp;
  space: RegExp;
  endTag: RegExp;
}

const grammars: Partial<Record<XmlVersion, Grammar>> = {};

function grammarOf(version: XmlVersion): Grammar {
  const space = SPACE[version];
  grammars[version] ??= {
    name: new RegExp(NAME, 'y'),
    attribute: new RegExp(`${space}+(${NAME})${space}*=${space}*(?:"([^"]*)"|'([^']*)')`, 'y'),
    tail: new RegExp(`${space}*/?>$`, 'y'),
    space: new RegExp(`${space}*`, 'y'),
    endTag: new RegExp(`</(${NAME})${space}*>$`, 'y'),
  };
  return grammars[version];
}

function matchAt(pattern: RegExp, source: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(source);
}

/** Stops after `most` attributes, and gives nothing. */
export function parseStartTag(
  source: string,
  version: XmlVersion,
  most: number,
  fail: Fail,
): StartTag | undefined {
  const grammar = grammarOf(version);
  const name =
    matchAt(grammar.name, source, 1)?.[0] ?? fail('a "<" that starts no tag must be written &lt;', 0);
  const attributes: Attribute[] = [];
  let seen: Set<string> | undefined;
  let at = 1 + name.length;
  for (
    let match = matchAt(grammar.attribute, source, at);
    match;
    match = matchAt(grammar.attribute, source, at)
  ) {
    const attribute = match[1] as string;
    seen ??= new Set();
    if (seen.has(attribute))
      fail(`the attribute ${quote(attribute)} is repeated`, at + match[0].indexOf(attribute));
    if (seen.add(attribute).size > most) return undefined;
    at += match[0].length;
    const raw = match[2] ?? (match[3] as string);
    const value = /[<&\t\n\r\x85\u2028]/.test(raw)
      ? decodeAttribute(raw, at - 1 - raw.length, version, fail)
      : raw;
    attributes.push({ name: attribute, value, source: match[0] });
  }
  const tail = matchAt(grammar.tail, source, at)?.[0];
  if (tail !== undefined) return { name, attributes, tail };
  at += matchAt(grammar.space, source, at)?.[0].length ?? 0;
  const found = quote(source.slice(at, at + 20));
  return fail(`the tag ${quote(name)} needs ">", or a space and name="value", where it has ${found}`, at);
}

function decodeAttribute(raw: string, start: number, version: XmlVersion, fail: Fail): string {
  const angle = raw.indexOf('<');
  if (angle >= 0) fail('an attribute holds "<", so it lacks its closing quote or needs &lt;', start + angle);
  return decodeValue(raw, version, true, (reason, index) => fail(reason, start + index));
}

export function parseEndTag(source: string, version: XmlVersion, fail: Fail): string {
  return matchAt(grammarOf(version).endTag, source, 0)?.[1] ?? fail(`${quote(source)} is not an end tag`, 0);
}

export function attributeOf(tag: StartTag, name: string): string | undefined {
  return tag.attributes.find((attribute) => attribute.name === name)?.value;
}
