/** A tokenizer for damaged XML. It finds text, tags and the remains of broken markup, and changes nothing. */

import { endsInValue, findStrayCharacter, type LooseTag, readLooseTag } from './loose-tags.ts';

/** `end` is the index at which the next token starts. */
export type LooseToken =
  | { kind: 'text'; end: number }
  | { kind: 'tag'; tag: LooseTag; end: number }
  /** A tag with a syntax error. It has no `end`, because `XmlMender` decides how much to skip from the context. */
  | { kind: 'broken tag'; tag: LooseTag }
  /** Markup that would be valid without the character at `index`. */
  | { kind: 'stray character'; index: number }
  | { kind: 'cdata'; content: string; lacksItsEnd: boolean; end: number }
  | { kind: MiscMarkup; end: number }
  /** The input ends within a tag, or within a CDATA section. */
  | { kind: 'cut tag'; tag: LooseTag; end: number }
  | { kind: 'cut cdata'; end: number };

/** Markup that holds none of the map's data. */
export type MiscMarkup = 'comment' | 'instruction' | 'declaration' | 'doctype';

/** A tag counts as broken, and not as unfinished, once this many characters follow the error or the input has ended. */
const LOOKAHEAD = 8192;
const CDATA_START = '<![CDATA[';
const CDATA_END = ']]>';
/** The start of any markup but a tag. None is longer than that of CDATA. */
const OPENER = /^<(!--|!\[CDATA\[|\?[a-z_]|!DOCTYPE)/i;
/** `<?xml `, which may have a stray character in it. */
const DECLARATION_START = /^<\?[xml&<]{3,4}\s/i;
const CLOSERS: Record<MiscMarkup, string> = {
  comment: '-->',
  instruction: '?>',
  declaration: '>',
  doctype: '>',
};
/** What Worldographer writes after a CDATA section. It shows where a section ends whose `]]>` is damaged. */
const AFTER_CDATA =
  /<\/notetext>(?=\/n<table |<location |\s*<\/note>)|<\/table>(?=\/n<table key|<location view)|\s*<(\/information>|information uuid)/;
/** What may be left of a damaged `]]>`, such as `]]` or `]&]>`. */
const REST_OF_CDATA_END = /\][&<]?(\][&<]?>?|>)$/;

/** The token that starts at `at`, or `undefined` if more input is needed to decide. */
export function tokenAt(
  input: string,
  at: number,
  ended: boolean,
  isExpectedTag: (name: string) => boolean,
): LooseToken | undefined {
  if (input[at] !== '<') {
    const next = input.indexOf('<', at);
    return { kind: 'text', end: next < 0 ? input.length : next };
  }
  const opener = OPENER.exec(input.slice(at, at + CDATA_START.length))?.[0];
  if (opener?.startsWith('<![')) return cdataAt(input, at, ended);
  if (opener) return miscMarkupAt(input, at, opener, ended);

  const tag = readLooseTag(input, at);
  if (tag.tail !== undefined) return { kind: 'tag', tag, end: tag.end };
  const mayGoOn = !ended && (input.length - tag.end < LOOKAHEAD || endsInValue(input, tag));
  if (mayGoOn) return undefined;
  const index = findStrayCharacter(input, at, tag, isExpectedTag);
  if (index !== undefined) return { kind: 'stray character', index };
  return input.includes('>', tag.end)
    ? { kind: 'broken tag', tag }
    : { kind: 'cut tag', tag, end: input.length };
}

function cdataAt(input: string, at: number, ended: boolean): LooseToken | undefined {
  const start = at + CDATA_START.length;
  const close = input.indexOf(CDATA_END, at);
  const isClosed = close >= 0;
  if (!isClosed && !ended) return undefined;
  const content = input.slice(start, isClosed ? close : undefined);
  // If a section has lost its `]]>`, the one that was found belongs to the next section.
  const mayHaveRunOn = !isClosed || content.includes(CDATA_START);
  const trueLength = mayHaveRunOn ? content.search(AFTER_CDATA) : -1;
  if (trueLength >= 0) {
    const own = content.slice(0, trueLength).replace(REST_OF_CDATA_END, '');
    return { kind: 'cdata', content: own, lacksItsEnd: true, end: start + trueLength };
  }
  if (!isClosed) return { kind: 'cut cdata', end: input.length };
  return { kind: 'cdata', content, lacksItsEnd: false, end: close + CDATA_END.length };
}

function miscMarkupAt(input: string, at: number, opener: string, ended: boolean): LooseToken | undefined {
  const kind = miscMarkupKind(input.slice(at, at + '<?x&ml '.length));
  const close = input.indexOf(CLOSERS[kind], at + opener.length);
  if (close >= 0) return { kind, end: close + CLOSERS[kind].length };
  // Markup that is never closed is taken for text that starts with a bare `<`.
  return ended ? { kind: 'text', end: at + 1 } : undefined;
}

function miscMarkupKind(start: string): MiscMarkup {
  if (DECLARATION_START.test(start)) return 'declaration';
  if (start.startsWith('<?')) return 'instruction';
  return start.startsWith('<!--') ? 'comment' : 'doctype';
}
