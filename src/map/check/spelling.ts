/** Spellings that we read and Java does not. They show only in the XML, not in a record's fields. */

import type { Position } from '../../core/error.ts';
import { quote } from '../../core/wording.ts';
import type { XmlVersion } from '../../xml/characters.ts';
import { hidesItsEnd } from '../../xml/escape.ts';
import { joinSurrogateReferences } from '../../xml/references.ts';
import type { XmlNode } from '../../xml/tree.ts';
import { rolesOf, textIn } from '../read/read-element.ts';
import { RECORDS } from '../schema/elements.ts';
import { type ElementSpec, isChild, lookUp, slotsOf } from '../schema/spec.ts';
import { TERRAIN_TABLE } from '../schema/values.ts';

export const HIDDEN_END = 'A CDATA section ends in "]", and in XML 1.1 Java then misses its end';

export interface SpellingFault {
  fatal: boolean;
  code: 'INVALID_VALUE' | 'MALFORMED_XML' | 'SURROGATE_REFERENCES';
  reason: string;
  position: Position;
}

function* referenceFaults(source: string, position: Position): Generator<SpellingFault> {
  if (!source.includes('&#') || joinSurrogateReferences(source) === source) return;
  const reason =
    'A character is written as two references to surrogates, which the XML parser of Java refuses';
  yield { fatal: false, code: 'SURROGATE_REFERENCES', reason, position };
}

export function* spellingFaults(
  node: XmlNode,
  spec: ElementSpec | undefined,
  version: XmlVersion,
): Generator<SpellingFault> {
  if (node.type === 'text') yield* referenceFaults(node.source, node);
  if (node.type === 'cdata' && hidesItsEnd(node.source, version)) {
    yield { fatal: true, code: 'MALFORMED_XML', reason: HIDDEN_END, position: node };
  }
  if (node.type !== 'element') return;
  const { tag, children } = node;
  const padded = (what: string, fatal = true): SpellingFault => ({
    fatal,
    code: 'INVALID_VALUE',
    reason: `${what}, and Java reads only a sign and digits as a whole number`,
    position: tag,
  });
  yield* referenceFaults(tag.source, tag);
  for (const { name, value } of tag.attributes) {
    const type = spec && lookUp(spec.attributes, name)?.type;
    if (type?.misspelled?.(value) && type.parse(value) !== undefined)
      yield padded(`${name} of <${tag.name}> is ${quote(value)}`);
  }
  const field = spec === RECORDS.terrainTable ? 'entries' : spec === RECORDS.tileColumn && 'text';
  const text = spec && field ? textIn(node, rolesOf(spec, node), field) : '';
  if (spec === RECORDS.terrainTable && TERRAIN_TABLE.misspelled?.(text))
    yield padded('An index in the terrain table has a space');
  // Whether the application trims a whole line is not known.
  if (spec === RECORDS.tileColumn && /\S | \S/.test(text))
    yield padded('A tile of this column has a space', /\S \t|\t \S/.test(text));
  const slots = spec ? slotsOf(spec) : [];
  for (const child of children) {
    const slot = slots.find(
      ([, slot]) => child.type === 'element' && isChild(slot) && slot.element.tag === child.tag.name,
    )?.[1];
    yield* spellingFaults(child, slot && isChild(slot) ? slot.element : undefined, version);
  }
}
