import { contentOf, saySame } from '../../compare/content.ts';
import { titleOf } from '../../compare/items.ts';
import { TextSet } from '../../core/fingerprints.ts';
import { add } from '../../core/tally.ts';
import { quote } from '../../core/wording.ts';
import { RECORDS } from '../../map/schema/elements.ts';
import type { Feature, Lore, LoreEntry, MapRecord } from '../../map/schema/records.ts';
import { isUuid } from '../../map/schema/uuid.ts';
import { isPlaced, type PlacedRecord } from '../../map/things/kinds.ts';
import { isOnMap, moved, parentOf } from '../../map/things/placement.ts';
import { isListed, type ListedRecord } from '../../model/map-records.ts';
import { findReplacements } from './find-replacements.ts';
import type { PasteJob } from './paste-job.ts';
import type { ObjectPaster } from './paste-objects.ts';
import type { PastedUuids } from './pasted-uuids.ts';

/**
 * For `update`: puts each thing, lore entry and style of the patch in place of the same one in the base. Matching needs
 * all the candidates at once, so it holds the base's records of one section until that section ends.
 */
export class Updater {
  readonly #job: PasteJob;
  readonly #objects: ObjectPaster;
  readonly #uuids: PastedUuids;
  readonly #held: MapRecord[] = [];
  /** The UUIDs of the base's features that the patch has too. */
  readonly #matchedFeatures = new TextSet();

  constructor(job: PasteJob, objects: ObjectPaster, uuids: PastedUuids) {
    this.#job = job;
    this.#objects = objects;
    this.#uuids = uuids;
  }

  /** Takes a record of the base, and gives the records that go on now. */
  push(record: MapRecord): MapRecord[] {
    const isReplaceable = isListed(record) && record.kind !== 'layer';
    // A comment between two things does not end their section.
    if (isReplaceable || (record.kind === 'unknown' && this.#held.length > 0)) {
      this.#held.push(record);
      return [];
    }
    return this.#held.length > 0 ? [...this.#updateSection(this.#held.splice(0)), record] : [record];
  }

  #updateSection(records: MapRecord[]): MapRecord[] {
    const { patch, tallies } = this.#job;
    const inBase = records.filter(isListed);
    const { kind } = inBase[0] as ListedRecord;
    const originals: readonly ListedRecord[] =
      kind === 'extraTerrain' ? (patch.extraTerrain.get(this.#objects.extraLayer) ?? []) : patch.all(kind);
    const offers = originals.map((record) => (isPlaced(record) ? this.#objects.movedToBase(record) : record));
    const matches = findReplacements(
      inBase,
      offers,
      (record) => !isPlaced(record) || this.#isInPatchArea(record),
    );
    const results = new Map<MapRecord, MapRecord>();
    for (const [index, old] of inBase.entries()) {
      const match = matches[index];
      if (match !== undefined)
        results.set(old, this.#replace(old, originals[match] as ListedRecord, offers[match] as ListedRecord));
      else if (isPlaced(old) && this.#wouldBeInCrop(old)) add(tallies.notInPatch, RECORDS[kind].noun);
    }
    return records.map((record) => results.get(record) ?? record);
  }

  /** All three are of one kind: the base's record, the patch's, and the patch's as it would stand in the base. */
  #replace<R extends ListedRecord>(old: R, original: R, offer: R): R {
    const { patch, tallies, reveals } = this.#job;
    if (isPlaced(original)) this.#objects.markMatched(original);
    if (old.kind === 'feature') this.#keepUuid(old, offer as Feature);
    if (saySame(old, offer)) return old;
    add(tallies.replaced, RECORDS[old.kind].noun);
    if (isPlaced(old)) {
      const thing = original as PlacedRecord;
      reveals.seeReplaced(old, offer as PlacedRecord, { thing, secrecy: patch.secrecyOf(thing) });
    } else if (old.kind === 'lore') {
      reveals.lore([old], offer as Lore);
      tallies.overwritten.push(overwrittenLoreTitle(old, offer as Lore));
    } else tallies.overwritten.push(titleOf(old));
    return offer;
  }

  /** A feature keeps the UUID that the base's notes know it by. */
  #keepUuid(old: Feature, offer: Feature): void {
    if (!isUuid(old.uuid)) return;
    if (isUuid(offer.uuid)) this.#uuids.link(offer.uuid, old.uuid);
    offer.uuid = old.uuid;
    this.#matchedFeatures.add(old.uuid);
  }

  /** Whether the patch covers a thing of the base. A note counts as covered if its feature is. */
  #isInPatchArea(thing: PlacedRecord): boolean {
    if (this.#matchedFeatures.has(parentOf(thing) ?? '')) return true;
    const { base, at, patch } = this.#job;
    const { x, y } = base.geometry.offsetTo(at);
    return isOnMap(patch.map.geometry, moved(thing, { x: -x, y: -y }));
  }

  /** Whether a crop of the base to the patch's area would have this thing. A crop keeps a note only with its feature. */
  #wouldBeInCrop(thing: PlacedRecord): boolean {
    const parent = parentOf(thing);
    return parent === undefined ? this.#isInPatchArea(thing) : this.#matchedFeatures.has(parent);
  }
}

function descendantsOf({ children = [] }: LoreEntry): LoreEntry[] {
  return children.flatMap((child) => [child, ...descendantsOf(child)]);
}

/** Such as `lore entry "Gods" (with "The Smith")`, which names each entry within it that is changed or lost too. */
function overwrittenLoreTitle(old: Lore, offer: Lore): string {
  const ownContent = (entry: LoreEntry): string => contentOf({ ...entry, kind: 'lore', children: [] });
  const kept = new Set(descendantsOf(offer).map(ownContent));
  const lost = descendantsOf(old).filter((entry) => !kept.has(ownContent(entry)));
  return (
    titleOf(old) + (lost.length > 0 ? ` (with ${lost.map(({ title }) => quote(title)).join(', ')})` : '')
  );
}
