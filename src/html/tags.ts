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
