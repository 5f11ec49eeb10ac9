import { chain } from '../../src/core/codec.ts';
import { checkOptions } from '../../src/core/known-options.ts';
import { type AtlasOptions, atlasWriter } from '../../src/hexcrawl/atlas/atlas.ts';
import { withHtmlParser } from '../../src/html/with-parser.ts';
import type { DrawingOptions } from '../../src/render/drawing/drawing.ts';
import { checkPictureOptions } from '../../src/render/pixel-frame.ts';
import { evenChunks } from '../../src/text/text-buffer.ts';
import { RecordStage } from '../plumbing/record-stage.ts';
import { type ShownPart, withShownPart } from '../render/shown-part.ts';

/**
 * Writes an atlas: one HTML file in which to pan, zoom, search and read each hex's notes. It holds all that it is
 * given, so put a `PlayerStream` before it to leave the secrets out.
 *
 * @example
 * const html = (await collect(records.pipeThrough(new AtlasStream({ title: 'Merrow' })))).join('');
 * assert(html.includes('<title>Merrow</title>') && html.includes('The Gilded Herring'));
 */
export class AtlasStream extends RecordStage<string> {
  constructor(options: ShownPart<AtlasOptions & Pick<DrawingOptions, 'style'>> = {}) {
    checkOptions(options, ['title', 'region', 'fog', 'level', 'preview', 'explored', 'style']);
    super(
      chain(
        withShownPart(options, (region) => {
          checkPictureOptions({ ...options, region });
          return withHtmlParser((parse) => atlasWriter({ ...options, region }, parse));
        }),
        evenChunks(),
      ),
    );
  }
}
