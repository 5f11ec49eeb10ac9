import type { Codec } from '../../core/codec.ts';
import { breathing } from '../../core/start-late.ts';
import type { HtmlParser } from '../../html/rich-text.ts';
import type { MapRecord } from '../../map/schema/records.ts';
import type { Region } from '../../map/space/geometry.ts';
import { Frame, nothingToDraw, type RenderOptions } from '../../render/frame.ts';
import { Gazetteer } from '../gazetteer.ts';
import { LinkTargets } from '../link-targets.ts';
import { loreContent, loreTitle, notesOf } from '../note-and-lore-content.ts';
import { hexAddress, loreAddress } from './addresses.ts';
import type { AtlasData, AtlasHex } from './atlas-data.ts';
import { UNDER_FOG } from './why-secret.ts';

/** The title of a hex or a lore entry is an `h2`, below the atlas's own `h1`. */
const PAGE_TITLE_LEVEL = 2;

/** JSON without a `<`, so that it cannot end the script element that holds it. */
const scriptSafeJson = (value: unknown): string => JSON.stringify(value).replaceAll('<', '\\u003c');

function terrainRuns(
  gazetteer: Gazetteer,
  region: Region,
  hidesFogged: boolean,
): Pick<AtlasData, 'terrain' | 'terrainNames'> {
  const indexes = new Map<string, number>();
  const terrain: number[] = [];
  for (let column = region.column; column < region.column + region.columns; column++) {
    for (let row = region.row; row < region.row + region.rows; row++) {
      const tile = gazetteer.tileAt({ column, row });
      let name = tile.terrain;
      if (tile.gmOnly) name = hidesFogged ? 'Unexplored' : `${name} (${UNDER_FOG})`;
      const index = indexes.get(name) ?? indexes.size;
      indexes.set(name, index);
      if (terrain.at(-2) === index) (terrain[terrain.length - 1] as number)++;
      else terrain.push(index, 1);
    }
  }
  return { terrain, terrainNames: [...indexes.keys()] };
}

/** Writes a map's `AtlasData` as JSON, a hex at a time. */
export function atlasDataWriter(options: RenderOptions, parseHtml: HtmlParser): Codec<MapRecord, string> {
  const gazetteer = new Gazetteer(options);
  let grid: AtlasData['grid'] = {};
  return {
    push(record) {
      gazetteer.see(record);
      if (record.kind === 'grid') {
        const { numberFirstCol, numberFirstRow, numberOrder, numberPrePad, numberSeparator } = record;
        grid = { numberFirstCol, numberFirstRow, numberOrder, numberPrePad, numberSeparator };
      }
      return [];
    },
    *end() {
      if (!gazetteer.level.tiles) throw nothingToDraw();
      gazetteer.warnOfOtherLevels(options, 'atlas');
      const { geometry, context } = gazetteer.level;
      const frame = new Frame(geometry, options.region, 1);
      const region = { column: frame.column, row: frame.row, columns: frame.columns, rows: frame.rows };
      const hexes = gazetteer
        .hexes()
        .filter(({ cell }) => (cell ? frame.shows(cell.column, cell.row) : !options.region));

      // A link in a note may lead to any hex or lore entry, so all of them are listed before a note is read.
      const targets = new LinkTargets();
      yield* breathing(hexes, (hex) =>
        targets.addHex(hex, gazetteer.numberOf(hex), hexAddress(hex.cell, context.numbers)),
      );
      for (const [index, entry] of gazetteer.lore.entries()) targets.addLore(entry, loreAddress(index));
      const parserFor =
        (address: string): HtmlParser =>
        (html) =>
          parseHtml(html, targets.from(address));

      const allButHexes: Omit<AtlasData, 'hexes'> = {
        size: { orientation: geometry.orientation, columns: geometry.columns, rows: geometry.rows },
        region,
        grid,
        ...terrainRuns(gazetteer, region, options.fog === true),
        lore: gazetteer.lore.map((entry, index) => ({
          title: loreTitle(entry),
          depth: entry.depth,
          content: loreContent(entry, parserFor(loreAddress(index)), PAGE_TITLE_LEVEL),
        })),
      };
      yield `${scriptSafeJson(allButHexes).slice(0, -'}'.length)},"hexes":[`;
      for (const [index, keyed] of hexes.entries()) {
        const { cell, places } = keyed;
        const notes = notesOf(keyed, parserFor(hexAddress(cell, context.numbers)), PAGE_TITLE_LEVEL + 1);
        const hex: AtlasHex = { cell, places, notes };
        yield `${index > 0 ? ',' : ''}\n${scriptSafeJson(hex)}`;
      }
      yield ']}';
    },
  };
}
