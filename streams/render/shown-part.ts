import type { Codec } from '../../src/core/codec.ts';
import { WxxError } from '../../src/core/error.ts';
import type { MapRecord } from '../../src/map/schema/records.ts';
import type { Region } from '../../src/map/space/geometry.ts';
import { stashRecord } from '../../src/model/two-pass.ts';
import { ExploredSurvey } from '../../src/render/explored.ts';
import type { RenderOptions } from '../../src/render/frame.ts';
import { type NamedRegion, withRegion } from '../plumbing/named-cells.ts';
import { twoPass } from '../plumbing/side-input.ts';

/** A picture's options, with each way to say which part of the map it shows. */
export type ShownPart<Options> = NamedRegion<Options> & {
  /**
   * Show only the tiles that are not GM-only, and two cells around them. It hides nothing, so put a `PlayerStream`
   * with `markFog` first. Without a `preview`, the stage holds the tiles, compressed.
   * @default false
   */
  explored?: boolean;
};

/** Works out which cells a picture shows, and then calls `create` to make its codec. */
export function withShownPart<O>(
  options: ShownPart<Pick<RenderOptions, 'level' | 'onWarning'>>,
  create: (region: Region | undefined) => Codec<MapRecord, O>,
): Codec<MapRecord, O> {
  if (!options.explored) return withRegion(options, create);
  if (options.region !== undefined) {
    throw new WxxError('INVALID_ARGUMENT', 'Give --explored (explored) or --region (region), not both');
  }
  const survey = new ExploredSurvey(options);
  const edit = (): Codec<MapRecord, O> => {
    if (!survey.region) options.onWarning?.('Nothing is revealed yet, so the picture shows the whole map.');
    if (survey.coversAll) {
      options.onWarning?.(
        'Revealed tiles reach every side, so the picture shows the whole map. Any tile that is not GM-only is revealed, even a Blank one.',
      );
    }
    return create(survey.region);
  };
  return twoPass({ survey, edit }, options.preview, stashRecord);
}
