/**
 * Writes an atlas: one HTML file in which to explore a map. It has three parts.
 *
 * 1. The picture: an SVG with a named group for each layer (`../embedded-svg.ts`).
 * 2. The data: each hex's terrain, places and notes, and the lore, as JSON (`data-writer.ts`, `atlas-data.ts`).
 * 3. The script and the style, bundled as text (`browser/`). When the file is opened, the script builds the map and
 *    the panel from the first two, with the parts in `ui/`.
 */
import type { Codec } from '../../core/codec.ts';
import type { HtmlParser } from '../../html/rich-text.ts';
import type { MapRecord } from '../../map/schema/records.ts';
import type { RenderOptions } from '../../render/frame.ts';
import { svgText } from '../../render/svg/svg-text.ts';
import { EmbeddedSvg } from '../embedded-svg.ts';
import style from './browser/atlas.css?bundle';
import script from './browser/main.ts?bundle';
import { atlasDataWriter } from './data-writer.ts';

export interface AtlasOptions extends Pick<RenderOptions, 'region' | 'fog' | 'level' | 'onWarning'> {
  /**
   * What to call the map.
   * @default 'Atlas'
   */
  title?: string;
}

export function atlasPictureWriter(options: AtlasOptions): Codec<MapRecord, string> {
  const picture = new EmbeddedSvg({ ...options, grid: true, numbers: true }, true);
  return {
    push(record) {
      picture.push(record);
      return [];
    },
    *end() {
      yield* yield* picture.end();
    },
  };
}

/** The content policy lets only our own script run, and lets nothing load. */
function headOf(title: string): string {
  const policy = `default-src 'none'; script-src '${script.hash}'; style-src '${style.hash}'; img-src data:; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${svgText(title)}</title>
<link rel="icon" href="data:,">
<style>${style.text}</style>
`;
}

export function atlasWriter(options: AtlasOptions, parseHtml: HtmlParser): Codec<MapRecord, string> {
  const data = atlasDataWriter(options, parseHtml);
  const picture = atlasPictureWriter(options);
  return {
    push: (record) => [...data.push(record), ...picture.push(record)],
    *end() {
      yield `${headOf(options.title ?? 'Atlas')}<div id="atlas">\n`;
      yield* picture.end();
      yield '</div>\n<script type="application/json" id="atlas-data">';
      yield* data.end();
      yield `</script>\n<script>${script.text}</script>\n</html>\n`;
    },
  };
}
