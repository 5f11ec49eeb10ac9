import type { Codec, Output } from '../core/codec.ts';
import type { MapRecord } from '../map/schema/records.ts';
import { isPlaced } from '../map/things/kinds.ts';
import { nothingToDraw, type RenderOptions } from './frame.ts';
import { checkPictureOptions } from './pixel-frame.ts';
import { Scene } from './scene.ts';

/** A drawing of one view level, which begins when that level's tiles do. */
export interface Picture<O> {
  /** Takes each record from then on, and may give some output at once. */
  add(record: MapRecord): O | undefined;
  finish(): Output<O>;
}

export function renderer<O>(
  options: RenderOptions & { scale?: number },
  begin: (scene: Scene) => Picture<O>,
): Codec<MapRecord, O> {
  checkPictureOptions(options);
  const scene = new Scene(options);
  /** Things that come before the tiles, as they do in no save. */
  const early: MapRecord[] = [];
  let picture: Picture<O> | undefined;
  return {
    push(record) {
      scene.see(record);
      if (scene.level.tiles) picture ??= begin(scene);
      else if (isPlaced(record)) early.push(record);
      const output = picture?.add(record);
      return output ? [output] : [];
    },
    end() {
      if (!picture) throw nothingToDraw();
      for (const record of early) picture.add(record);
      scene.level.warnOfOthers(options, 'The picture shows');
      return picture.finish();
    },
  };
}
