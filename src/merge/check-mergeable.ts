/** Refuses three maps that cannot be merged: those whose layouts differ, and those that share no history. */

import { showValue } from '../compare/content.ts';
import { quote } from '../core/wording.ts';
import { RECORDS } from '../map/schema/elements.ts';
import { isUuid } from '../map/schema/uuid.ts';
import { type Orientation, orientationOf } from '../map/space/geometry.ts';
import type { PlacedRecord } from '../map/things/kinds.ts';
import { givenName } from '../map/things/naming.ts';
import { anchorOf } from '../map/things/placement.ts';
import { allOf } from '../model/map-records.ts';
import { canBeResized } from './find-frames.ts';
import type { MatchedThings } from './matched-things.ts';
import type { MergeInput } from './merge-input.ts';
import { eachVersion, refusal, type Side, type Version, type Versions } from './three-way.ts';
import type { TileSurvey } from './tile-survey.ts';

function checkSame(inputs: Versions<MergeInput>, what: string, show: (input: MergeInput) => string): void {
  const { base, ours, theirs } = eachVersion(inputs, show);
  if (base === ours && base === theirs) return;
  throw refusal(
    `The maps do not have the same ${what}: the base has ${base}, ours ${ours} and theirs ${theirs}`,
  );
}

/** The application writes each of these once. If a map has two, it is not known which of them a change belongs to. */
const SINGLE_KINDS = ['terrainTable', 'grid', 'blur', 'mapKey'] as const;

function checkNoneRepeated({ records }: MergeInput, version: Version): void {
  const repeated = SINGLE_KINDS.find((kind) => allOf(records, kind).length > 1);
  if (repeated)
    throw refusal(`In ${version === 'base' ? 'the base' : version}, <${RECORDS[repeated].tag}> comes twice`);
}

/** Returns the orientation that all three have. */
export function checkLayouts(inputs: Versions<MergeInput>): Orientation {
  eachVersion(inputs, checkNoneRepeated);
  checkSame(inputs, 'orientation', ({ context }) => quote(context.header.hexOrientation ?? 'COLUMNS'));
  checkSame(inputs, 'projection', ({ context }) => quote(context.header.mapProjection ?? 'FLAT'));
  checkSame(
    inputs,
    'view levels',
    ({ levels }) => levels.map(({ name }) => quote(name ?? '')).join(' and ') || 'none',
  );
  if (!canBeResized(inputs.ours))
    checkSame(inputs, 'size, which a map with several view levels or a projection must keep', ({ levels }) =>
      levels.map(({ columns, rows }) => `${columns} x ${rows}`).join(' and '),
    );
  return orientationOf(inputs.ours.context.header.hexOrientation);
}

/** Stricter than matching, which may pair things by chance: it needs a name and a place, or a UUID and one thing more. */
function isSurelySame(base: PlacedRecord | undefined, own: PlacedRecord | undefined): boolean {
  if (!base || !own) return false;
  const sameName = givenName(base) === givenName(own);
  const samePlace = showValue(anchorOf(base)) === showValue(anchorOf(own));
  const sameUuid =
    base.kind === 'feature' && own.kind === 'feature' && isUuid(base.uuid) && base.uuid === own.uuid;
  return (sameName && samePlace) || (sameUuid && (sameName || samePlace || base.type === own.type));
}

/** Terrain that has this `TileSurvey.likeness` comes from the same map. */
const MIN_LIKENESS = 0.25;
/** If a side has things but none of the base's, its terrain must be this much alike. */
const MIN_LIKENESS_WITH_OTHER_THINGS = 0.75;

/**
 * A side descends from the base if it kept any of the base's things, or enough of its terrain. A resized side must have
 * kept its terrain in any case, or the shift that was found for it cannot be trusted.
 */
export function checkSharedHistory(
  side: Side,
  things: MatchedThings,
  tiles: TileSurvey | undefined,
  resized: boolean,
): void {
  const { triples } = things;
  const keptAny = triples.some((triple) => isSurelySame(things.peek(triple.base), things.peek(triple[side])));
  const inBase = triples.filter(({ base }) => base).length;
  const hasOtherThings = !keptAny && inBase > 0 && triples.some((triple) => triple[side]);
  const likeness = tiles?.likeness;
  const isRelated =
    likeness === undefined
      ? !hasOtherThings || inBase === 1
      : likeness >= (hasOtherThings ? MIN_LIKENESS_WITH_OTHER_THINGS : MIN_LIKENESS);
  if (isRelated || (keptAny && !resized)) return;
  throw refusal(
    keptAny
      ? `The size of ${side} has changed, and its tiles cannot be lined up with the base's`
      : `The base and ${side} share no history: they have no thing in common, and their terrain is not alike`,
  );
}
