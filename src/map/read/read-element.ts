import { isBlank } from '../../xml/characters.ts';
import { attributeOf } from '../../xml/tags.ts';
import type { LeafToken, OpenToken } from '../../xml/tokenizer.ts';
import type { XmlElement, XmlNode } from '../../xml/tree.ts';
import type { UnknownChild } from '../schema/records.ts';
import { type ElementSpec, type Fields, fieldOfAttribute, isChild, slotsOf } from '../schema/spec.ts';
import { readStray } from './read-unknown.ts';

/** The role of a child that only lays the file out, and of one that the table does not describe. */
export const LAYOUT = '';
export const UNKNOWN = 'unknownChildren';

/** For each child of an element: the field that it belongs to, `LAYOUT` or `UNKNOWN`. */
export function rolesOf(spec: ElementSpec, element: XmlElement): string[] {
  const slots = slotsOf(spec);
  const textField = slots.find(([, slot]) => !isChild(slot))?.[0];
  const taken = new Set<string>();
  return element.children.map((node, index) => {
    if (node.type === 'element') {
      const [field, slot] =
        slots.find(([, slot]) => isChild(slot) && slot.element.tag === node.tag.name) ?? [];
      if (field === undefined || taken.has(field)) return UNKNOWN;
      if (slot && isChild(slot) && !slot.many) taken.add(field);
      return field;
    }
    if (node.type === 'cdata') return textField ?? UNKNOWN;
    if (node.type !== 'text') return UNKNOWN;
    if (isBlank(textField ? node.source : node.value)) {
      const isText =
        textField && !/[\r\n]/.test(node.source) && element.children[index + 1]?.type !== 'element';
      return isText ? textField : LAYOUT;
    }
    const isLead =
      !textField && slots.some(([, slot]) => isChild(slot) && slot.element.lead === node.value.trim());
    return textField ?? (isLead ? LAYOUT : UNKNOWN);
  });
}

export function textIn(element: XmlElement, roles: readonly string[], field: string): string {
  let text = '';
  element.children.forEach((node, index) => {
    if (roles[index] === field) text += (node as LeafToken).value;
  });
  return text;
}

export function readAttributes(spec: ElementSpec, tag: OpenToken, fields: Fields): Fields {
  const unknown: [string, string][] = [];
  for (const { name, value: text } of tag.attributes) {
    const field = fieldOfAttribute(spec, name);
    const outranked = field !== undefined && field !== name && attributeOf(tag, field) !== undefined;
    const value = field === undefined || outranked ? undefined : spec.attributes[field]?.type.parse(text);
    if (value === undefined) unknown.push([name, text]);
    else fields[field as string] = value;
  }
  if (unknown.length > 0) fields.unknownAttributes = Object.fromEntries(unknown);
  return fields;
}

/** Adds all that an element holds to `fields`. A text that is not of its type is left undefined. */
export function readElement(spec: ElementSpec, element: XmlElement, fields: Fields = {}): Fields {
  readAttributes(spec, element.tag, fields);
  const roles = rolesOf(spec, element);
  for (const [field, slot] of slotsOf(spec)) {
    if (!isChild(slot)) {
      fields[field] = slot.type.parse(textIn(element, roles, field));
      continue;
    }
    const nodes = element.children.filter((_, index) => roles[index] === field);
    const children = nodes.map((node) => readElement(slot.element, node as XmlElement));
    if (slot.many || children.length > 0) fields[field] = slot.many ? children : children[0];
  }
  if (roles.includes(UNKNOWN)) fields[UNKNOWN] = readUnknownChildren(element.children, roles);
  return fields;
}

function readUnknownChildren(nodes: readonly XmlNode[], roles: readonly string[]): UnknownChild[] {
  const positions = unknownPositions(nodes, roles);
  const unknown = nodes.filter((_, index) => roles[index] === UNKNOWN);
  return unknown.map((node, index) => ({ ...readStray(node), position: positions[index] }));
}

/** For each unknown child, the number of known ones before it. All of an element's text counts as one. */
export function unknownPositions(nodes: readonly XmlNode[], roles: readonly string[]): number[] {
  const positions: number[] = [];
  let elements = 0;
  let texts = 0;
  roles.forEach((role, index) => {
    if (role === UNKNOWN) positions.push(elements + texts);
    else if (nodes[index]?.type === 'element') elements++;
    else if (role !== LAYOUT) texts = 1;
  });
  return positions;
}
