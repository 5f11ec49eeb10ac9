/** Reads tags that may be damaged. */
import { NAME } from '../../xml/characters.ts';

const TAG_NAME = /* @__PURE__ */ new RegExp(`</?(${NAME})`, 'y');
const SPACE = '[ \\t\\r\\n\\x85\\u2028]';
const ATTRIBUTE = /* @__PURE__ */ new RegExp(`(${SPACE}+(${NAME})${SPACE}*=${SPACE}*)("[^"]*"|'[^']*')`, 'y');
const TAIL = /* @__PURE__ */ new RegExp(`${SPACE}*/?>`, 'y');
const OPEN_VALUE = /\s+[^\s=<>]+\s*=\s*("[^"]*|'[^']*)$/y;

export interface LooseTag {
  /** Empty if no name follows the `<`. */
  name: string;
  closing: boolean;
  /** Each value has its quotes, and may hold a bare `&` or `<`. */
  attributes: { lead: string; name: string; value: string }[];
  /** Absent if the tag is broken. */
  tail: string | undefined;
  /** Where it ends, or stops making sense. */
  end: number;
}

function matchAt(pattern: RegExp, text: string, at: number): string[] {
  pattern.lastIndex = at;
  return pattern.exec(text) ?? [];
}

export function readLooseTag(text: string, at: number): LooseTag {
  const [opening = '<', name = ''] = matchAt(TAG_NAME, text, at);
  const tag: LooseTag = {
    name,
    closing: text[at + 1] === '/',
    attributes: [],
    tail: undefined,
    end: at + opening.length,
  };
  const names = new Set<string>();
  while (name && !tag.closing) {
    const [whole, lead = '', attribute = '', value = ''] = matchAt(ATTRIBUTE, text, tag.end);
    if (whole === undefined) break;
    if (names.has(attribute)) return tag;
    names.add(attribute);
    tag.attributes.push({ lead, name: attribute, value });
    tag.end += whole.length;
  }
  const [tail] = name ? matchAt(TAIL, text, tag.end) : [];
  return tail === undefined || (tag.closing && tail.includes('/'))
    ? tag
    : { ...tag, tail, end: tag.end + tail.length };
}

/** Whether a broken tag only waits for the rest of a value. */
export function endsInValue(text: string, { end }: LooseTag): boolean {
  return matchAt(OPEN_VALUE, text, end).length > 0;
}

/** The one `&` or `<` without which the broken markup at `at` would be sound. */
export function strayIn(
  text: string,
  at: number,
  tag: LooseTag,
  isKnown: (name: string) => boolean,
): number | undefined {
  const found = text.slice(tag.end, tag.end + 80).search(/[&<>]/);
  const stray = tag.end + found;
  if (found < 0 || text[stray] === '>' || text.startsWith('<<', at)) return undefined;
  const mended = text.slice(at, stray) + text.slice(stray + 1, stray + 4096);
  const { name, tail } = readLooseTag(mended, 0);
  return /^<(!\[CDATA\[|\?xml)/.test(mended) || (tail !== undefined && isKnown(name)) ? stray : undefined;
}

/** The attributes that can still be read in a broken start tag, and where it seems to end. */
export function guessTag(text: string, at: number, name: string): LooseTag {
  const [whole = '<'] = /^<[^<>]*>|^<[^<\n]*/.exec(text.slice(at, at + 4096)) ?? [];
  const found = [...whole.matchAll(/\s([A-Za-z]\w*)\s*=\s*("[^"=]*")/g)];
  const attributes = new Map(
    found.map(([, key = '', value = '']) => [key, { lead: ` ${key}=`, name: key, value }]),
  );
  return {
    name,
    closing: false,
    attributes: [...attributes.values()],
    tail: whole.endsWith('/>') ? '/>' : '>',
    end: at + whole.length,
  };
}
