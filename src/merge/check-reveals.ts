/** Two sound edits can show a secret together, as when one side builds in the fog and the other lifts it. */

import { titleOf } from '../compare/items.ts';
import type { WarningOptions } from '../core/error.ts';
import { counted, listed } from '../core/wording.ts';
import type { Region } from '../map/space/geometry.ts';
import type { PlacedRecord } from '../map/things/kinds.ts';
import type { Fog } from '../map/things/levels.ts';
import { Things } from '../map/things/things.ts';
import type { WxxMap } from '../model/wxx-map.ts';
import { isInFrame } from './frames.ts';
import type { HeldLevel, MergeInput } from './merge-input.ts';
import { eachVersion, type Versions } from './three-way.ts';

const MAX_NAMED = 5;

/** The fog of a view level of the result, from that of the three maps. A side that lacks a cell did not change it. */
function mergedFog(
  inputs: Versions<MergeInput>,
  level: number,
  frames: Versions<Region>,
  result: Region,
): Fog {
  return {
    size: Object.values(inputs).reduce((size, { things }) => size + (things.levels[level]?.fog.size ?? 0), 0),
    has(across, down) {
      const [column, row] = [across + result.column, down + result.row];
      const {
        base = false,
        ours = base,
        theirs = base,
      } = eachVersion(frames, (frame, version) =>
        isInFrame(frame, column, row)
          ? inputs[version].things.levels[level]?.fog.has(column - frame.column, row - frame.row)
          : undefined,
      );
      return ours === base ? theirs : ours;
    },
  };
}

export interface MergedMap {
  map: WxxMap;
  sizes: readonly HeldLevel[];
  /** For each view level: the frames of the three maps, and that of the result. */
  frames: readonly [Versions<Region>, Region][];
}

/** `secret` are the result's things that both sides keep secret, or that one has hidden. */
export function warnOfRevealed(
  inputs: Versions<MergeInput>,
  { map, sizes, frames }: MergedMap,
  secret: readonly PlacedRecord[],
  { onWarning }: WarningOptions,
): void {
  if (secret.length === 0 || !onWarning) return;
  const things = new Things();
  for (const record of [map.header, ...map.layers]) things.see(record);
  for (const [at, [own, result]] of frames.entries()) {
    const { name, columns, rows } = sizes[at] as HeldLevel;
    things.addLevel(
      { kind: 'tiles', viewLevel: name, tilesWide: columns, tilesHigh: rows },
      mergedFog(inputs, at, own, result),
    );
  }
  for (const feature of map.features) things.see(feature);
  const shown = secret.filter((thing) => !things.whySecret(thing, map.layerOf(thing)));
  if (shown.length === 0) return;
  onWarning(
    `Together, the two sides' changes show players ${counted(shown.length, 'thing')} that a side kept secret: ${listed(shown.map(titleOf), MAX_NAMED)}.`,
  );
}
