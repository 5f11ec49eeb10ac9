/** Cuts a heading out of HTML with all that is under it. The rest stays as it was written. */

import { type Element, type Line, linesOf, type Piece } from './lines.ts';

interface Heading {
  text: string;
  /** From 1 to 6, as in `h1` to `h6`. A line in bold is below them all. */
  level: number;
  kind: 'element' | 'markdown' | 'bold';
}

const BOLD_LEVEL = 7;

/** The pieces from `from` up to, but without, `to`. */
interface Range {
  from: number;
  to: number;
}

/** Besides `h1` to `h6`, people write `## Hooks` as in Markdown, title a callout as in Obsidian, or make a line bold. */
function headingOf({ text, heading, isBold }: Line): Heading | undefined {
  if (heading) return { text, level: Number(heading.name[1]), kind: 'element' };
  const hashes = /^\s*(#{1,6})\s/.exec(text)?.[1];
  if (hashes) return { text, level: hashes.length, kind: 'markdown' };
  const callout = /^\s*>\s*\[![\w-]+][+-]?(.*)/s.exec(text)?.[1];
  if (callout) return { text: callout, level: BOLD_LEVEL, kind: 'bold' };
  const hasStars = /^\s*\*\*[^*]+\*\*:?\s*$/.test(text);
  return isBold || hasStars ? { text, level: BOLD_LEVEL, kind: 'bold' } : undefined;
}

/** From 1 to 6 if the HTML starts with a heading, and 7 for a line in bold. */
export function headingLevelOf(html: string): number | undefined {
  const [line] = linesOf(html).lines;
  return line && headingOf(line)?.level;
}

/** A section that is being cut, and the line that opened it. */
interface Section extends Heading {
  line: Line;
}

/** True of `# of guards`, and not of `# Guards`. */
const startsInLowerCase = (text: string): boolean => /^[\s#]*\p{Ll}/u.test(text);

/** Where it is in doubt whether a line still belongs to a section, it does. */
function endsSection(section: Section, line: Line): boolean {
  const heading = headingOf(line);
  if (!heading || heading.level > section.level) return false;
  // A bold line may be mere emphasis, and so may `# of guards` in a note that has real headings.
  if (heading.kind === 'bold' || (heading.kind === 'markdown' && section.kind === 'element')) return false;
  if (heading.kind === 'markdown' && startsInLowerCase(heading.text) && !startsInLowerCase(section.text))
    return false;
  const isSameHeading = line.heading !== undefined && line.heading === section.line.heading;
  const isInAsideOfSection = line.aside !== undefined && line.aside.start > section.line.start;
  return !isSameHeading && !isInAsideOfSection;
}

/** What must stay of a piece within a cut, so that the elements around the cut still start and end. */
function remainsOf({ source, element }: Piece, index: number, { from, to }: Range): string {
  if (!element) return '';
  if (index !== element.start) return element.start < from ? source : '';
  return endsAfter(element, to) ? `<${element.name}>` : '';
}

function endsAfter({ end }: Element, index: number): boolean {
  return end !== undefined && end >= index;
}

export interface CutHtml {
  html: string;
  /** The headings that went. */
  cut: string[];
  /** Whether the last of them went on to the end. */
  cutToEnd: boolean;
  /** The text of each line that stays. */
  kept: { text: string; isHeading: boolean }[];
}

/** A section ends at the next heading of the same or a higher level, or with the HTML. */
export function withoutSections(html: string, isUnwanted: (heading: string) => boolean): CutHtml {
  const { lines, pieces } = linesOf(html);
  const sources = pieces.map(({ source }) => source);
  const result: Pick<CutHtml, 'cut' | 'kept'> = { cut: [], kept: [] };
  const cutOut = (range: Range): void => {
    for (let index = range.from; index < range.to; index++)
      sources[index] = remainsOf(pieces[index] as Piece, index, range);
  };

  let section: Section | undefined;
  for (const line of lines) {
    if (section && endsSection(section, line)) {
      cutOut({ from: section.line.start, to: line.start });
      section = undefined;
    }
    const heading = headingOf(line);
    if (heading && isUnwanted(heading.text)) {
      // One within a section that goes may outrank it, as `# Hooks` does `<h3>Hooks</h3>`.
      if (section) section.level = Math.min(section.level, heading.level);
      else section = { ...heading, line };
      result.cut.push(heading.text);
    } else if (!section) result.kept.push({ text: line.text, isHeading: heading !== undefined });
  }
  if (section) cutOut({ from: section.line.start, to: pieces.length });
  return { ...result, html: sources.join(''), cutToEnd: section !== undefined };
}
