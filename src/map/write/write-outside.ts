/** Writes what stands before and after the root element. */
import type { XmlVersion } from '../../xml/characters.ts';
import { spellDeclaration, withVersion } from '../../xml/declaration.ts';
import { sourceOf, type XmlNode } from '../../xml/tree.ts';
import type { UnknownNode } from '../schema/records.ts';
import type { Spelling } from './write-element.ts';
import { writeStray } from './write-unknown.ts';

/** Writes `nodes` over the old comments and instructions, and keeps the declaration and space among them. */
function writeOver(
  nodes: readonly UnknownNode[],
  old: readonly XmlNode[],
  version: XmlVersion,
): [string, string[]] {
  let used = 0;
  const kept = old.map((node) => {
    if (node.type === 'declaration') return withVersion(node.source, version);
    // These two characters are white space only in XML 1.1.
    if (node.type === 'text')
      return version === '1.0' ? sourceOf(node).replace(/[\x85\u2028]/g, '\n') : sourceOf(node);
    const replacement = nodes[used++];
    return replacement ? writeStray(replacement, node, version) : '';
  });
  return [kept.join(''), nodes.slice(used).map((node) => writeStray(node, undefined, version))];
}

/** A file that had no declaration gets one only if it needs it to keep its XML version. */
export function writeProlog(
  nodes: readonly UnknownNode[],
  old: readonly XmlNode[] | undefined,
  familyVersion: XmlVersion,
  { version, newline }: Spelling,
): string {
  const [kept, added] = writeOver(nodes, old ?? [], version);
  const text = kept + added.map((node) => node + newline).join('');
  if (old && (version === familyVersion || old.some((node) => node.type === 'declaration'))) return text;
  return spellDeclaration(version, 'utf-16') + newline + text.trimStart();
}

export function writeEpilog(
  nodes: readonly UnknownNode[],
  old: readonly XmlNode[],
  { version, newline }: Spelling,
): string {
  const [kept, added] = writeOver(nodes, old, version);
  return kept + added.map((node) => newline + node).join('');
}
