import { decodeHTMLAttribute } from 'entities/decode';
import type { Attributes } from './css.ts';

/** A set from names with spaces between them. */
export const nameSet = (names: string): Set<string> => new Set(names.split(' '));

/** The elements that have no content and no end tag. */
export const VOID_ELEMENTS = nameSet('area base br col embed hr img input link meta param source track wbr');

export interface Tag {
  /** In lower case, as the names of the attributes are. */
  name: string;
  isEnd: boolean;
  /** The values are as they are written, without their quotes. */
  attributes: [name: string, value: string][];
}

const OPENING = /^<(\/?)([^\s/>!?][^\s/>]*)/;
const ATTRIBUTE_OR_END = />|([^\s=/>]+)(?:\s*=\s*(?:"([^"]*)"?|'([^']*)'?|([^\s>]*)))?/g;

/** Reads the tag that some markup starts with. A comment is none. */
export function readTag(markup: string): Tag | undefined {
  const [opening, slash, name] = OPENING.exec(markup) ?? [];
  if (!opening || !name) return undefined;
  const tag: Tag = { name: name.toLowerCase(), isEnd: slash === '/', attributes: [] };
  if (markup[opening.length] === '>') return tag;
  for (const [, attribute, doubleQuoted, singleQuoted, bare] of markup
    .slice(opening.length)
    .matchAll(ATTRIBUTE_OR_END)) {
    if (attribute === undefined) break;
    tag.attributes.push([attribute.toLowerCase(), doubleQuoted ?? singleQuoted ?? bare ?? '']);
  }
  return tag;
}

/** The values with their references decoded. Of two attributes with one name, a browser takes the first. */
export function attributesOfTag(tag: Tag): Attributes {
  const attributes: Attributes = Object.create(null);
  for (const [name, value] of tag.attributes) attributes[name] ??= decodeHTMLAttribute(value);
  return attributes;
}
