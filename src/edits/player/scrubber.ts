import { shorten } from '../../core/wording.ts';
import type { UnknownChild, UnknownNode } from '../../map/schema/records.ts';
import { childrenIn, type ElementSpec, type Fields, isChild, slotsOf } from '../../map/schema/spec.ts';
import type { PlayerSurvey } from './player-survey.ts';
import { UnseenText } from './unseen-text.ts';

/** Takes secrets out from within a record that stays. */
export class Scrubber {
  readonly unseen = new UnseenText();
  /** The label styles that a kept label names. */
  readonly usedStyles = new Set<string | undefined>();
  readonly #survey: PlayerSurvey;
  readonly #keepTags: boolean;
  readonly #remove: (noun: string) => void;

  constructor(survey: PlayerSurvey, keepTags: boolean, remove: (noun: string) => void) {
    this.#survey = survey;
    this.#keepTags = keepTags;
    this.#remove = remove;
  }

  /** Gives `fields` itself if it holds nothing to remove. */
  scrub(spec: ElementSpec, given: Fields, owner: () => string): Fields {
    let fields = given;
    const set = (field: string, value: unknown, noun?: string): void => {
      if (value === fields[field]) return;
      fields = { ...fields, [field]: value };
      if (noun) this.#remove(noun);
    };
    for (const [field, slot] of slotsOf(spec)) {
      const value = fields[field];
      if (value === undefined) continue;
      if (!isChild(slot)) {
        if (slot.prose === 'html') set(field, this.unseen.clean(value as string, owner), 'HTML comment');
        continue;
      }
      const children = childrenIn(fields, field, slot);
      const kept: Fields[] = [];
      for (const child of children) {
        if (!this.#survey.things.isSecretPart(child)) kept.push(this.scrub(slot.element, child, owner));
        else this.#remove(spec.tag === 'feature' ? `feature ${slot.element.noun}` : slot.element.noun);
      }
      if (children.some((child, index) => child !== kept[index])) set(field, slot.many ? kept : kept[0]);
    }
    if (spec.tag !== 'p') {
      if (fields.tags && !this.#keepTags) set('tags', '', spec.tag === 'shapestyle' ? undefined : 'tag');
      if (fields.filename) set('filename', '', 'note file name');
      if (spec.tag === 'label') this.usedStyles.add(fields.style as string | undefined);
    }
    if (spec.tag === 'map') {
      if (fields.traceImageFileName) this.#remove('trace image');
      for (const field of Object.keys(fields)) if (field.startsWith('trace')) set(field, undefined);
    }
    this.unseen.seeFields(spec, fields);
    if (fields.unknownChildren) set('unknownChildren', this.nodes(fields.unknownChildren as UnknownChild[]));
    return fields;
  }

  /** Comments go, as do unknown elements that carry the usual marks, and known ones that stand in the wrong place. */
  nodes<Node extends UnknownNode>(nodes: Node[], nested = false): Node[] {
    const kept = nodes.flatMap((node): Node | Node[] => {
      if (node.type === 'element') return this.#element(node as Node & UnknownElement, nested);
      if (node.type === 'comment' || node.type === 'instruction') return this.#drop('XML comment');
      if (!nested) this.unseen.add('loose text');
      return node;
    });
    return nodes.every((node, index) => node === kept[index]) ? nodes : kept;
  }

  #element<Node extends UnknownElement>(node: Node, nested: boolean): Node | never[] {
    const { attributes, name } = node;
    if (this.#survey.things.isSecretPart({ unknownAttributes: attributes, mapLayer: attributes.mapLayer }))
      return this.#drop('unknown element');
    if (/^(features|labels|shapes|notes?|informations?|extraTerrain)$/.test(name))
      return this.#drop('misplaced element');
    if (!nested) this.unseen.add(`<${shorten(name)}>`);
    const children = this.nodes(node.children, true);
    return children === node.children ? node : { ...node, children };
  }

  #drop(noun: string): never[] {
    this.#remove(noun);
    return [];
  }
}

type UnknownElement = Extract<UnknownNode, { type: 'element' }>;
