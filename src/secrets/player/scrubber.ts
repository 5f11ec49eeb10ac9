import { quote } from '../../core/wording.ts';
import type { MapRecord, UnknownChild, UnknownNode } from '../../map/schema/records.ts';
import {
  type ChildSpec,
  childrenIn,
  type ElementSpec,
  type Fields,
  isChild,
  slotsOf,
} from '../../map/schema/spec.ts';
import { specOf } from '../../map/schema/structure.ts';
import type { Things } from '../../map/things/things.ts';
import type { Doubts } from './doubts.ts';
import type { Ledger, Subject } from './ledger.ts';
import type { SecretHeadings } from './secret-headings.ts';
import { doubtHtml, withoutComments } from './unseen-html.ts';
import { doubtAttributes, doubtNode } from './unseen-xml.ts';

type UnknownElement = Extract<UnknownNode, { type: 'element' }>;

/** Where one of these is out of its place, its things were not read as things, and so were not checked. */
const HOLDERS_OF_THINGS = 'features labels shapes notes note informations information extraTerrain'.split(
  ' ',
);

/** The field that has the title of each element that stands within a note or a lore entry. */
const TITLE_FIELDS: Record<string, string> = { table: 'key', information: 'title' };

function hasSameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}

function withField(fields: Fields, name: string, value: unknown): Fields {
  return fields[name] === value ? fields : { ...fields, [name]: value };
}

/** Takes secrets out from within a record that stays. What holds none is given back itself, and not as a copy. */
export class Scrubber {
  /** The label styles that a kept label names. */
  readonly usedStyles = new Set<unknown>();
  readonly #things: Things;
  readonly #ledger: Ledger;
  readonly #unseen: Doubts;
  readonly #headings: SecretHeadings;
  readonly #keepTags: boolean | undefined;

  constructor(things: Things, ledger: Ledger, unseen: Doubts, headings: SecretHeadings, keepTags?: boolean) {
    this.#things = things;
    this.#ledger = ledger;
    this.#unseen = unseen;
    this.#headings = headings;
    this.#keepTags = keepTags;
  }

  clean<R extends MapRecord>(record: R, subject: Subject): R {
    const spec = specOf(record);
    if (!spec) return record;
    const cleaned = this.#cleanElement(spec, record as unknown as Fields, subject) as unknown as R;
    if (record.kind === 'note' && cleaned.kind === 'note')
      this.#headings.doubtTables(record.body?.text ?? '', cleaned.tables ?? [], subject);
    return cleaned;
  }

  /** For XML that we do not know. What stays of it is noted as a doubt. */
  cleanNodes<Node extends UnknownNode>(nodes: Node[]): Node[] {
    const kept = this.#withoutSecretNodes(nodes);
    for (const node of kept) doubtNode(this.#unseen, node);
    return kept;
  }

  #cleanElement(spec: ElementSpec, given: Fields, subject: Subject): Fields {
    let fields = given;
    for (const [name, slot] of slotsOf(spec)) {
      if (fields[name] === undefined) continue;
      if (isChild(slot)) fields = this.#cleanChildren(spec, fields, name, slot, subject);
      else if (slot.prose === 'html')
        fields = withField(fields, name, this.#cleanHtml(fields, name, subject));
    }
    fields = this.#cleanAttributes(spec, fields);
    doubtAttributes(this.#unseen, spec, fields);
    if (spec.tag === 'label') this.usedStyles.add(fields.style);
    const unknown = fields.unknownChildren as UnknownChild[] | undefined;
    return unknown ? withField(fields, 'unknownChildren', this.cleanNodes(unknown)) : fields;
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
      if (this.#things.isSecretPart(child)) {
        this.#ledger.count(parent.tag === 'feature' ? `feature ${element.noun}` : element.noun);
      } else if (this.#headings.isSecret(title)) {
        this.#ledger.count(element.noun);
        this.#ledger.tell(
          'removed',
          () => `${element.noun} ${quote(title)} in ${subject()}`,
          'a secret heading',
        );
      } else kept.push(this.#cleanElement(element, child, subject));
    }
    return hasSameItems(children, kept) ? fields : withField(fields, name, many ? kept : kept[0]);
  }

  #cleanHtml(fields: Fields, name: string, subject: Subject): string {
    const html = fields[name] as string;
    const uncommented = withoutComments(html);
    if (uncommented !== html) this.#ledger.count('HTML comment');
    const kept = this.#headings.cut(uncommented, subject);
    doubtHtml(this.#unseen, kept, subject);
    return kept;
  }

  #cleanAttributes(spec: ElementSpec, given: Fields): Fields {
    let fields = given;
    if (fields.tags && !this.#keepTags) {
      // The application's own shape styles have tags, which nobody would call secrets.
      if (spec.tag !== 'shapestyle') this.#ledger.count('tag');
      fields = withField(fields, 'tags', '');
    }
    if (fields.filename) {
      this.#ledger.count('note file name');
      fields = withField(fields, 'filename', '');
    }
    if (spec.tag === 'map') {
      if (fields.traceImageFileName) this.#ledger.count('trace image');
      const settings = Object.keys(fields).filter((name) => name.startsWith('trace'));
      for (const name of settings) fields = withField(fields, name, undefined);
    }
    return fields;
  }

  #withoutSecretNodes<Node extends UnknownNode>(nodes: Node[]): Node[] {
    const kept: Node[] = [];
    for (const node of nodes) {
      const noun = this.#secretKindOf(node);
      if (noun) this.#ledger.count(noun);
      else kept.push(node.type === 'element' ? this.#withCleanChildren(node as Node & UnknownElement) : node);
    }
    return hasSameItems(nodes, kept) ? nodes : kept;
  }

  #withCleanChildren<Node extends UnknownElement>(node: Node): Node {
    const children = this.#withoutSecretNodes(node.children);
    return children === node.children ? node : { ...node, children };
  }

  /** What the report calls a node that goes. */
  #secretKindOf(node: UnknownNode): string | undefined {
    if (node.type === 'comment' || node.type === 'instruction') return 'XML comment';
    if (node.type !== 'element') return undefined;
    const marks = { unknownAttributes: node.attributes, mapLayer: node.attributes.mapLayer };
    if (this.#things.isSecretPart(marks)) return 'unknown element';
    return HOLDERS_OF_THINGS.includes(node.name) ? 'misplaced element' : undefined;
  }
}
