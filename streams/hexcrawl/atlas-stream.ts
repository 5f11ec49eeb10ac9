import { chain } from '../../src/core/codec.ts';
import { checkOptions } from '../../src/core/known-options.ts';
import { oneOf } from '../../src/core/options.ts';
import { type AtlasOptions, atlasPictureWriter, atlasWriter } from '../../src/hexcrawl/atlas/atlas.ts';
import { atlasDataWriter } from '../../src/hexcrawl/atlas/data-writer.ts';
import { withHtmlParser } from '../../src/html/with-parser.ts';
import type { DrawingOptions } from '../../src/render/drawing/drawing.ts';
import { checkPictureOptions } from '../../src/render/pixel-frame.ts';
import { evenChunks } from '../../src/text/text-buffer.ts';
import { RecordStage } from '../plumbing/record-stage.ts';
import { type ShownPart, withShownPart } from '../render/shown-part.ts';

interface PartOption {
  /**
   * Writes one part alone, for a viewer of your own. `picture` is the SVG, in which each layer is a group with a
   * `data-layer`. `data` is the JSON of the hexes and the lore, whose layout may change between releases.
   * @default undefined
   */
  part?: 'picture' | 'data';
}

/**
 * Writes an atlas: one HTML file in which to pan, zoom, search and read each hex's notes. It holds all that it is
 * given, so put a `PlayerStream` before it to leave the secrets out.
 *
 * @example
 * const html = (await collect(records.pipeThrough(new AtlasStream({ title: 'Merrow' })))).join('');
 * assert(html.includes('<title>Merrow</title>') && html.includes('The Gilded Herring'));
 */
export class AtlasStream extends RecordStage<string> {
  constructor(options: ShownPart<AtlasOptions & Pick<DrawingOptions, 'style'>> & PartOption = {}) {
    checkOptions(options, ['title', 'region', 'fog', 'level', 'preview', 'explored', 'style', 'part']);
    const part = options.part === undefined ? undefined : oneOf('part', options.part, ['picture', 'data']);
    super(
      chain(
        withShownPart(options, (region) => {
          const settings = { ...options, region };
          checkPictureOptions(settings);
          if (part === 'picture') return atlasPictureWriter(settings);
          const writer = part === 'data' ? atlasDataWriter : atlasWriter;
          return withHtmlParser((parse) => writer(settings, parse));
        }),
        evenChunks(),
      ),
    );
  }
}
