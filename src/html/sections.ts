/** Finds the section under each heading of some HTML, and cuts sections out. The rest stays as it was written. */

import { type Element, type HtmlToken, type Line, linesOf } from './lines.ts';

interface Heading {
  text: string;
  /** From 1 to 6, as in `h1` to `h6`. A line in bold has no level of its own, and takes that of the heading above it. */
  level: number;
  /** `wrapped` is the first line in an `h1` to `h6` that holds blocks. It may be a heading, or the start of a text. */
  kind: 'element' | 'wrapped' | 'markdown' | 'bold';
  line: Line;
}

const BOLD_LEVEL = 7;
/** A longer line in an `h1` to `h6` is taken for a paragraph that was pasted into it. */
const LONGEST_HEADING = 80;

/** The tokens from `from` up to, but without, `to`. */
interface Range {
  from: number;
  to: number;
}

/** Besides `h1` to `h6`, people write `## Hooks` as in Markdown, title a callout as in Obsidian, or make a line bold. */
function headingOf(line: Line, previous: Line | undefined): Heading | undefined {
  const { text, heading, isBold } = line;
  if (heading && (!heading.isWrapper || previous?.heading !== heading))
    return { text, level: Number(heading.name[1]), kind: heading.isWrapper ? 'wrapped' : 'element', line };
  const hashes = /^\s*(#{1,6})\s/.exec(text)?.[1];
  if (hashes) return { text, level: hashes.length, kind: 'markdown', line };
  const callout = /^\s*>\s*\[![\w-]+][+-]?(.*)/s.exec(text)?.[1];
  if (callout) return { text: callout, level: BOLD_LEVEL, kind: 'bold', line };
  const hasStars = /^\s*\*\*[^*]+\*\*:?\s*$/.test(text);
  return isBold || hasStars ? { text, level: BOLD_LEVEL, kind: 'bold', line } : undefined;
}

/** A short line outside lists, tables and quotations may be a heading that has lost its formatting. It counts as bold. */
function plainHeadingOf(line: Line): Heading | undefined {
  const { text, aside } = line;
  const isRunningText = !aside || aside.isBox;
  return isRunningText && text.length <= LONGEST_HEADING
    ? { text, level: BOLD_LEVEL, kind: 'bold', line }
    : undefined;
}

/**
 * Each line with its heading, if it is one, and with the heading that it may be although it is plain. A bold or plain
 * line takes the level of the last real heading, so that a subheading after it does not end its section. It is never
 * taken for an `h1`, which is the title of a whole note.
 */
function* withHeadings(
  lines: readonly Line[],
): Generator<{ line: Line; heading?: Heading; plain?: Heading }> {
  let level = 1;
  for (const [index, line] of lines.entries()) {
    const heading = headingOf(line, lines[index - 1]);
    const plain = heading ? undefined : plainHeadingOf(line);
    const either = heading ?? plain;
    if (either?.kind === 'bold') either.level = Math.max(level, 2);
    else if (heading && isSureHeading(heading)) level = heading.level;
    yield { line, heading, plain };
  }
}

/** From 1 to 6 if the HTML starts with a heading, and 7 for a line in bold. */
export function headingLevelOf(html: string): number | undefined {
  const [line] = linesOf(html).lines;
  const heading = line && headingOf(line, undefined);
  return heading?.kind === 'wrapped' ? undefined : heading?.level;
}

/** True of `# of guards`, and not of `# Guards`. */
const startsInLowerCase = (text: string): boolean => /^[\s#]*\p{Ll}/u.test(text);

/** True of `The reeve is a smuggler.`, and not of `Trade` or `Who lives here?`. */
function readsAsParagraph(text: string): boolean {
  const words = text.trim();
  return words.length > LONGEST_HEADING || /\s\S+\s.*[.。]["'”’)]?$/su.test(words);
}

/** Whether a line is a heading beyond doubt. A bold line may be mere emphasis. */
function isSureHeading({ kind, text }: Heading): boolean {
  return kind === 'markdown' || (kind === 'element' && !readsAsParagraph(text));
}

/** Whether the heading `next` ends the section under `opener`. Where that is unclear, it does not. */
function endsSection(opener: Heading, next: Heading): boolean {
  if (next.level > opener.level || !isSureHeading(next)) return false;
  if (next.kind === 'markdown') {
    // In a note that has real headings, `# Guards` may be a count, and `# of guards` may be one in any note.
    if (opener.kind === 'element' || opener.kind === 'wrapped') return false;
    if (startsInLowerCase(next.text) && !startsInLowerCase(opener.text)) return false;
  }
  const { heading, aside } = next.line;
  const isSecondLineOfOpener = next.kind === 'element' && heading === opener.line.heading;
  const isInAsideOfSection = aside !== undefined && aside.start > opener.line.start;
  return !isSecondLineOfOpener && !isInAsideOfSection;
}

/** A line of text that a reader sees. */
export interface Passage {
  text: string;
  isHeading: boolean;
  /** The headings whose sections it is in, outermost first. A heading is not in its own section. */
  under: string[];
}

/** Bounds the work on a note that is all bold lines, none of which ends the section of another. Real headings get more. */
const MOST_OPEN_SECTIONS = { bold: 32, real: 64 };

/** True of `Hooks` and `For the GM:`, and not of `12 guards` or `He lies.` */
const readsAsTitle = (text: string): boolean => /^\p{Lu}\p{L}*(\s+\p{L}+){0,2}:?$/u.test(text.trim());

/**
 * Each line of some HTML, with the headings for which `withoutSections` would cut it out. A plain line is taken for a
 * heading only with `plainTitles`, and only if it reads as a title, since most are just text.
 */
export function passagesOf(html: string, { plainTitles = false } = {}): Passage[] {
  let open: Heading[] = [];
  return Array.from(withHeadings(linesOf(html).lines), ({ line, heading, plain }) => {
    if (heading) open = open.filter((opener) => !endsSection(opener, heading));
    const under = open.map(({ text }) => text.trim());
    const isHeading = heading !== undefined && heading.kind !== 'wrapped' && !readsAsParagraph(heading.text);
    const opener = isHeading ? heading : plainTitles && readsAsTitle(line.text) && plain;
    if (opener && open.length < MOST_OPEN_SECTIONS[opener.kind === 'bold' ? 'bold' : 'real'])
      open.push(opener);
    return { text: line.text.trim(), isHeading, under };
  });
}

/** What must stay of a token within a cut, so that the elements around the cut still start and end. */
function remainsOf({ source, element }: HtmlToken, index: number, { from, to }: Range): string {
  if (!element) return '';
  if (index !== element.start) return element.start < from ? source : '';
  return endsAfter(element, to) ? `<${element.name}>` : '';
}

function endsAfter({ end }: Element, index: number): boolean {
  return end !== undefined && end >= index;
}

export interface KeptLine extends Pick<Line, 'text' | 'boldStart'> {
  isHeading: boolean;
}

export interface CutHtml {
  html: string;
  /** The headings that went. */
  cut: string[];
  /** Whether the last of them went on to the end. */
  cutToEnd: boolean;
  kept: KeptLine[];
}

/** A section ends at the next heading of the same or a higher level, or with the HTML. */
export function withoutSections(html: string, isUnwanted: (heading: string) => boolean): CutHtml {
  const { lines, tokens } = linesOf(html);
  const sources = tokens.map(({ source }) => source);
  const result: Pick<CutHtml, 'cut' | 'kept'> = { cut: [], kept: [] };
  const cutOut = (range: Range): void => {
    for (let index = range.from; index < range.to; index++)
      sources[index] = remainsOf(tokens[index] as HtmlToken, index, range);
  };

  /** The heading of the section that is being cut. */
  let opener: Heading | undefined;
  for (const { line, heading, plain } of withHeadings(lines)) {
    if (opener && heading && endsSection(opener, heading)) {
      cutOut({ from: opener.line.start, to: line.start });
      opener = undefined;
    }
    const candidate = heading ?? plain;
    if (candidate && isUnwanted(candidate.text)) {
      // An unwanted heading within the section may outrank the opener, as `# Hooks` does `<h3>Hooks</h3>`.
      if (opener) opener.level = Math.min(opener.level, candidate.level);
      else opener = candidate;
      result.cut.push(candidate.text);
    } else if (!opener)
      result.kept.push({
        text: line.text,
        boldStart: line.boldStart,
        isHeading: heading !== undefined && heading.kind !== 'wrapped',
      });
  }
  if (opener) cutOut({ from: opener.line.start, to: tokens.length });
  return { ...result, html: sources.join(''), cutToEnd: opener !== undefined };
}
