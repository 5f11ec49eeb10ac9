import { quote, shorten } from '../../core/wording.ts';
import { RECORDS } from '../../map/schema/elements.ts';
import { type ElementSpec, lookUp } from '../../map/schema/spec.ts';
import { findElement, sectionsDownTo } from '../../map/schema/structure.ts';
import { STRING } from '../../map/schema/values.ts';
import { isBlank } from '../../xml/characters.ts';
import { spellDeclaration } from '../../xml/declaration.ts';
import { parseNodes } from '../../xml/tree.ts';
import { ElementStack } from './element-stack.ts';
import { type LooseTag, readLooseTag } from './loose-tags.ts';
import { type Report, TextMender } from './mend-text.ts';
import type { Aside } from './pieces.ts';

/** How far a document has come. */
type Phase = 'empty' | 'declared' | 'in the map' | 'after the map';

/** The start of a tile's line, such as `12\t`. */
const TILE_LINE = /^\s*\d+\t/;
/** Where the source of a record may say what it is called, the best first. */
const NAMES_IN_SOURCE = [/ title="([^"]+)"/, /\/>([^<>\n]+)<\/label/, / (?:name|tags|type)="([^"]+)"/];

/** Takes the pieces of a damaged map that are worth keeping, and makes a well-formed document of them. */
export class MendedDocument {
  readonly stack: ElementStack;
  readonly #report: Report;
  readonly #characters: TextMender;
  #phase: Phase = 'empty';
  /** The text since the last markup. It waits, because a reference or a tile's line may go on in the next piece. */
  #text = '';

  constructor(report: Report) {
    this.#report = report;
    this.#characters = new TextMender(report);
    this.stack = new ElementStack((sentence) => report('fixed', 'tags', sentence));
  }

  /** How much is held back, and not yet in the output. */
  get heldLength(): number {
    return this.#text.length + this.stack.heldLength;
  }

  addText(text: string): void {
    this.#text += text;
  }

  /** `missingSection` is for a record whose section has lost its start tag. */
  addStartTag(tag: LooseTag, missingSection?: string): void {
    this.#flushText();
    if (this.#phase === 'after the map') {
      this.#report('lost', 'outside', `<${shorten(tag.name)}>, after the end of the map`);
      return;
    }
    if (missingSection !== undefined) this.#openSections(missingSection);
    // Only the 2025 release has this attribute, and it writes XML 1.1.
    if (this.#phase === 'empty' && tag.attributes.some(({ name }) => name === 'release'))
      this.#characters.version = '1.1';
    this.stack.open(tag.name, this.#spell(tag));
    this.#phase = this.stack.depth > 0 ? 'in the map' : 'after the map';
  }

  addEndTag(name: string, source: string): void {
    this.#flushText();
    const closedSomething = this.stack.close(name, source);
    if (!closedSomething) this.#report('fixed', 'tags', `Dropped a </${shorten(name)}> that closed nothing`);
    else if (this.stack.depth === 0) this.#phase = 'after the map';
  }

  addCdata(content: string): void {
    if (this.stack.depth === 0) return;
    this.#flushText();
    this.stack.add(this.#characters.cdata(content));
  }

  /** One that is not sound, or not in its place, is dropped. So is every DOCTYPE. */
  addAside(kind: Aside, source: string): void {
    this.#flushText();
    const mayStandAnywhere = kind === 'comment' || kind === 'instruction';
    if (kind === 'declaration' && this.#phase === 'empty') this.#declare(source);
    else if (mayStandAnywhere && parseNodes(`<x>${source}</x>`, this.#characters.version))
      this.stack.add(source);
    else this.#report('lost', 'markup', `The markup ${quote(source)}`);
  }

  /** Gives up the record that an unreadable start tag opens or is part of. `depth` is where that tag belongs. */
  loseRecordAt(depth: number, brokenSource: string): void {
    this.#flushText();
    this.stack.closeTo(depth);
    this.loseRecord(brokenSource);
  }

  /** Gives up the record that is open, or that starts with `brokenSource`, and reports it by its name. */
  loseRecord(brokenSource = ''): void {
    const source = this.stack.dropRecord() + this.#text + brokenSource;
    this.#text = '';
    const tag = readLooseTag(source.trimStart(), 0).name;
    const noun = findElement(this.stack.section ?? '', tag)?.[1].noun ?? `<${shorten(tag)}>`;
    const name = NAMES_IN_SOURCE.map((pattern) => pattern.exec(source)?.[1]).find(Boolean);
    this.#report('lost', 'record', name ? `The ${noun} ${quote(name)}` : `The ${noun}`);
  }

  /** The text stops short. A column keeps its whole lines, and any other record that is open is lost. */
  breakOff(): void {
    const isInColumn = this.stack.top?.name === 'tilerow' && this.stack.section === 'tiles';
    if (isInColumn) {
      const lastLineEnd = Math.max(this.#text.lastIndexOf('\n'), this.#text.lastIndexOf('\r'));
      this.#text = this.#text.slice(0, lastLineEnd + 1);
      this.#flushText();
      this.stack.close('tilerow', '</tilerow>');
    } else if (this.stack.record) this.loseRecord();
    this.#text = '';
  }

  /** The input has ended. Sections that are still open stay so. */
  end(): void {
    if (this.#phase === 'after the map') this.#flushText();
    if (this.stack.section !== undefined) this.breakOff();
  }

  #declare(source: string): void {
    const isSound = parseNodes(`${source}<x/>`, '1.0') !== undefined;
    const withoutStrays = source.replace(/[&<]/g, '');
    const version = /["']1\.1["']/.test(withoutStrays) ? '1.1' : '1.0';
    if (!isSound) this.#report('fixed', 'tags', 'Wrote the XML declaration anew');
    this.stack.add(isSound ? source : spellDeclaration(version, 'utf-16'));
    this.#characters.version = version;
    this.#phase = 'declared';
  }

  #openSections(innermost: string): void {
    for (const section of sectionsDownTo(innermost).filter((name) => !this.stack.has(name)))
      this.#supply(section);
  }

  #supply(name: string): void {
    this.#report('fixed', 'tags', `Added the missing <${name}>`);
    this.stack.open(name, `<${name}>`);
  }

  #spell({ name: tag, attributes, tail }: LooseTag): string {
    const spec = this.stack.specAt(this.stack.homeOf(tag), tag);
    const mended = attributes.map(
      ({ lead, name, value }) => lead + this.#characters.text(value, holdsProse(spec, name)),
    );
    return `<${tag}${mended.join('')}${tail}`;
  }

  #flushText(): void {
    const { stack } = this;
    const text = this.#text;
    this.#text = '';
    if (text === '') return;
    if (stack.depth === 0 && !isBlank(text)) {
      this.#report('lost', 'outside', `The text ${quote(text.trim())}, outside the map`);
      return;
    }
    if (stack.top?.name === 'tiles' && TILE_LINE.test(text)) this.#supply('tilerow');
    const isTerrainTable = stack.top?.spec === RECORDS.terrainTable;
    stack.add(
      isTerrainTable ? this.#characters.terrainTable(text) : this.#characters.text(text, stack.inProse),
    );
  }
}

/** Whether an attribute may hold people's words. Those of `<map>` are keywords, but for the file of the trace image. */
function holdsProse(element: ElementSpec | undefined, attribute: string): boolean {
  const type = element && lookUp(element.attributes, attribute)?.type;
  if (!type) return true;
  return type === STRING && (element.tag !== 'map' || attribute.startsWith('trace'));
}
