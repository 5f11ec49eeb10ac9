import { withAdvice } from '../core/advice.ts';
import { type Codec, eachChunk } from '../core/codec.ts';
import { type WarningOptions, WxxError, warnWithAdvice } from '../core/error.ts';
import { folded } from '../core/nearest.ts';
import { listed, quote } from '../core/wording.ts';
import { wordsOf } from '../html/html-text.ts';
import { ChosenLevel, type LevelOptions } from '../map/context/chosen-level.ts';
import { RECORDS } from '../map/schema/elements.ts';
import type { LoreEntry, MapRecord } from '../map/schema/records.ts';
import { type ElementSpec, elementsIn } from '../map/schema/spec.ts';
import type { PlacedRecord } from '../map/things/kinds.ts';
import { givenName, nameOf, tidyName } from '../map/things/naming.ts';
import { headingsOf, loreFacts } from '../map/things/note-content.ts';

/** Something that holds the text. Lore, and a thing without a place, has no cell. */
export interface Found {
  kind: 'feature' | 'label' | 'shape' | 'note' | 'lore';
  name: string;
  column: number | null;
  row: number | null;
  /** As the application prints it. */
  number: string | null;
  /** The words around the match, where that is not in the name. */
  excerpt?: string;
}

const AROUND = 30;

function excerptOf(text: string, wanted: string): string {
  const words = tidyName(text);
  // Folding can change a text's length, but seldom by much.
  const at = folded(words).indexOf(wanted);
  const [from, to] = [
    at > AROUND ? words.indexOf(' ', at - AROUND) + 1 : 0,
    words.indexOf(' ', at + wanted.length + AROUND),
  ];
  const start = Math.min(from, at);
  return `${start > 0 ? '…' : ''}${words
    .slice(start, to < 0 ? undefined : to)
    .slice(0, 200)
    .replace(/[\ud800-\udbff]$/, '')}${to < 0 ? '' : '…'}`;
}

export function finder(text: string, options: LevelOptions & WarningOptions): Codec<MapRecord, Found> {
  const wanted = typeof text === 'string' ? folded(text).trim() : '';
  if (wanted === '')
    throw new WxxError('INVALID_ARGUMENT', `There must be some text to find, and not ${quote(text)}`);
  const level = new ChosenLevel(options);
  let toldOfLevels = false;
  function match(kind: Found['kind'], name: string, texts: string[], thing?: PlacedRecord): Found[] {
    const holder = [name, ...texts].find((candidate) => folded(candidate).includes(wanted));
    if (holder === undefined) return [];
    if (thing && !level.holds(thing) && !toldOfLevels) {
      toldOfLevels = true;
      warnWithAdvice(
        options,
        withAdvice(
          'A match on another view level has no cell',
          `; --level (level) picks from ${listed(level.names.map(quote))}`,
        ),
      );
    }
    const cell = thing && level.cellOf(thing);
    const place = cell
      ? { ...cell, number: level.context.numbers.format(cell) }
      : { column: null, row: null, number: null };
    return [{ kind, name, ...place, ...(holder !== name && { excerpt: excerptOf(holder, wanted) }) }];
  }
  return eachChunk((record) => {
    level.see(record);
    if (record.kind === 'feature' || record.kind === 'label')
      return match(record.kind, nameOf(record) ?? '', [], record);
    if (record.kind === 'shape') return match('shape', givenName(record), [], record);
    if (record.kind === 'note') {
      const tables = (record.tables ?? []).map((table) =>
        [table.key, ...headingsOf(table), ...(table.rows ?? []).flat()].join(' '),
      );
      return match('note', givenName(record), [wordsOf(record.body?.text ?? ''), ...tables], record);
    }
    if (record.kind !== 'lore') return [];
    return elementsIn(RECORDS.lore, record).flatMap(([, entry]: [ElementSpec, LoreEntry]) =>
      match('lore', tidyName(entry.title ?? ''), [
        wordsOf(entry.text ?? ''),
        ...loreFacts(entry).map(([, value]) => value),
      ]),
    );
  });
}
