import type { Codec } from '../../core/codec.ts';
import { breathing } from '../../core/start-late.ts';
import type { HtmlParser } from '../../html/rich-text.ts';
import type { MapRecord } from '../../map/schema/records.ts';
import type { Region } from '../../map/space/geometry.ts';
import type { Frame, RenderOptions } from '../../render/frame.ts';
import { svgText } from '../../render/svg/svg-text.ts';
import { loreContent, loreTitle, notesOf } from '../entries.ts';
import { Gazetteer } from '../gazetteer.ts';
import { LinkTargets } from '../link-targets.ts';
import { WholeSvg } from '../whole-svg.ts';
import { hexAddress, loreAddress } from './addresses.ts';
import type { AtlasData, AtlasHex } from './atlas-data.ts';
import style from './page/atlas.css?bundle';
import page from './page/main.ts?bundle';

export interface AtlasOptions extends Pick<RenderOptions, 'region' | 'fog' | 'level' | 'onWarning'> {
  /**
   * What to call the map.
   * @default 'Atlas'
   */
  title?: string;
}

function terrainOf(
  gazetteer: Gazetteer,
  region: Region,
  fog: boolean,
): Pick<AtlasData, 'terrain' | 'terrainNames'> {
  const indexes = new Map<string, number>();
  const terrain: number[] = [];
  for (let column = region.column; column < region.column + region.columns; column++) {
    for (let row = region.row; row < region.row + region.rows; row++) {
      const tile = gazetteer.tileAt({ column, row });
      const name = !tile.gmOnly ? tile.terrain : fog ? 'Unexplored' : `${tile.terrain} (GM-only)`;
      const index = indexes.get(name) ?? indexes.size;
      indexes.set(name, index);
      if (terrain.at(-2) === index) (terrain[terrain.length - 1] as number)++;
      else terrain.push(index, 1);
    }
  }
  return { terrain, terrainNames: [...indexes.keys()] };
}

/** The atlas has the first level of headings, and the hex or lore entry in its panel the second. */
const PAGE_TITLE_LEVEL = 2;

/** JSON that cannot end the element that it stands in. */
const inert = (value: unknown): string => JSON.stringify(value).replaceAll('<', '\\u003c');

/** One page with the picture, the key and the code to explore them. Its policy lets only that code run, and nothing load. */
export function atlasWriter(options: AtlasOptions, parseHtml: HtmlParser): Codec<MapRecord, string> {
  const gazetteer = new Gazetteer(options);
  const picture = new WholeSvg({ ...options, grid: true, numbers: true }, true);
  let grid: AtlasData['grid'] = {};
  return {
    push(record) {
      gazetteer.see(record);
      picture.push(record);
      if (record.kind === 'grid') {
        const { numberFirstCol, numberFirstRow, numberOrder, numberPrePad, numberSeparator } = record;
        grid = { numberFirstCol, numberFirstRow, numberOrder, numberPrePad, numberSeparator };
      }
      return [];
    },
    *end() {
      gazetteer.warnOfOtherLevels(options, 'atlas');
      const svg = yield* picture.end();
      const frame = picture.frame as Frame;
      const { column, row, columns, rows, origin, scale, geometry } = frame;
      const region = { column, row, columns, rows };
      const policy = `default-src 'none'; script-src '${page.hash}'; style-src '${style.hash}'; img-src data:; base-uri 'none'; form-action 'none'`;
      yield `<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n<meta http-equiv="Content-Security-Policy" content="${policy}">\n`;
      yield `<meta name="viewport" content="width=device-width, initial-scale=1">\n<title>${svgText(options.title ?? 'Atlas')}</title>\n`;
      yield `<link rel="icon" href="data:,">\n<style>${style.text}</style>\n<div id="atlas">\n`;
      yield* svg;
      const { numbers } = gazetteer.level.context;
      const shown = gazetteer
        .hexes()
        .filter(({ cell }) => (cell ? frame.shows(cell.column, cell.row) : !options.region));
      const targets = new LinkTargets();
      yield* breathing(shown, (hex) =>
        targets.addHex(hex, gazetteer.numberOf(hex), hexAddress(hex.cell, numbers)),
      );
      for (const [index, entry] of gazetteer.lore.entries()) targets.addLore(entry, loreAddress(index));
      const parserFor =
        (address: string): HtmlParser =>
        (html) =>
          parseHtml(html, targets.from(address));
      const data: Omit<AtlasData, 'hexes'> = {
        orientation: geometry.orientation,
        region,
        origin,
        scale,
        grid,
        ...terrainOf(gazetteer, region, options.fog === true),
        lore: gazetteer.lore.map((entry, index) => ({
          title: loreTitle(entry),
          depth: entry.depth,
          content: loreContent(entry, parserFor(loreAddress(index)), PAGE_TITLE_LEVEL),
        })),
      };
      yield `</div>\n<script type="application/json" id="atlas-data">${inert(data).slice(0, -1)},"hexes":[`;
      for (const [index, keyed] of shown.entries()) {
        const { cell, places } = keyed;
        const notes = notesOf(keyed, parserFor(hexAddress(cell, numbers)), PAGE_TITLE_LEVEL + 1);
        const hex: AtlasHex = { cell, places, notes };
        yield `${index > 0 ? ',' : ''}\n${inert(hex)}`;
      }
      yield `]}</script>\n<script>${page.text}</script>\n</html>\n`;
    },
  };
}
