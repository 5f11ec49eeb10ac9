import type { Codec } from '../core/codec.ts';
import { WxxError } from '../core/error.ts';
import { add, type Tally } from '../core/tally.ts';
import { quote } from '../core/wording.ts';
import { mapHtmlText } from '../html/html-text.ts';
import type { MapRecord } from '../map/schema/records.ts';
import { attributesOf, isChild, rewrite, slotsOf } from '../map/schema/spec.ts';
import { specOf } from '../map/schema/structure.ts';
import type { ReplaceReport } from './replace-terrain.ts';

/** Applies `edit` to all that the table marks as prose. */
export function textMapper(
  edit: (text: string) => string,
  onReport: (report: ReplaceReport) => void,
): Codec<MapRecord, MapRecord> {
  const changed: Tally = {};

  function plain(text: string): string {
    const edited = text === '' ? text : edit(text);
    if (typeof edited !== 'string')
      throw new WxxError('INVALID_ARGUMENT', `The edit must return text, not ${quote(edited)}`);
    add(changed, 'text', Number(edited !== text));
    return edited;
  }

  function each(value: unknown, apply: (text: string) => string): unknown {
    return Array.isArray(value) ? value.map((item) => each(item, apply)) : apply(value as string);
  }

  return {
    *push(record) {
      const spec = specOf(record);
      if (!spec || record.kind === 'tileColumn') return yield record;
      yield rewrite(spec, record, (element, fields) => {
        for (const [field, slot] of [...attributesOf(element), ...slotsOf(element)]) {
          const prose = 'initial' in slot || !isChild(slot) ? slot.prose : undefined;
          if (!prose || fields[field] === undefined || ('initial' in slot && fields[field] === 'null'))
            continue;
          fields[field] = each(fields[field], prose === 'html' ? (html) => mapHtmlText(html, plain) : plain);
        }
      });
    },
    end() {
      onReport({ changed });
      return [];
    },
  };
}
