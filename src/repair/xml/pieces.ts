/** Cuts damaged XML into pieces: text, tags, and what is left of broken markup. It changes nothing. */

import { endsInValue, type LooseTag, readLooseTag, strayIn } from './loose-tags.ts';

/** `end` is where the next piece starts. */
export type Piece =
  | { kind: 'text'; end: number }
  | { kind: 'tag'; tag: LooseTag; end: number }
  /** A tag that stops making sense. How much of it to take depends on where it stands. */
  | { kind: 'broken tag'; tag: LooseTag }
  /** Markup that would be sound without the character at `index`. */
  | { kind: 'stray character'; index: number }
  | { kind: 'cdata'; content: string; lacksItsEnd: boolean; end: number }
  | { kind: Aside; end: number }
  /** The input ends within these. */
  | { kind: 'cut tag'; tag: LooseTag; end: number }
  | { kind: 'cut cdata'; end: number };

/** Markup that is no part of the map itself. */
export type Aside = 'comment' | 'instruction' | 'declaration' | 'doctype';

/** How much must follow broken markup before it is judged. */
const LOOKAHEAD = 8192;
const CDATA_START = '<![CDATA[';
const CDATA_END = ']]>';
/** The start of any markup but a tag. None is longer than that of CDATA. */
const OPENER = /^<(!--|!\[CDATA\[|\?[a-z_]|!DOCTYPE)/i;
/** `<?xml `, which may have a stray character in it. */
const DECLARATION_START = /^<\?[xml&<]{3,4}\s/i;
const CLOSERS: Record<Aside, string> = { comment: '-->', instruction: '?>', declaration: '>', doctype: '>' };
/** What the application writes after a CDATA section. */
const AFTER_CDATA =
  /<\/notetext>(?=\/n<table |<location |\s*<\/note>)|<\/table>(?=\/n<table key|<location view)|\s*<(\/information>|information uuid)/;
/** What may be left of a damaged `]]>`, such as `]]` or `]&]>`. */
const REST_OF_CDATA_END = /\][&<]?(\][&<]?>?|>)$/;

/** The piece that starts at `at`, or nothing if that depends on input which is still to come. */
export function pieceAt(
  input: string,
  at: number,
  ended: boolean,
  isExpectedTag: (name: string) => boolean,
): Piece | undefined {
  if (input[at] !== '<') {
    const next = input.indexOf('<', at);
    return { kind: 'text', end: next < 0 ? input.length : next };
  }
  const opener = OPENER.exec(input.slice(at, at + CDATA_START.length))?.[0];
  if (opener?.startsWith('<![')) return cdataAt(input, at, ended);
  if (opener) return asideAt(input, at, opener, ended);

  const tag = readLooseTag(input, at);
  if (tag.tail !== undefined) return { kind: 'tag', tag, end: tag.end };
  const mayGoOn = !ended && (input.length - tag.end < LOOKAHEAD || endsInValue(input, tag));
  if (mayGoOn) return undefined;
  const index = strayIn(input, at, tag, isExpectedTag);
  if (index !== undefined) return { kind: 'stray character', index };
  return input.includes('>', tag.end)
    ? { kind: 'broken tag', tag }
    : { kind: 'cut tag', tag, end: input.length };
}

function cdataAt(input: string, at: number, ended: boolean): Piece | undefined {
  const start = at + CDATA_START.length;
  const close = input.indexOf(CDATA_END, at);
  const isClosed = close >= 0;
  if (!isClosed && !ended) return undefined;
  const content = input.slice(start, isClosed ? close : undefined);
  // Without its own end, a section runs on to the end of the next one.
  const mayHaveRunOn = !isClosed || content.includes(CDATA_START);
  const trueLength = mayHaveRunOn ? content.search(AFTER_CDATA) : -1;
  if (trueLength >= 0) {
    const own = content.slice(0, trueLength).replace(REST_OF_CDATA_END, '');
    return { kind: 'cdata', content: own, lacksItsEnd: true, end: start + trueLength };
  }
  if (!isClosed) return { kind: 'cut cdata', end: input.length };
  return { kind: 'cdata', content, lacksItsEnd: false, end: close + CDATA_END.length };
}

function asideAt(input: string, at: number, opener: string, ended: boolean): Piece | undefined {
  const kind = asideKind(input.slice(at, at + '<?x&ml '.length));
  const close = input.indexOf(CLOSERS[kind], at + opener.length);
  if (close >= 0) return { kind, end: close + CLOSERS[kind].length };
  // It never ends, so its `<` was only text.
  return ended ? { kind: 'text', end: at + 1 } : undefined;
}

function asideKind(start: string): Aside {
  if (DECLARATION_START.test(start)) return 'declaration';
  if (start.startsWith('<?')) return 'instruction';
  return start.startsWith('<!--') ? 'comment' : 'doctype';
}
