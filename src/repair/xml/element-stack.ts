import { shorten } from '../../core/wording.ts';
import { type ElementSpec, isChild, slotsOf } from '../../map/schema/spec.ts';
import { findElement } from '../../map/schema/structure.ts';
import { TextBuffer } from '../../text/text-buffer.ts';

interface Frame {
  name: string;
  /** Absent for an element that the table does not know here. */
  spec: ElementSpec | undefined;
  /** Where its start tag is among the parts. */
  start: number;
}

/** Whether an element's children are records. Outside the root there is no frame, and that holds a record too. */
const isContainer = (frame: Frame | undefined): boolean =>
  !frame || (frame.spec !== undefined && 'opens' in frame.spec);

/** What the table says of a child with this name. */
function childOf(frame: Frame | undefined, name: string): ElementSpec | undefined {
  if (isContainer(frame)) return findElement(frame?.name ?? '', name)?.[1];
  const slots = frame?.spec ? slotsOf(frame.spec).map(([, slot]) => slot) : [];
  return slots.filter(isChild).find(({ element }) => element.tag === name)?.element;
}

/**
 * The open elements of a damaged map. The table says what may stand in what, and so where a missing end tag
 * belongs. The parts of a record are held until it ends, so that a broken one can be taken back.
 */
export class ElementStack {
  /** Text that is settled. */
  readonly output = new TextBuffer();
  /** The length of the parts. */
  heldLength = 0;
  readonly #frames: Frame[] = [];
  /** The tags and texts of the record that is being read. */
  #parts: string[] = [];
  readonly #onFixed: (sentence: string) => void;

  constructor(onFixed: (sentence: string) => void) {
    this.#onFixed = onFixed;
  }

  get depth(): number {
    return this.#frames.length;
  }

  get top(): Frame | undefined {
    return this.#frames.at(-1);
  }

  /** The record that is being read. */
  get record(): Frame | undefined {
    return this.#frames.find((frame) => !isContainer(frame));
  }

  /** The innermost element whose children are records. */
  get section(): string | undefined {
    return this.#frames.findLast(isContainer)?.name;
  }

  /** Whether people's words stand here, or might. */
  get inProse(): boolean {
    const spec = this.top?.spec;
    return !spec || slotsOf(spec).some(([, slot]) => !isChild(slot) && slot.prose);
  }

  has(name: string): boolean {
    return this.#frames.some((frame) => frame.name === name);
  }

  /** The depth at which an element of this name is known, looking outwards through known elements. */
  homeOf(name: string): number | undefined {
    if (this.#frames.length === 0) return childOf(undefined, name) ? 0 : undefined;
    for (let depth = this.#frames.length; depth > 0; depth--) {
      const frame = this.#frames[depth - 1] as Frame;
      if (childOf(frame, name)) return depth;
      if (!frame.spec) break;
    }
    return undefined;
  }

  specAt(depth: number | undefined, name: string): ElementSpec | undefined {
    return depth === undefined ? undefined : childOf(this.#frames[depth - 1], name);
  }

  add(text: string): void {
    if (isContainer(this.top)) this.output.add(text);
    else {
      this.#parts.push(text);
      this.heldLength += text.length;
    }
  }

  open(name: string, source: string): void {
    const home = this.homeOf(name);
    if (home !== undefined) this.closeTo(home);
    this.#frames.push({ name, spec: this.specAt(home, name), start: this.#parts.length });
    this.add(source);
    if (source.endsWith('/>')) this.#pop('');
  }

  /** Returns whether the end tag closed anything. */
  close(name: string, source: string): boolean {
    if (!this.has(name) && !this.#renameGarbled(name)) return false;
    this.closeTo(this.#frames.findLastIndex((frame) => frame.name === name) + 1);
    this.#pop(source);
    return true;
  }

  /** Supplies the end tags of all that is deeper. */
  closeTo(depth: number, onAdded = this.#onFixed): void {
    while (this.#frames.length > depth) {
      const top = this.top as Frame;
      if (this.#isBareBracket(top)) this.#escapeStartTag(top);
      else {
        onAdded(`Added the missing ${shorten(`</${top.name}>`)}`);
        this.#supplyEndTag(top);
      }
    }
  }

  /** Ends all that is open in a file that was cut short. The cut is reported, and not each end tag. */
  closeAllQuietly(): void {
    this.closeTo(0, () => {});
  }

  /** Takes the record that is being read back, and gives its text. */
  dropRecord(): string {
    this.#frames.length = this.#frames.findLastIndex(isContainer) + 1;
    return this.#takeParts();
  }

  /** An end tag that is not open may show what a garbled start tag was, as in `<featxre>…</feature>`. */
  #renameGarbled(name: string): boolean {
    const { top } = this;
    if (!top || top.spec || !childOf(this.#frames.at(-2), name)) return false;
    const afterName = this.#parts[top.start]?.slice(`<${top.name}`.length);
    this.#parts[top.start] = `<${name}${afterName}`;
    this.#onFixed(`<${shorten(top.name)}> is <${name}> again, as its end tag says`);
    top.name = name;
    return true;
  }

  /** An unknown element that never ends, within one that holds text, was text: `<label>Keep <ruined></label>`. */
  #isBareBracket(top: Frame): boolean {
    const parent = this.#frames.at(-2)?.spec;
    return !top.spec && parent !== undefined && slotsOf(parent).some(([, slot]) => !isChild(slot));
  }

  #escapeStartTag({ start }: Frame): void {
    this.#parts[start] = `&lt;${this.#parts[start]?.slice(1)}`;
    this.#onFixed('A bare "<" is now escaped');
    this.#pop('');
  }

  #supplyEndTag(top: Frame): void {
    const endTag = `</${top.name}>`;
    if (isContainer(top) || top.name === 'tilerow') {
      this.#pop(endTag);
      return;
    }
    const last = this.#lastPartOf(top);
    this.#parts[last] = withEndTag(this.#parts[last] as string, endTag);
    this.#pop('');
  }

  /** An element with content has all that followed. An unknown one has only the text after its start tag. */
  #lastPartOf({ spec, start }: Frame): number {
    if (spec?.content) return this.#parts.length - 1;
    const next = this.#parts[start + 1];
    const isTextNext = next !== undefined && !next.startsWith('<');
    return !spec && isTextNext ? start + 1 : start;
  }

  #pop(endTag: string): void {
    this.add(endTag);
    this.#frames.pop();
    if (isContainer(this.top)) this.output.add(this.#takeParts());
  }

  #takeParts(): string {
    const text = this.#parts.join('');
    this.#parts = [];
    this.heldLength = 0;
    return text;
  }
}

/** The end tag goes before the line break that leads to the next element. Before a note's table, that is spelled `/n`. */
function withEndTag(part: string, endTag: string): string {
  const content = part === '/n' ? '' : part.trimEnd();
  const layout = part.slice(content.length);
  const kept = layout.search(/[\r\n]|\/n/);
  return kept < 0 ? part + endTag : content + layout.slice(0, kept) + endTag + layout.slice(kept);
}
