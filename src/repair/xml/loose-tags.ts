/** Parses a single tag that may be damaged, as far as it is valid. */
import { NAME } from '../../xml/characters.ts';

const TAG_NAME = /* @__PURE__ */ new RegExp(`</?(${NAME})`, 'y');
const SPACE = '[ \\t\\r\\n\\x85\\u2028]';
const ATTRIBUTE = /* @__PURE__ */ new RegExp(`(${SPACE}+(${NAME})${SPACE}*=${SPACE}*)("[^"]*"|'[^']*')`, 'y');
const TAIL = /* @__PURE__ */ new RegExp(`${SPACE}*/?>`, 'y');
/** An attribute whose value has no closing quote before the text ends. */
const OPEN_VALUE = /\s+[^\s=<>]+\s*=\s*("[^"]*|'[^']*)$/y;

/** How many characters after a tag's syntax error are searched for a stray character. */
const STRAY_REACH = 80;
/** The most characters of a broken tag that are examined. */
const LONGEST_TAG = 4096;

export interface LooseTag {
  /** Empty if no name follows the `<`. */
  name: string;
  closing: boolean;
  /** `lead` is all before the value, such as ` x=`. Each value has its quotes, and may hold a bare `&` or `<`. */
  attributes: { lead: string; name: string; value: string }[];
  /** The `>` or `/>`, with the space before it. Absent if the tag is broken. */
  tail: string | undefined;
  /** The index after the tag, or the index of the syntax error in a broken tag. */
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
  if (name === '') return tag;
  const names = new Set<string>();
  while (!tag.closing) {
    const [whole, lead = '', attribute = '', value = ''] = matchAt(ATTRIBUTE, text, tag.end);
    if (whole === undefined) break;
    if (names.has(attribute)) return tag;
    names.add(attribute);
    tag.attributes.push({ lead, name: attribute, value });
    tag.end += whole.length;
  }
  const [tail] = matchAt(TAIL, text, tag.end);
  if (tail === undefined || (tag.closing && tail.includes('/'))) return tag;
  return { ...tag, tail, end: tag.end + tail.length };
}

/** Whether the text ends within an attribute's value, so that more input may yet complete the tag. */
export function endsInValue(text: string, { end }: LooseTag): boolean {
  return matchAt(OPEN_VALUE, text, end).length > 0;
}

/** The index of a single `&` or `<` whose removal would make the broken markup at `at` valid, if there is one. */
export function findStrayCharacter(
  text: string,
  at: number,
  tag: LooseTag,
  isKnown: (name: string) => boolean,
): number | undefined {
  const found = text.slice(tag.end, tag.end + STRAY_REACH).search(/[&<>]/);
  const stray = tag.end + found;
  if (found < 0 || text[stray] === '>' || text.startsWith('<<', at)) return undefined;
  const mended = text.slice(at, stray) + text.slice(stray + 1, stray + LONGEST_TAG);
  const { name, tail } = readLooseTag(mended, 0);
  const isSoundTag = tail !== undefined && isKnown(name);
  const isOtherMarkup = /^<(!\[CDATA\[|\?xml)/.test(mended);
  return isSoundTag || isOtherMarkup ? stray : undefined;
}

/** Rebuilds a broken start tag from those of its attributes that can still be read. */
export function guessTag(text: string, at: number, name: string): LooseTag {
  // A tag that has lost its `>` is taken to end with its line, or at the next tag.
  const [whole = '<'] = /^<[^<>]*>|^<[^<\n]*/.exec(text.slice(at, at + LONGEST_TAG)) ?? [];
  // A value with `=` in it is skipped: it has probably lost its closing quote, and run into the next attribute.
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
