/** Finds text in a map's XML that the application does not show. */

import { printable, quote, shorten } from '../../core/wording.ts';
import { parseNoteKey } from '../../map/schema/defaults.ts';
import type { UnknownNode } from '../../map/schema/records.ts';
import { attributesOf, type ElementSpec, type Fields, lookUp } from '../../map/schema/spec.ts';
import { VIEW_LEVELS } from '../../map/schema/structure.ts';
import { STRING } from '../../map/schema/values.ts';
import { ORIENTATIONS } from '../../map/space/geometry.ts';
import { type Doubts, readsAsWords } from './doubts.ts';

/** The words that the application itself puts in attributes that players do not read. */
const KEYWORDS = new Set([
  ...VIEW_LEVELS,
  ...ORIENTATIONS,
  ...`null COSMIC FLAT ICOSAHEDRAL PLAIN BOLD ITALIC COL_ROW ROW_COL TOP BOTTOM LEFT CENTER RIGHT JUSTIFY NO ZERO DOUBLE_ZERO
    ABOVE_ALL Path Polygon BASIC CURVE SIMPLE DOTTED DASHED COAST ROUND BUTT MITER BEVEL NON_ZERO EVEN_ODD`.split(
    /\s+/,
  ),
]);

/** The attributes that show in the application: as words, or by naming a font, a texture, a style or a layer. */
const SHOWN_FIELDS =
  /^(name|style|tags|mapLayer|language|religionType|numberSeparator|numberFont|\w*[fF]ontFace|\w+Texture)$/;
/** The elements whose `type` shows, as an icon or as a kind of lore. */
const SHOWN_TYPES = ['feature', 'information'];
const ID_FIELDS = ['uuid', 'parent', 'culture', 'cultures'];

/** The unshown attributes of each element that can hold any text. Listing them anew for each record would be slow. */
const unshownFields = new Map<ElementSpec, string[]>();

function unshownFieldsOf(spec: ElementSpec): string[] {
  let fields = unshownFields.get(spec);
  if (!fields) {
    fields = attributesOf(spec)
      .filter(([, { type, prose }]) => type === STRING && !prose)
      .map(([field]) => field)
      .filter((field) => !SHOWN_FIELDS.test(field) && !(field === 'type' && SHOWN_TYPES.includes(spec.tag)));
    unshownFields.set(spec, fields);
  }
  return fields;
}

/** True of `3f2a-91, u-2`, and not of `the-lich`: no two letters in a row are beyond the hexadecimal digits. */
function looksLikeIds(text: string): boolean {
  return /^[\w\s,-]*$/.test(text) && !/[g-z]{2}/i.test(text);
}

/** True of `2.06`, and not of `2.06 beta`. */
function looksLikeNumber(text: string): boolean {
  return /^[\d.]*$/.test(text);
}

function isMachineText(field: string, text: string): boolean {
  if (text.length <= 1 || KEYWORDS.has(text)) return true;
  if (field === 'key') return KEYWORDS.has(parseNoteKey(text)?.viewLevel as string);
  return ID_FIELDS.includes(field) ? looksLikeIds(text) : looksLikeNumber(text);
}

/** Notes the attributes of a known element that hold someone's text, and those that we do not know. */
export function doubtAttributes(doubts: Doubts, spec: ElementSpec, fields: Fields): void {
  for (const field of unshownFieldsOf(spec)) {
    const text = fields[field] as string | undefined;
    if (text === undefined || isMachineText(field, text)) continue;
    doubts.add('words', `${field} ${quote(text)} of <${spec.tag}>`);
  }
  if (!fields.unknownAttributes) return;
  for (const [name, text] of Object.entries(fields.unknownAttributes as Record<string, string>)) {
    if (lookUp(spec.attributes, name)?.type.tolerates?.(text)) continue;
    if (readsAsWords(text)) doubts.add('words', `${shorten(name)} ${quote(text)} of <${spec.tag}>`);
    else doubts.add('markup', `${shorten(name)} of <${spec.tag}>`);
  }
}

/** The texts and the values of attributes in a node, at any depth. */
function textsIn(node: UnknownNode): string[] {
  if (node.type !== 'element') return [node.text];
  return [...Object.values(node.attributes), ...node.children.flatMap(textsIn)];
}

/** Notes an element or a run of text that is no part of the format. */
export function doubtNode(doubts: Doubts, node: UnknownNode): void {
  const name = node.type === 'element' ? `<${printable(shorten(node.name))}>` : 'loose text';
  const words = textsIn(node).find(readsAsWords);
  if (words) doubts.add('words', `${name} with ${quote(words.trim())}`);
  else doubts.add('markup', name);
}
