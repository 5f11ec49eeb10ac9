import type { Codec } from '../core/codec.ts';
import type { WarningOptions } from '../core/error.ts';
import { listed } from '../core/wording.ts';
import type { HtmlParser } from '../html/rich-text.ts';
import { markdown, markdownLine, markdownText } from '../html/write-text.ts';
import type { LevelOptions } from '../map/context/chosen-level.ts';
import type { MapRecord } from '../map/schema/records.ts';
import { noteContent } from '../map/things/note-content.ts';
import { Gazetteer, type KeyedHex, loreContent, namesOfHex } from './gazetteer.ts';

export interface KeyOptions extends LevelOptions, WarningOptions {
  /** What to call the map. */
  title?: string;
}

export const OFF_THE_MAP = 'Off the map';

export function section(...parts: string[]): string {
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}

/** A hex's terrain, places and notes. `heading` is the run of `#` for a note. */
export function hexMarkdown(
  hex: KeyedHex,
  gazetteer: Gazetteer,
  parseHtml: HtmlParser,
  heading: string,
): string[] {
  const tile = hex.cell && gazetteer.tileAt(hex.cell);
  const places = hex.places.map(({ name, type, secret }) => {
    const details = [name && type, secret && 'GM-only'].filter(Boolean).join(', ');
    return `- ${name ? `**${markdownText(name)}**` : markdownLine(markdownText(type || 'Feature'))}${details && ` (${markdownText(details)})`}`;
  });
  return [
    tile ? `Terrain: ${markdownText(tile.terrain)}${tile.gmOnly ? ' (GM-only)' : ''}` : '',
    places.join('\n'),
    ...hex.notes.flatMap((note) => [
      `${heading} ${markdownText(note.title || 'Note')}${note.secret ? ' (GM-only)' : ''}`,
      markdown(noteContent(note, parseHtml)),
    ]),
  ];
}

/** One document: each hex that has a place or a note, in the order of the numbers, and then the lore. */
export function keyWriter(options: KeyOptions, parseHtml: HtmlParser): Codec<MapRecord, string> {
  const gazetteer = new Gazetteer(options);
  return {
    push(record) {
      gazetteer.see(record);
      return [];
    },
    *end() {
      gazetteer.level.warnOfOthers(options, 'The key is for');
      yield `# ${markdownText(options.title ?? 'Hex key')}\n`;
      for (const hex of gazetteer.hexes()) {
        const title = hex.cell
          ? `${gazetteer.level.context.numbers.format(hex.cell)} ${listed(namesOfHex(hex), 3)}`
          : OFF_THE_MAP;
        yield `\n${section(`## ${markdownText(title.trim())}`, ...hexMarkdown(hex, gazetteer, parseHtml, '###'))}`;
      }
      if (gazetteer.lore.length > 0) yield '\n# Lore\n';
      for (const entry of gazetteer.lore) {
        yield `\n${section(`${'#'.repeat(Math.min(6, 2 + entry.depth))} ${markdownText(entry.title?.trim() || 'Untitled')}`, markdown(loreContent(entry, parseHtml)))}`;
      }
    },
  };
}
