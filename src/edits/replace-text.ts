import { withAdvice } from '../core/advice.ts';
import type { Codec } from '../core/codec.ts';
import { type WarningOptions, WxxError, warnWithAdvice } from '../core/error.ts';
import { add, type Tally } from '../core/tally.ts';
import { escapeRegExp, quote } from '../core/wording.ts';
import { mapHtmlText } from '../html/html-text.ts';
import type { MapRecord } from '../map/schema/records.ts';
import { attributesOf, isChild, rewrite, slotsOf } from '../map/schema/spec.ts';
import { specOf } from '../map/schema/structure.ts';
import type { ReplaceReport } from './replace-terrain.ts';

/** Pairs of an old text and a new one, such as a `Map`. */
export type TextReplacements = Iterable<readonly [from: string, to: string]>;

/** The white space between two words. */
const GAP = /(?<=\S)\s+(?=\S)/g;

/** A name keeps its line breaks, if the new one has as many gaps between its words and no break of its own. */
function spacedLike(found: string, replacement: string, sought: string): string {
  const gaps = found.match(GAP) ?? [];
  if (found === sought || replacement.includes('\n') || replacement.match(GAP)?.length !== gaps.length)
    return replacement;
  return replacement.replace(GAP, () => gaps.shift() as string);
}

function checkPair(pair: unknown): readonly [string, string] {
  const [from, to] = Array.isArray(pair) ? pair : [];
  if (typeof from === 'string' && from !== '' && typeof to === 'string') return [from, to];
  throw new WxxError('INVALID_ARGUMENT', `A replacement is an old text and a new one, not ${quote(pair)}`);
}

/**
 * Makes all replacements at once and the longest first, so that none is replaced again. The space between two words
 * matches any run of white space.
 */
export function textReplacer(
  replacements: TextReplacements,
  { onWarning }: WarningOptions,
  onReport: (report: ReplaceReport) => void,
): Codec<MapRecord, MapRecord> {
  const given = Symbol.iterator in Object(replacements) ? replacements : [replacements];
  const checked = new Map(Array.from<unknown>(given).map(checkPair));
  const pairs = [...checked].sort(([a], [b]) => b.length - a.length);
  const unmatched = new Set(checked.keys());
  const choices = pairs.map(([from]) => `(${escapeRegExp(from).replace(GAP, '\\s+')})`);
  const pattern = new RegExp(choices.join('|') || '(?!)', 'g');
  const replace = (found: string, ...groups: unknown[]): string => {
    const [from, to] = pairs[groups.findIndex((group) => group !== undefined)] as [string, string];
    unmatched.delete(from);
    return spacedLike(found, to, from);
  };
  return textMapper(
    (text) => text.replace(pattern, replace),
    (report) => {
      for (const text of unmatched)
        warnWithAdvice(
          { onWarning },
          withAdvice(`The text ${quote(text)} matched nothing. Case matters`, '; "wxx find" ignores it'),
        );
      onReport(report);
    },
  );
}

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
