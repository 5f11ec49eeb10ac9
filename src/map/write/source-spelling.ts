/** Reads a record's source again, so that the writer can borrow its spelling. */
import { isBlank, type XmlVersion } from '../../xml/characters.ts';
import { parseNodes, type XmlElement, type XmlNode } from '../../xml/tree.ts';

export interface Original<Node> {
  /** The space before it. */
  lead: string;
  node: Node;
}

/** `text` must be space and then one whole node. Anything else has no spelling to lend. */
export function originalNode(text: string | undefined, version: XmlVersion): Original<XmlNode> | undefined {
  const wrapper = text ? parseNodes(`<x>${text}</x>`, version)?.[0] : undefined;
  const [first, second, third] = wrapper?.type === 'element' ? wrapper.children : [];
  if (!first || third) return undefined;
  if (!second) return { lead: '', node: first };
  return first.type === 'text' && isBlank(first.value) ? { lead: first.source, node: second } : undefined;
}

export function originalElement(
  text: string | undefined,
  tag: string,
  version: XmlVersion,
): Original<XmlElement> | undefined {
  const original = originalNode(text, version);
  return original?.node.type === 'element' && original.node.tag.name === tag
    ? (original as Original<XmlElement>)
    : undefined;
}

/** Makes a whole element of a source that ends with its start tag. */
export function closed(text: string | undefined, tag: string): string | undefined {
  return text && !text.endsWith('/>') ? `${text}</${tag}>` : text;
}
