/** Writes XML that the table does not describe. */

import { WxxError } from '../../core/error.ts';
import { codePointName, quote } from '../../core/wording.ts';
import { findForbidden, isName, trimSpace, type XmlVersion } from '../../xml/characters.ts';
import { cdata, endSafely, escapeLines } from '../../xml/escape.ts';
import { sourceOf, type XmlNode } from '../../xml/tree.ts';
import type { UnknownNode } from '../schema/records.ts';
import { closeElement, writeAttributes } from './write-tag.ts';

export function writeStray(node: UnknownNode, original: XmlNode | undefined, version: XmlVersion): string {
  const same = node.type === 'text' && original?.type === 'text' && trimSpace(original.value) === node.text;
  return same ? original.source : writeUnknown(node, original, version);
}

function writeUnknown(node: UnknownNode, original: XmlNode | undefined, version: XmlVersion): string {
  if (node.type === 'element') {
    const old = original?.type === 'element' && original.tag.name === node.name ? original : undefined;
    const wanted = Object.entries(node.attributes).map(([name, text]) => ({ name, text }));
    const content = node.children.map((child, index) => writeUnknown(child, old?.children[index], version));
    const start = `<${node.name}${writeAttributes(wanted, old?.tag.attributes ?? [], version)}`;
    return closeElement(start, node.name, old?.tag.tail ?? '/>', content.join(''), old?.endTag);
  }
  if (original?.type === node.type && original.value === node.text) return safeSourceOf(original, version);
  if (node.type === 'text') return escapeLines(node.text, version);
  if (node.type === 'cdata') return cdata(node.text, version);
  checkUnescapable(node.type, node.text, version);
  return node.type === 'comment' ? `<!--${node.text}-->` : `<?${node.text}?>`;
}

/** Comments and processing instructions have no way to escape anything. */
function checkUnescapable(type: string, text: string, version: XmlVersion): void {
  const forbidden = findForbidden(text, version);
  const target = text.split(/[ \t\n]/, 1)[0] ?? '';
  const sound =
    type === 'comment'
      ? !/--|-$/.test(text)
      : isName(target) && !/^xml$/i.test(target) && !text.includes('?>');
  if (sound && forbidden < 0) return;
  const cause = sound ? `holds ${codePointName(text.charCodeAt(forbidden))}` : 'would not be well-formed';
  throw new WxxError('INVALID_VALUE', `The ${type} ${quote(text)} ${cause}`);
}

/** A node as it was spelled, unless Java would misread that. */
export function safeSourceOf(node: XmlNode, version: XmlVersion): string {
  return node.type === 'cdata' ? endSafely(node.source, version) : sourceOf(node);
}
