import { isHighSurrogate } from '../core/chunks.ts';
import { quote } from '../core/wording.ts';
import { TextBuffer } from '../text/text-buffer.ts';
import { isReferable, normalizeLineEnds, type XmlVersion } from './characters.ts';

/** Throws an error for the character at `index`. */
export type Fail = (reason: string, index: number) => never;

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const REFERENCE = /&(?:#x([0-9a-fA-F]+)|#([0-9]+)|(amp|lt|gt|quot|apos));/y;

function matchAt(source: string, at: number): RegExpExecArray | null {
  REFERENCE.lastIndex = at;
  return REFERENCE.exec(source);
}

function codePointOf(match: RegExpExecArray | null): number {
  return match?.[1] ? Number.parseInt(match[1], 16) : Number(match?.[2]);
}

/** Gives the text that character data or an attribute value stands for. */
export function decodeValue(source: string, version: XmlVersion, inAttribute: boolean, fail: Fail): string {
  const literal = (from: number, to?: number): string => {
    const text = normalizeLineEnds(source.slice(from, to), version);
    return inAttribute ? text.replace(/[\t\n]/g, ' ') : text;
  };
  const value = new TextBuffer();
  let from = 0;
  for (let at = source.indexOf('&'); at >= 0; at = source.indexOf('&', from)) {
    value.add(literal(from, at));
    const match = matchAt(source, at);
    if (!match) {
      const entity = /^&[\w#]+;/.exec(source.slice(at, at + 40));
      fail(entity ? `${quote(entity[0])} is not an XML reference` : 'a lone "&" must be written &amp;', at);
    }
    from = at + match[0].length;
    let point = match[3] ? (ENTITIES[match[3]] as string).charCodeAt(0) : codePointOf(match);
    // Worldographer escapes UTF-16 units, so one character can be two references.
    const second = isHighSurrogate(point) ? matchAt(source, from) : null;
    const low = codePointOf(second);
    if (second && low >= 0xdc00 && low <= 0xdfff) {
      point = 0x10000 + ((point - 0xd800) << 10) + (low - 0xdc00);
      from += second[0].length;
    }
    if (!isReferable(point, version)) fail(`${quote(match[0])} is not a character of XML ${version}`, at);
    value.add(String.fromCodePoint(point));
  }
  value.add(literal(from));
  return value.take();
}

/** The quick way for text whose only references are names, such as `&apos;`. It leaves line ends as they are. */
export function decodeNamed(source: string): string | undefined {
  let value = '';
  let from = 0;
  for (let at = source.indexOf('&'); at >= 0; at = source.indexOf('&', from)) {
    const end = source.indexOf(';', at);
    const name = source.slice(at + 1, end);
    if (end < 0 || !Object.hasOwn(ENTITIES, name)) return undefined;
    value += source.slice(from, at) + ENTITIES[name];
    from = end + 1;
  }
  return value + source.slice(from);
}

/** A character that is spelled as two references, one for each of its UTF-16 units. */
const SURROGATE_REFERENCES =
  /&#(?:0*5[56]\d{3}|x0*[dD][89abAB]\w\w);&#(?:0*5[67]\d{3}|x0*[dD][c-fC-F]\w\w);/g;

/** Spells each such character as one reference, which every parser reads. */
export function joinSurrogateReferences(source: string): string {
  return source.replace(SURROGATE_REFERENCES, (pair) => {
    const [high, low] = [0, pair.indexOf('&', 1)].map((at) => codePointOf(matchAt(pair, at))) as [
      number,
      number,
    ];
    const point = String.fromCharCode(high, low).codePointAt(0) as number;
    return point > 0xffff ? `&#${point};` : pair;
  });
}
