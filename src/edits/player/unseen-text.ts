import { detach } from '../../core/chunks.ts';
import type { WarningOptions } from '../../core/error.ts';
import { listed, quote, shorten } from '../../core/wording.ts';
import { runsOf } from '../../html/html-text.ts';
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

/** The texts that show in the application: as words, or by naming an icon, a font, a texture, a style or a layer. */
const SEEN =
  /^(name|style|tags|mapLayer|language|religionType|numberSeparator|numberFont|\w*[fF]ontFace|\w+Texture)$/;
const IDS = /^(uuid|parent|cultures?)$/;
/** Attributes of HTML that only format it, and what makes HTML hold words that it does not show. */
const FORMATTING =
  /\s(dir|contenteditable|style|face|size|color|align|border|width|height|colspan|rowspan)\s*=\s*("[^"]*"|'[^']*'|[^\s>]*)/gi;
const HIDING = /display\s*:\s*none|visibility\s*:\s*hidden|(opacity|font-size)\s*:\s*0(?![.\d])|\/\*|url\(/i;
const UNSEEN_MARKUP = /^<(script|style|title|template|noscript)\b|^<[^\s>]*\s+[^\s/>]/i;

const checkedFields = new Map<ElementSpec, string[]>();

function fieldsToCheck(spec: ElementSpec): string[] {
  const isSeen = (field: string): boolean =>
    SEEN.test(field) || (field === 'type' && ['feature', 'information'].includes(spec.tag));
  const fields =
    checkedFields.get(spec) ??
    attributesOf(spec).flatMap(([field, { type, prose }]) =>
      type === STRING && !prose && !isSeen(field) ? field : [],
    );
  checkedFields.set(spec, fields);
  return fields;
}

function isMachineText(field: string, text: string): boolean {
  if (text === '' || text.length === 1 || KEYWORDS.has(text)) return true;
  if (field === 'key') return KEYWORDS.has(parseNoteKey(text)?.viewLevel ?? '');
  return IDS.test(field) ? !/[g-z]{2}|[^\w\s,-]/i.test(text) : !/[^\d.]/.test(text);
}

/** Gathers what a player copy keeps although the application does not show it, for one warning. */
export class UnseenText {
  readonly #names = new Set<string>();

  add(name: string): void {
    if (this.#names.size < 1000) this.#names.add(detach(name));
  }

  seeFields(spec: ElementSpec, fields: Fields): void {
    for (const field of fieldsToCheck(spec)) {
      const text = fields[field] as string | undefined;
      if (text !== undefined && !isMachineText(field, text))
        this.add(`${field} ${quote(text)} of <${spec.tag}>`);
    }
    for (const [name, text] of fields.unknownAttributes
      ? Object.entries(fields.unknownAttributes as object)
      : []) {
      if (!lookUp(spec.attributes, name)?.type.tolerates?.(text))
        this.add(`${shorten(name)} of <${spec.tag}>`);
    }
  }

  /** The same HTML without its comments. */
  clean(html: string, owner: () => string): string {
    if (!/<([!?]|[^>]{4})/.test(html)) return html;
    let kept = '';
    for (const [text, markup] of runsOf(html)) {
      const comment = /^<(!(?!doctype\s+html\s*>)|\?)/i.test(markup);
      kept += comment ? text : text + markup;
      if (
        !comment &&
        markup.length > 4 &&
        (HIDING.test(markup) || UNSEEN_MARKUP.test(markup.replace(FORMATTING, '')))
      ) {
        this.add(`the HTML ${quote(markup)} in ${owner()}`);
      }
    }
    return kept;
  }

  warn({ onWarning }: WarningOptions): void {
    if (this.#names.size > 0)
      onWarning?.(
        `This was kept though players do not see it, and may hold secrets: ${listed(this.#names, 20)}.`,
      );
  }
}
