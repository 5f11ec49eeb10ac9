/**
 * Writes an element from its fields, and borrows the spelling of its original wherever that says the
 * same. The fields always decide, so no edit can be missed.
 */
import type { XmlVersion } from '../../xml/characters.ts';
import { cdata, escapeLines, escapeValue } from '../../xml/escape.ts';
import type { OpenToken } from '../../xml/tokenizer.ts';
import { sourceOf, type XmlElement, type XmlNode } from '../../xml/tree.ts';
import { LAYOUT, rolesOf, textIn, UNKNOWN, unknownPositions } from '../read/read-element.ts';
import type { UnknownChild, UnknownContent } from '../schema/records.ts';
import {
  attributesOf,
  type ChildSpec,
  childrenIn,
  type ElementSpec,
  type Fields,
  isChild,
  slotsOf,
  type TextSpec,
} from '../schema/spec.ts';
import { spells } from '../schema/values.ts';
import { closeElement, isSpelledBy, type WantedAttribute, writeAttributes } from './write-tag.ts';
import { safeSourceOf, writeStray } from './write-unknown.ts';

export interface Spelling {
  version: XmlVersion;
  newline: string;
  /** Completes the fields of an element that has no original. */
  complete(spec: ElementSpec, fields: Fields): Fields;
}

/** A child, with the layout before it. */
interface Part {
  role: string;
  gap: string;
  /** The child as it was. */
  node?: XmlNode;
  /** The child as it will be. A part without it is left out. */
  text?: string;
}

export function withNewline(text: string, { newline }: Spelling): string {
  return newline === '\n' ? text : text.replaceAll('\n', newline);
}

/** A start tag without its tail. */
export function writeStart(
  spec: ElementSpec,
  fields: Fields,
  old: OpenToken | undefined,
  spelling: Spelling,
): string {
  const wanted = new Map<string, WantedAttribute>();
  const unknown = (fields as UnknownContent).unknownAttributes ?? {};
  for (const [field, attribute] of attributesOf(spec)) {
    if (fields[field] === undefined) continue;
    const entry = { name: field, text: attribute.type.format(fields[field]), spec: attribute };
    const { nullName } = attribute;
    if (nullName && !Object.hasOwn(unknown, nullName)) {
      const kept = old?.attributes.find(
        (had) => [field, nullName].includes(had.name) && isSpelledBy(entry, had),
      );
      entry.name = kept?.name ?? (fields[field] === null ? nullName : field);
    }
    wanted.set(entry.name, entry);
  }
  for (const [name, text] of Object.entries(unknown)) if (!wanted.has(name)) wanted.set(name, { name, text });
  const attributes = writeAttributes(
    [...wanted.values()],
    old?.attributes ?? [],
    spelling.version,
    spelling.newline,
  );
  return `<${spec.tag}${attributes}`;
}

export function writeElement(
  spec: ElementSpec,
  given: Fields,
  old: XmlElement | undefined,
  spelling: Spelling,
): string {
  const fields = old ? given : spelling.complete(spec, given);
  const roles = old ? rolesOf(spec, old) : [];
  let parts: Part[] = [];
  let gap = '';
  old?.children.forEach((node, index) => {
    const role = roles[index] as string;
    if (role === LAYOUT) gap += sourceOf(node);
    else {
      parts.push({ role, gap, node });
      gap = '';
    }
  });
  const closing = old ? gap : withNewline(spec.closing ?? '', spelling);

  const earlier = new Set<string>();
  for (const [field, slot] of slotsOf(spec)) {
    const own = parts.filter((part) => part.role === field);
    const added = isChild(slot)
      ? fillChildren(own, field, slot, childrenIn(fields, field, slot), spelling)
      : fillText(own, field, slot, fields[field], old && textIn(old, roles, field), spelling);
    earlier.add(field);
    const at = parts.findLastIndex((part) => earlier.has(part.role)) + 1;
    if (added.length > 0) parts = [...parts.slice(0, at), ...added, ...parts.slice(at)];
  }
  const unknown = (fields as UnknownContent).unknownChildren ?? [];
  parts = fillUnknown(parts, unknown, unknownPositions(old?.children ?? [], roles), spelling);

  let content = '';
  for (const part of parts) if (part.text !== undefined) content += part.gap + part.text;
  const start = writeStart(spec, fields, old?.tag, spelling);
  return closeElement(start, spec.tag, old?.tag.tail ?? spec.tail ?? '>', content + closing, old?.endTag);
}

/** Writes children over the old ones, in order, and returns parts for those that are left. */
function fillChildren(
  own: Part[],
  role: string,
  slot: ChildSpec,
  children: Fields[],
  spelling: Spelling,
): Part[] {
  const gap = withNewline(slot.element.lead ?? '\n', spelling);
  const parts = children.map((child, index) => {
    const part = own[index] ?? { role, gap };
    part.text = writeElement(slot.element, child, part.node as XmlElement | undefined, spelling);
    return part;
  });
  return parts.slice(own.length);
}

function fillText(
  own: Part[],
  role: string,
  slot: TextSpec,
  value: unknown,
  oldText: string | undefined,
  spelling: Spelling,
): Part[] {
  const text = value === undefined ? '' : slot.type.format(value);
  if (oldText !== undefined && spells(slot.type, oldText, text)) {
    for (const part of own) part.text = part.node && safeSourceOf(part.node, spelling.version);
    return [];
  }
  const part = own[0] ?? { role, gap: '' };
  const escaped = { value: escapeValue, lines: escapeLines, cdata }[slot.style](text, spelling.version);
  part.text = withNewline(escaped, spelling);
  return own.length > 0 ? [] : [part];
}

function fillUnknown(
  parts: Part[],
  children: readonly UnknownChild[],
  oldPositions: number[],
  { version }: Spelling,
): Part[] {
  const own = parts.filter((part) => part.role === UNKNOWN);
  if (own.length === 0 && children.length === 0) return parts;
  const byPosition = new Map<number, Part[]>();
  const known = parts.filter((part) => part.role !== UNKNOWN && part.text !== undefined);
  const inPlace =
    own.length === children.length &&
    children.every((child, index) => child.position === oldPositions[index]);
  children.forEach((child, index) => {
    const part = own[index] ?? { role: UNKNOWN, gap: '' };
    part.text = writeStray(child, part.node, version);
    const position = Math.min(child.position ?? Infinity, known.length);
    if (!byPosition.has(position)) byPosition.set(position, []);
    byPosition.get(position)?.push(part);
  });
  if (inPlace) return parts;
  return [
    ...(byPosition.get(0) ?? []),
    ...known.flatMap((part, index) => [part, ...(byPosition.get(index + 1) ?? [])]),
  ];
}
