/**
 * Our tools derive a new UUID from the thing itself, so two people who paste one stamp, each in a place of their own,
 * get the same UUID for two features.
 */

import { titleOf } from '../compare/items.ts';
import type { WarningOptions } from '../core/error.ts';
import { counted, listed } from '../core/wording.ts';
import type { Feature } from '../map/schema/records.ts';
import { deriveUuid, isUuid } from '../map/schema/uuid.ts';
import type { Orientation } from '../map/space/geometry.ts';
import type { PlacedRecord } from '../map/things/kinds.ts';
import { anchorCell } from '../map/things/placement.ts';
import type { SecretKeeper } from './keep-secrets.ts';
import { eachVersion, type Versions } from './three-way.ts';

const MAX_NAMED = 5;

interface Setting extends WarningOptions {
  orientation: Orientation;
  secrets: SecretKeeper;
}

function featuresByUuid(things: readonly PlacedRecord[]): Map<string, Feature> {
  const features = new Map<string, Feature>();
  for (const thing of things)
    if (thing.kind === 'feature' && isUuid(thing.uuid)) features.set(thing.uuid, thing);
  return features;
}

/**
 * Where both sides added a feature with one UUID in different cells, each gets another, and its notes follow. If one
 * kept it, the next merge would take that for the other side's.
 */
export function withUuidsApart(
  things: Versions<PlacedRecord[]>,
  { orientation, secrets, onWarning }: Setting,
): Versions<PlacedRecord[]> {
  const features = eachVersion(things, featuresByUuid);
  const cellOf = (feature: Feature | undefined): string =>
    JSON.stringify(feature && anchorCell(feature, orientation));
  const shared = [...features.ours].filter(
    ([uuid, own]) =>
      !features.base.has(uuid) &&
      features.theirs.has(uuid) &&
      cellOf(own) !== cellOf(features.theirs.get(uuid)),
  );
  if (shared.length === 0) return things;
  const titles = shared.map(([, feature]) => titleOf(feature));
  onWarning?.(
    `Both sides added ${counted(titles.length, 'feature')} with the same UUID in different hexes, and the result has both: ${listed(titles, MAX_NAMED)}. Remove one if they are the same place.`,
  );
  return eachVersion(things, (list, version) => {
    const renamed = new Map<string | undefined, string>(
      shared.map(([uuid]) => [uuid, deriveUuid(uuid + cellOf(features[version].get(uuid)))]),
    );
    return list.map((thing) => {
      if (thing.kind === 'feature' && renamed.has(thing.uuid))
        return secrets.copied(thing, { ...thing, uuid: renamed.get(thing.uuid) });
      if (thing.kind === 'note' && renamed.has(thing.parent))
        return secrets.copied(thing, { ...thing, parent: renamed.get(thing.parent) });
      return thing;
    });
  });
}
