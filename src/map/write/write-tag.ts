import type { XmlVersion } from '../../xml/characters.ts';
import { escapeValue } from '../../xml/escape.ts';
import type { Attribute } from '../../xml/tags.ts';
import type { AttributeSpec } from '../schema/spec.ts';
import { spells } from '../schema/values.ts';

export interface WantedAttribute {
  name: string;
  text: string;
  spec?: AttributeSpec;
}

export function isSpelledBy({ text, spec }: WantedAttribute, old: Attribute): boolean {
  return spec ? spells(spec.type, old.value, text) : old.value === text;
}

/** Keeps the order and spelling of the old attributes. A new one follows the one before it in `wanted`. */
export function writeAttributes(
  wanted: readonly WantedAttribute[],
  old: readonly Attribute[],
  version: XmlVersion,
  newline = '\n',
): string {
  const places = new Map(old.map(({ name }, index) => [name, index + 1]));
  const written = new Array<string>(old.length + 2).fill('');
  let place = 0;
  for (const attribute of wanted) {
    const { name, text, spec } = attribute;
    const found = places.get(name);
    place = found ?? (spec ? place : old.length + 1);
    const original = found === undefined ? undefined : old[found - 1];
    if (!original) {
      const gap = spec?.gap?.replace('\n', newline) ?? ' ';
      written[place] += `${gap}${name}${spec?.equals ?? '='}"${escapeValue(text, version)}"`;
    } else if (isSpelledBy(attribute, original)) written[place] = original.source;
    else {
      const start = original.source.slice(0, original.source.search(/["']/) + 1);
      written[place] = start + escapeValue(text, version) + start.slice(-1);
    }
  }
  return written.join('');
}

/** The end of a start tag that has to have content. */
export function openTail(tail: string): string {
  return tail.endsWith('/>') ? `${tail.slice(0, -2).trimEnd()}>` : tail;
}

export function closeElement(
  start: string,
  tag: string,
  tail: string,
  content: string,
  endTag?: string,
): string {
  if (content === '' && tail.endsWith('/>')) return start + tail;
  return start + openTail(tail) + content + (endTag || `</${tag}>`);
}
