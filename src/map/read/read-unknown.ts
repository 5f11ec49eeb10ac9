/** Reads XML that the table does not describe. */

import { trimSpace } from '../../xml/characters.ts';
import type { XmlNode } from '../../xml/tree.ts';
import type { UnknownNode } from '../schema/records.ts';

function readUnknown(node: XmlNode): UnknownNode {
  if (node.type !== 'element') return { type: node.type as 'text', text: node.value };
  const attributes = Object.fromEntries(node.tag.attributes.map(({ name, value }) => [name, value]));
  return { type: 'element', name: node.tag.name, attributes, children: node.children.map(readUnknown) };
}

/** Reads a node that stands among known ones, where the space around text is only layout. */
export function readStray(node: XmlNode): UnknownNode {
  return node.type === 'text' ? { type: 'text', text: trimSpace(node.value) } : readUnknown(node);
}
