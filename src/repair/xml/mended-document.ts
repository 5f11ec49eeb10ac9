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
import { type LogEntry, TextMender } from './text-mender.ts';
import type { MiscMarkup } from './tokens.ts';

/** How much of the document has been written. `declared` means the XML declaration only. */
type Phase = 'empty' | 'declared' | 'in the map' | 'after the map';

/** The start of a tile's line, such as `12\t`. */
const TILE_LINE = /^\s*\d+\t/;
/** Patterns that find a name for a lost record in its raw text, the best first. */
const NAMES_IN_SOURCE = [/ title="([^"]+)"/, /\/>([^<>\n]+)<\/label/, / (?:name|tags|type)="([^"]+)"/];

/** Builds a well-formed document from the tokens that `XmlMender` has decided to keep. */
export class MendedDocument {
  readonly stack: ElementStack;
  readonly #log: LogEntry;
  readonly #characters: TextMender;
  #phase: Phase = 'empty';
  /** The text since the last markup. It is buffered, because a reference or a tile's line may continue in the next token. */
  #text = '';

  constructor(log: LogEntry) {
    this.#log = log;
    this.#characters = new TextMender(log);
    this.stack = new ElementStack((sentence) => log('fixed', 'tags', sentence));
  }

  /** How much is held back, and not yet in the output. */
  get heldLength(): number {
    return this.#text.length + this.stack.heldLength;
  }

  addText(text: string): void {
    this.#text += text;
  }

  /** `missingSection` names a section that has lost its start tag, and must be opened first. */
  addStartTag(tag: LooseTag, missingSection?: string): void {
    this.#flushText();
    if (this.#phase === 'after the map') {
      this.#log('lost', 'outside', `Something called ${quote(tag.name)}, after the end of the map`);
      return;
    }
    if (missingSection !== undefined) this.#openSections(missingSection);
    // Only the 2025 release has this attribute, and it writes XML 1.1.
    if (this.#phase === 'empty' && tag.attributes.some(({ name }) => name === 'release'))
      this.#characters.version = '1.1';
    this.stack.open(tag.name, this.#formatStartTag(tag));
    this.#phase = this.stack.depth > 0 ? 'in the map' : 'after the map';
  }

  addEndTag(name: string, source: string): void {
    this.#flushText();
    const closedSomething = this.stack.close(name, source);
    if (!closedSomething) this.#log('fixed', 'tags', `Dropped a </${shorten(name)}> that closed nothing`);
    else if (this.stack.depth === 0) this.#phase = 'after the map';
  }

  addCdata(content: string): void {
    if (this.stack.depth === 0) return;
    this.#flushText();
    this.stack.add(this.#characters.cdata(content));
  }

  /** Keeps a valid comment or processing instruction, and a declaration at the very start. All else is dropped. */
  addMiscMarkup(kind: MiscMarkup, source: string): void {
    this.#flushText();
    const mayStandAnywhere = kind === 'comment' || kind === 'instruction';
    if (kind === 'declaration' && this.#phase === 'empty') this.#declare(source);
    else if (mayStandAnywhere && parseNodes(`<x>${source}</x>`, this.#characters.version))
      this.stack.add(source);
    else this.#log('lost', 'markup', `The stray text ${quote(source)}`);
  }

  /** Drops the record that an unreadable start tag opens or is part of. `depth` is where that tag belongs in the stack. */
  loseRecordAt(depth: number, brokenSource: string): void {
    this.#flushText();
    this.stack.closeTo(depth);
    this.loseRecord(brokenSource);
  }

  /** Drops the record that is open, or that starts with `brokenSource`, and logs it by its name. */
  loseRecord(brokenSource = ''): void {
    const source = this.stack.dropRecord() + this.#text + brokenSource;
    this.#text = '';
    const tag = readLooseTag(source.trimStart(), 0).name;
    const noun = findElement(this.stack.section ?? '', tag)?.[1].noun ?? `unknown part ${quote(tag)}`;
    const name = NAMES_IN_SOURCE.map((pattern) => pattern.exec(source)?.[1]).find(Boolean);
    this.#log('lost', 'record', name ? `The ${noun} ${quote(name)}` : `The ${noun}`);
  }

  /** Call this where the text breaks off. An open column of tiles keeps its complete lines. Any other open record is lost. */
  cutOffRecord(): void {
    const isInColumn = this.stack.top?.name === 'tilerow' && this.stack.section === 'tiles';
    if (isInColumn) {
      const lastLineEnd = Math.max(this.#text.lastIndexOf('\n'), this.#text.lastIndexOf('\r'));
      this.#text = this.#text.slice(0, lastLineEnd + 1);
      this.#flushText();
      this.stack.close('tilerow', '</tilerow>');
    } else if (this.stack.record) this.loseRecord();
    this.#text = '';
  }

  /** Call this at the end of the input. It leaves the open sections for the caller to close. */
  end(): void {
    if (this.#phase === 'after the map') this.#flushText();
    if (this.stack.section !== undefined) this.cutOffRecord();
  }

  #declare(source: string): void {
    const isSound = parseNodes(`${source}<x/>`, '1.0') !== undefined;
    const withoutStrays = source.replace(/[&<]/g, '');
    const version = /["']1\.1["']/.test(withoutStrays) ? '1.1' : '1.0';
    if (!isSound) this.#log('fixed', 'tags', 'Wrote the XML declaration anew');
    this.stack.add(isSound ? source : spellDeclaration(version, 'utf-16'));
    this.#characters.version = version;
    this.#phase = 'declared';
  }

  #openSections(innermost: string): void {
    for (const section of sectionsDownTo(innermost).filter((name) => !this.stack.has(name)))
      this.#addMissingStartTag(section);
  }

  #addMissingStartTag(name: string): void {
    this.#log('fixed', 'tags', `Added the missing <${name}>`);
    this.stack.open(name, `<${name}>`);
  }

  #formatStartTag({ name: tag, attributes, tail }: LooseTag): string {
    const spec = this.stack.specAt(this.stack.depthFor(tag), tag);
    const mended = attributes.map(
      ({ lead, name, value }) => lead + this.#characters.text(value, holdsFreeText(spec, name)),
    );
    return `<${tag}${mended.join('')}${tail}`;
  }

  #flushText(): void {
    const { stack } = this;
    const text = this.#text;
    this.#text = '';
    if (text === '') return;
    if (stack.depth === 0 && !isBlank(text)) {
      this.#log('lost', 'outside', `The text ${quote(text.trim())}, outside the map`);
      return;
    }
    if (stack.top?.name === 'tiles' && TILE_LINE.test(text)) this.#addMissingStartTag('tilerow');
    const isTerrainTable = stack.top?.spec === RECORDS.terrainTable;
    stack.add(
      isTerrainTable ? this.#characters.terrainTable(text) : this.#characters.text(text, stack.inFreeText),
    );
  }
}

/** Whether an attribute may hold a user's text. The attributes of `<map>` are keywords, except for the trace image's. */
function holdsFreeText(element: ElementSpec | undefined, attribute: string): boolean {
  const type = element && lookUp(element.attributes, attribute)?.type;
  if (!type) return true;
  return type === STRING && (element.tag !== 'map' || attribute.startsWith('trace'));
}
