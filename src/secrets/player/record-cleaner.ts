import { printable, quote, shorten } from '../../core/wording.ts';
import type { MapRecord, Note, UnknownContent, UnknownNode } from '../../map/schema/records.ts';
import {
  type ChildSpec,
  childrenIn,
  type ElementSpec,
  type Fields,
  isChild,
  slotsOf,
} from '../../map/schema/spec.ts';
import { specOf } from '../../map/schema/structure.ts';
import { isInvisibleLabel } from '../../map/things/marks.ts';
import type { Things } from '../../map/things/things.ts';
import type { HtmlCleaner } from './html-cleaner.ts';
import type { PlayerOptions } from './options.ts';
import { attributesWithWords, isHarmlessAttribute } from './public-xml.ts';
import type { RemovalLog, Subject } from './removal-log.ts';
import type { SecretHeadings } from './secret-headings.ts';
import { WarningList } from './warning-list.ts';

/** The field that has the title of each element that stands within a note or a lore entry. */
const TITLE_FIELDS: Record<string, string> = { table: 'key', information: 'title' };

function hasSameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}

function withField(fields: Fields, name: string, value: unknown): Fields {
  return fields[name] === value ? fields : { ...fields, [name]: value };
}

/** Takes secrets out from within a record that stays. A record that holds none is given back itself, and not as a copy. */
export class RecordCleaner {
  /** The label styles that a kept label names. */
  readonly usedStyles = new Set<unknown>();
  /** A note's tables are stored apart from its text, and shown after it, so they may belong to its last section. */
  readonly laterTables: WarningList;
  /** The attributes that the application needs, and that hold text which it did not write, such as a UUID in words. */
  readonly unshownWords: WarningList;
  readonly unknownXml: WarningList;
  readonly #things: Things;
  readonly #log: RemovalLog;
  readonly #headings: SecretHeadings;
  readonly #html: HtmlCleaner;
  readonly #keepTags: boolean | undefined;
  /** Whether the HTML that was cleaned last ended in a secret section. */
  #endedInSecret = false;

  constructor(
    options: PlayerOptions,
    things: Things,
    log: RemovalLog,
    headings: SecretHeadings,
    html: HtmlCleaner,
  ) {
    this.laterTables = new WarningList('This stays, though it follows a secret section', options);
    this.unshownWords = new WarningList(
      'This stays though players do not see it, and may hold secrets',
      options,
    );
    this.unknownXml = new WarningList(
      'Left out, because it is no part of the format and may hold secrets',
      options,
    );
    this.#things = things;
    this.#log = log;
    this.#headings = headings;
    this.#html = html;
    this.#keepTags = options.keepTags;
  }

  clean<R extends MapRecord>(record: R, subject: Subject): R {
    const spec = specOf(record);
    if (!spec) return record;
    this.#endedInSecret = false;
    const cleaned = this.#cleanElement(spec, record as unknown as Fields, subject);
    for (const { key = '' } of (this.#endedInSecret && (cleaned as Partial<Note>).tables) || [])
      this.laterTables.add(`table ${quote(key)} in ${subject()}`);
    return cleaned as unknown as R;
  }

  /** Counts comments, and elements and text that are no part of the format. None of them stays, so it gives an empty list. */
  removeNodes(nodes: readonly UnknownNode[]): never[] {
    for (const node of nodes) {
      if (node.type === 'comment' || node.type === 'instruction') this.#log.count('XML comment');
      else
        this.#removeUnknown(
          'unknown element',
          node.type === 'element' ? `<${shorten(node.name)}>` : 'loose text',
        );
    }
    return [];
  }

  #removeUnknown(noun: string, name: string): void {
    this.#log.count(noun);
    this.#log.tell('removed', () => printable(name), 'no part of the format');
    this.unknownXml.add(printable(name));
  }

  #cleanElement(spec: ElementSpec, given: Fields, subject: Subject): Fields {
    let fields = given;
    for (const [name, slot] of slotsOf(spec)) {
      if (fields[name] === undefined) continue;
      if (isChild(slot)) fields = this.#cleanChildren(spec, fields, name, slot, subject);
      else if (slot.prose === 'html') {
        const { html, endsInSecret } = this.#html.clean(fields[name] as string, subject);
        this.#endedInSecret = endsInSecret;
        fields = withField(fields, name, html);
      }
    }
    fields = this.#withoutUnknown(spec, this.#cleanAttributes(spec, fields));
    for (const name of attributesWithWords(spec, fields)) this.unshownWords.add(name);
    if (spec.tag === 'label') this.usedStyles.add(fields.style);
    return fields;
  }

  #cleanChildren(
    parent: ElementSpec,
    fields: Fields,
    name: string,
    slot: ChildSpec,
    subject: Subject,
  ): Fields {
    const { element, many } = slot;
    const children = childrenIn(fields, name, slot);
    const kept: Fields[] = [];
    for (const child of children) {
      const titleField = TITLE_FIELDS[element.tag];
      const title = titleField && (child[titleField] as string | undefined);
      if (
        this.#things.isSecretPart(child) ||
        (element.tag === 'label' && child.text && isInvisibleLabel(child))
      ) {
        this.#log.count(parent.tag === 'feature' ? `feature ${element.noun}` : element.noun);
      } else if (this.#headings.isSecret(title)) {
        this.#log.count(element.noun);
        this.#log.tell(
          'removed',
          () => `${element.noun} ${quote(title)} in ${subject()}`,
          'a secret heading',
        );
      } else kept.push(this.#cleanElement(element, child, subject));
    }
    return hasSameItems(children, kept) ? fields : withField(fields, name, many ? kept : kept[0]);
  }

  #cleanAttributes(spec: ElementSpec, given: Fields): Fields {
    let fields = given;
    if (fields.tags && !this.#keepTags) {
      // The application's own shape styles have tags, which nobody would call secrets.
      if (spec.tag !== 'shapestyle') this.#log.count('tag');
      fields = withField(fields, 'tags', '');
    }
    if (fields.filename) {
      this.#log.count('note file name');
      fields = withField(fields, 'filename', '');
    }
    if (spec.tag === 'map') {
      if (fields.traceImageFileName) this.#log.count('trace image');
      const settings = Object.keys(fields).filter((name) => name.startsWith('trace'));
      for (const name of settings) fields = withField(fields, name, undefined);
    }
    return fields;
  }

  #withoutUnknown(spec: ElementSpec, given: Fields): Fields {
    const { unknownAttributes, unknownChildren } = given as UnknownContent;
    const fields = unknownChildren?.length
      ? { ...given, unknownChildren: this.removeNodes(unknownChildren) }
      : given;
    if (!unknownAttributes) return fields;
    const all = Object.entries(unknownAttributes);
    const kept = all.filter(([name, text]) => {
      if (isHarmlessAttribute(spec, name, text)) return true;
      this.#removeUnknown('unknown attribute', `${shorten(name)} of <${spec.tag}>`);
      return false;
    });
    return kept.length === all.length ? fields : { ...fields, unknownAttributes: Object.fromEntries(kept) };
  }
}
