/**
 * The hex key, in three steps. `vault.ts` and `atlas/atlas.ts` share the first two.
 *
 * 1. `gazetteer.ts` gathers each hex's terrain, places and notes, and the lore.
 * 2. `note-and-lore-content.ts` turns notes and lore into rich text, with `html/parse-html.ts`.
 * 3. This file lays each hex out, and `html/write-markdown.ts` writes it.
 */

import type { Codec } from '../core/codec.ts';
import type { WarningOptions } from '../core/error.ts';
import { listed } from '../core/wording.ts';
import { parseHtml } from '../html/parse-html.ts';
import { type HtmlParser, type ListItem, paragraphOf, type RichText, spansOf } from '../html/rich-text.ts';
import { markdown } from '../html/write-markdown.ts';
import type { LevelOptions } from '../map/context/chosen-level.ts';
import type { MapRecord } from '../map/schema/records.ts';
import { Gazetteer, type KeyedHex, type KeyedPlace, namesOfHex } from './gazetteer.ts';
import { loreContent, loreTitle, notesOf } from './note-and-lore-content.ts';

export interface KeyOptions extends LevelOptions, WarningOptions {
  /**
   * What to call the map.
   * @default 'Hex key'
   */
  title?: string;
}

export const OFF_THE_MAP = 'Off the map';

export function heading(level: number, title: string): RichText {
  return { type: 'heading', level, spans: spansOf(title) };
}

const marked = (text: string, secret: boolean): string => (secret ? `${text} (GM-only)` : text);

function placeItem({ name, type, secret }: KeyedPlace): ListItem {
  const details = [name && type, secret && 'GM-only'].filter(Boolean).join(', ');
  const title = name ? spansOf(name, { bold: true }) : spansOf(type || 'Feature');
  const rest = details ? [{ text: ' ' }, ...spansOf(`(${details})`)] : [];
  return { content: paragraphOf([...title, ...rest]) };
}

/** A hex's terrain, places and notes. `level` is that of a note's title. */
export function hexContent(
  hex: KeyedHex,
  gazetteer: Gazetteer,
  parse: HtmlParser,
  level: number,
): RichText[] {
  const tile = hex.cell && gazetteer.tileAt(hex.cell);
  const terrain = tile ? paragraphOf(spansOf(marked(`Terrain: ${tile.terrain}`, tile.gmOnly))) : [];
  const places: RichText[] =
    hex.places.length > 0 ? [{ type: 'list', items: hex.places.map(placeItem) }] : [];
  const notes = notesOf(hex, parse, level).flatMap(({ title, secret, content }) =>
    title === '' ? content : [heading(level, marked(title, secret)), ...content],
  );
  return [...terrain, ...places, ...notes];
}

/** One document: each hex that has a place or a note, in the order of the numbers, and then the lore. */
export function keyWriter(options: KeyOptions): Codec<MapRecord, string> {
  const gazetteer = new Gazetteer(options);
  return {
    push(record) {
      gazetteer.see(record);
      return [];
    },
    *end() {
      if (gazetteer.leavesOut) gazetteer.warnOfOtherLevels(options, 'key');
      else gazetteer.level.warnOfOthers(options, 'The key is for');
      yield `${markdown([heading(1, options.title ?? 'Hex key')])}\n`;
      for (const hex of gazetteer.hexes()) {
        const title = hex.cell ? `${gazetteer.numberOf(hex)} ${listed(namesOfHex(hex), 3)}` : OFF_THE_MAP;
        yield `\n${markdown([heading(2, title), ...hexContent(hex, gazetteer, parseHtml, 3)])}\n`;
      }
      if (gazetteer.lore.length > 0) yield '\n# Lore\n';
      for (const entry of gazetteer.lore) {
        const level = 2 + entry.depth;
        yield `\n${markdown([heading(level, loreTitle(entry)), ...loreContent(entry, parseHtml, level)])}\n`;
      }
    },
  };
}
