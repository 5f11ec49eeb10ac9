/** Merges the records that are in no list of a map: its settings, and content that we do not know. */

import { showNode } from '../compare/content.ts';
import { run } from '../core/codec.ts';
import { addTo } from '../core/groups.ts';
import type { MapRecord, UnknownRecord } from '../map/schema/records.ts';
import type { SectionName } from '../map/schema/sections.ts';
import type { ElementSpec, Fields } from '../map/schema/spec.ts';
import { isEndOf, specOf } from '../map/schema/structure.ts';
import { addToSections } from '../map/write/add-to-sections.ts';
import { isListed } from '../model/map-records.ts';
import { matchShortLists } from './match-versions.ts';
import { FieldMerger } from './merge-fields.ts';
import type { MergeLog } from './merge-log.ts';
import { mergeBySpec, mergeRecord } from './merge-records.ts';
import { eachVersion, SIDES, type Versions } from './three-way.ts';

const SETTINGS = ['grid', 'blur', 'mapKey'] as const;

/** An element of which only what we do not know is merged here. */
const ONLY_UNKNOWN: ElementSpec = { tag: '', noun: '', attributes: {} };

function holderKeyOf(record: MapRecord): string | undefined {
  if (record.kind === 'header' || record.kind === 'terrainTable') return record.kind;
  if (record.kind === 'tiles') return `tiles ${record.viewLevel}`;
  if (record.kind === 'section' || record.kind === 'extraTerrainLayer')
    return `${record.kind} ${record.name}`;
  return isEndOf(record, 'map') ? 'end' : undefined;
}

const hasUnknownAttributes = (record: MapRecord): boolean =>
  'unknownAttributes' in record && record.unknownAttributes !== undefined;

/**
 * The records that only hold others, by what they hold. Whether an empty one is there says nothing, so of a section
 * that comes twice, the one with attributes counts.
 */
function holdersIn(records: readonly MapRecord[]): Map<string, MapRecord> {
  const holders = new Map<string, MapRecord>();
  for (const record of records) {
    const key = holderKeyOf(record);
    if (key === undefined) continue;
    const earlier = holders.get(key);
    if (!earlier || (hasUnknownAttributes(record) && !hasUnknownAttributes(earlier)))
      holders.set(key, record);
  }
  return holders;
}

/** By the section that they stand in, or `tiles` or `map`. */
function unknownIn(records: readonly MapRecord[]): Map<string, UnknownRecord[]> {
  const found = new Map<string, UnknownRecord[]>();
  const open: string[] = [];
  for (const record of records) {
    if (record.kind === 'end') open.pop();
    else if (specOf(record)?.opens) open.push(specOf(record)?.tag as string);
    else if (record.kind === 'unknown') {
      const within = open.findLast((tag) => tag !== 'mapLayer') as string;
      addTo(found, within, record);
    }
  }
  return found;
}

const keysOf = (maps: Versions<Map<string, unknown>>): Set<string> =>
  new Set([...maps.ours.keys(), ...maps.theirs.keys(), ...maps.base.keys()]);

/** The records of ours, with these merged. Those in lists are left as they are. */
export function mergeSettings(records: Versions<readonly MapRecord[]>, log: MergeLog): MapRecord[] {
  const replaced = new Map<MapRecord, MapRecord | undefined>();
  const added = new Map<string, MapRecord[]>();
  const add = (tag: string, ...more: MapRecord[]): unknown =>
    added.set(tag, [...(added.get(tag) ?? []), ...more]);

  const unlisted = eachVersion(records, (all) => all.filter((record) => !isListed(record)));
  const holders = eachVersion(unlisted, holdersIn);
  for (const key of keysOf(holders)) {
    const versions = eachVersion(holders, (own) => own.get(key));
    const merged = mergeHolder(versions, log);
    if (versions.ours) replaced.set(versions.ours, merged);
    else if (merged.kind === 'section' && merged.unknownAttributes) add(merged.name, merged);
    else if (merged.kind === 'extraTerrainLayer' && merged.unknownAttributes)
      add('extraTerrain', merged, { kind: 'end', name: 'mapLayer' });
  }
  for (const kind of SETTINGS) {
    const versions = eachVersion(unlisted, (all) => all.find((record) => record.kind === kind));
    const merged = mergeRecord(versions, log, { mergeFields: mergeBySpec });
    if (versions.ours) replaced.set(versions.ours, merged);
    else if (merged) add(specOf(merged)?.tag as string, merged);
  }
  const beforeEnds = new Map<MapRecord, MapRecord[]>();
  /** Nothing in an unknown record says where it belongs, so it goes just before the end of what held it. */
  function addUnknown(within: string, record: MapRecord): void {
    const end = unlisted.ours.find((own) => isEndOf(own, within));
    if (end) beforeEnds.set(end, [...(beforeEnds.get(end) ?? []), record]);
    else if (added.has(within)) add(within, record);
    else add(within, { kind: 'section', name: within as SectionName }, record);
  }
  const unknown = eachVersion(unlisted, unknownIn);
  for (const within of keysOf(unknown)) {
    for (const triple of matchShortLists(
      eachVersion(unknown, (own) => own.get(within) ?? []),
      log.winner,
    ).triples) {
      const merged = mergeRecord(triple, log, {
        mergeFields: (versions, merger) =>
          versions[
            merger.choose(
              'content',
              eachVersion(versions, (own) => own && showNode(own.node)),
            )
          ],
      });
      if (triple.ours) replaced.set(triple.ours, merged);
      else if (merged) addUnknown(within, merged);
    }
  }

  const kept = records.ours.flatMap((record) => {
    const own = replaced.has(record) ? replaced.get(record) : record;
    return own ? (beforeEnds.get(record)?.concat(own) ?? own) : [];
  });
  const insertions = Object.fromEntries([...added].map(([tag, more]) => [tag, () => more]));
  return [...run(addToSections(insertions), kept)];
}

function mergeHolder(versions: Versions<MapRecord | undefined>, log: MergeLog): MapRecord {
  const sample = (versions.ours ?? versions.theirs ?? versions.base) as MapRecord;
  const bare = { ...sample, unknownAttributes: undefined };
  const merger = new FieldMerger(log.winner);
  const spec = sample.kind === 'header' ? (specOf(sample) as ElementSpec) : ONLY_UNKNOWN;
  const merged = merger.element(
    spec,
    eachVersion(versions, (own): Fields => ({ ...(own ?? bare) })),
  ) as unknown as MapRecord;
  for (const side of SIDES)
    if (merger.taken[side].length > 0) log.change(side, 'edited', merged, merger.taken[side]);
  if (merger.clashes.length > 0) log.conflict(merged, 'both sides changed its settings', merger.clashes);
  return merged;
}
