/** Tells the attributes that only the application fills from those that may hold someone's text. */

import { quote } from '../../core/wording.ts';
import { parseNoteKey } from '../../map/schema/defaults.ts';
import { attributesOf, type ElementSpec, type Fields, lookUp } from '../../map/schema/spec.ts';
import { VIEW_LEVELS } from '../../map/schema/structure.ts';
import { STRING } from '../../map/schema/values.ts';
import { ORIENTATIONS } from '../../map/space/geometry.ts';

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

/** Names each attribute of the format that the application does not show, and that holds text of someone's own. */
export function attributesWithWords(spec: ElementSpec, fields: Fields): string[] {
  return unshownFieldsOf(spec)
    .filter((field) => fields[field] !== undefined && !isMachineText(field, fields[field] as string))
    .map((field) => `${field} ${quote(fields[field])} of <${spec.tag}>`);
}

/** True of a flag, a keyword, a number, or a list of numbers such as a colour. A newer application may need these. */
export function isPlainSetting(text: string): boolean {
  return KEYWORDS.has(text) || /^(true|false|0x[\da-f]+|([\d\s.,+-]|\dE)*)$/i.test(text);
}

/** Whether an attribute that we cannot read may stay. */
export function isHarmlessAttribute(spec: ElementSpec, name: string, text: string): boolean {
  return isPlainSetting(text) || lookUp(spec.attributes, name)?.type.tolerates?.(text) === true;
}
