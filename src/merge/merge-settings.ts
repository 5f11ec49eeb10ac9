/** Merges the records that are in none of a map's lists: its settings, its custom types, and content that we do not know. */

import { showNode } from '../compare/content.ts';
import { run } from '../core/codec.ts';
import { addTo } from '../core/groups.ts';
import type { MapRecord, UnknownRecord } from '../map/schema/records.ts';
import type { SectionName } from '../map/schema/sections.ts';
import type { ElementSpec, Fields } from '../map/schema/spec.ts';
import { isEndOf, specOf } from '../map/schema/structure.ts';
import { customTypeOf } from '../map/things/custom-types.ts';
import { addToSections } from '../map/write/add-to-sections.ts';
import { matchShortLists } from './match-versions.ts';
import { mergeDefinition, type TypeUses } from './merge-custom-types.ts';
import { FieldMerger } from './merge-fields.ts';
import type { MergeLog } from './merge-log.ts';
import { mergeBySpec, mergeRecord, type OnBothSides } from './merge-records.ts';
import { eachVersion, otherSide, SIDES, type Versions } from './three-way.ts';

type Records = Versions<readonly MapRecord[]>;

/** A map has at most one record of each of these kinds. */
const SETTINGS = ['grid', 'blur', 'mapKey'] as const;

/** Merging by this spec touches only the attributes and children that we do not know. */
const ONLY_UNKNOWN: ElementSpec = { tag: '', noun: '', attributes: {} };

/** Our records, and the changes that the merge makes to them. */
class RecordEdits {
  readonly #ours: readonly MapRecord[];
  /** `undefined` removes a record. */
  readonly #replaced = new Map<MapRecord, MapRecord | undefined>();
  /** By the tag of the section or element that they go in, at its usual place. */
  readonly #added = new Map<string, MapRecord[]>();
  readonly #beforeEnd = new Map<MapRecord, MapRecord[]>();

  constructor(ours: readonly MapRecord[]) {
    this.#ours = ours;
  }

  replace(record: MapRecord, merged: MapRecord | undefined): void {
    this.#replaced.set(record, merged);
  }

  add(tag: string, ...records: MapRecord[]): void {
    for (const record of records) addTo(this.#added, tag, record);
  }

  /** An unknown record does not say where it belongs, so it goes just before the end of the element `parent`. */
  addUnknown(parent: string, record: MapRecord): void {
    const end = this.#ours.find((own) => isEndOf(own, parent));
    if (end) addTo(this.#beforeEnd, end, record);
    else if (this.#added.has(parent)) this.add(parent, record);
    else this.add(parent, { kind: 'section', name: parent as SectionName }, record);
  }

  apply(): MapRecord[] {
    const kept = this.#ours.flatMap((record) => {
      const own = this.#replaced.has(record) ? this.#replaced.get(record) : record;
      return own ? [...(this.#beforeEnd.get(record) ?? []), own] : [];
    });
    const insertions = Object.fromEntries([...this.#added].map(([tag, records]) => [tag, () => records]));
    return [...run(addToSections(insertions), kept)];
  }
}

const keysInAny = (maps: Versions<Map<string, unknown>>): Set<string> =>
  new Set([...maps.ours.keys(), ...maps.theirs.keys(), ...maps.base.keys()]);

/** A container is a record that opens or ends an element full of other records. Its key is the same in each map. */
function containerKeyOf(record: MapRecord): string | undefined {
  if (record.kind === 'header' || record.kind === 'terrainTable') return record.kind;
  if (record.kind === 'tiles') return `tiles ${record.viewLevel}`;
  if (record.kind === 'section' || record.kind === 'extraTerrainLayer')
    return `${record.kind} ${record.name}`;
  return isEndOf(record, 'map') ? 'end' : undefined;
}

const hasUnknownAttributes = (record: MapRecord): boolean =>
  'unknownAttributes' in record && record.unknownAttributes !== undefined;

/** By their keys. If a section comes twice, the one with attributes counts, since the other has nothing to merge. */
function containersIn(records: readonly MapRecord[]): Map<string, MapRecord> {
  const containers = new Map<string, MapRecord>();
  for (const record of records) {
    const key = containerKeyOf(record);
    if (key === undefined) continue;
    const earlier = containers.get(key);
    if (!earlier || (hasUnknownAttributes(record) && !hasUnknownAttributes(earlier)))
      containers.set(key, record);
  }
  return containers;
}

/** A map that lacks a container counts as having one without attributes, so leaving out an empty section is no change. */
function mergeContainer(versions: Versions<MapRecord | undefined>, log: MergeLog): MapRecord {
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

function mergeContainers(records: Records, edits: RecordEdits, log: MergeLog): void {
  const containers = eachVersion(records, containersIn);
  for (const key of keysInAny(containers)) {
    const versions = eachVersion(containers, (own) => own.get(key));
    const merged = mergeContainer(versions, log);
    if (versions.ours) edits.replace(versions.ours, merged);
    else if (merged.kind === 'section' && merged.unknownAttributes) edits.add(merged.name, merged);
    else if (merged.kind === 'extraTerrainLayer' && merged.unknownAttributes)
      edits.add('extraTerrain', merged, { kind: 'end', name: 'mapLayer' });
  }
}

function mergeSingleSettings(records: Records, edits: RecordEdits, log: MergeLog): void {
  for (const kind of SETTINGS) {
    const versions = eachVersion(records, (all) => all.find((record) => record.kind === kind));
    const merged = mergeRecord(versions, log, { mergeFields: mergeBySpec });
    if (versions.ours) edits.replace(versions.ours, merged);
    else if (merged) edits.add(specOf(merged)?.tag as string, merged);
  }
}

/** By the tag of the section that they stand in, or `tiles` or `map`. */
function unknownRecordsIn(records: readonly MapRecord[]): Map<string, UnknownRecord[]> {
  const found = new Map<string, UnknownRecord[]>();
  const open: string[] = [];
  for (const record of records) {
    if (record.kind === 'end') open.pop();
    else if (specOf(record)?.opens) open.push(specOf(record)?.tag as string);
    else if (record.kind === 'unknown')
      addTo(found, open.findLast((tag) => tag !== 'mapLayer') as string, record);
  }
  return found;
}

/** An unknown element is one value, unless it defines a custom type. */
function mergeUnknownRecord(versions: OnBothSides<UnknownRecord>, merger: FieldMerger): UnknownRecord {
  if (Object.values(versions).every((own) => !own || customTypeOf(own)))
    return mergeDefinition(versions, merger);
  return versions[
    merger.choose(
      'content',
      eachVersion(versions, (own) => own && showNode(own.node)),
    )
  ];
}

function mergeUnknownRecords(records: Records, edits: RecordEdits, uses: TypeUses, log: MergeLog): void {
  const byParent = eachVersion(records, unknownRecordsIn);
  for (const parent of keysInAny(byParent)) {
    const lists = eachVersion(byParent, (own) => own.get(parent) ?? []);
    for (const triple of matchShortLists(lists, log.winner).triples) {
      const { base, ours } = triple;
      for (const side of SIDES)
        if (base && !triple[side] && triple[otherSide(side)] && uses.isNeededAgain(base, side))
          triple[side] = base;
      const merged = mergeRecord(triple, log, { mergeFields: mergeUnknownRecord });
      if (ours) edits.replace(ours, merged);
      else if (merged) edits.addUnknown(parent, merged);
    }
  }
}

/** Returns our records with the merged settings. Layers, lore and styles are still ours in it. */
export function mergeSettings(records: Records, uses: TypeUses, log: MergeLog): MapRecord[] {
  const edits = new RecordEdits(records.ours);
  mergeContainers(records, edits, log);
  mergeSingleSettings(records, edits, log);
  mergeUnknownRecords(records, edits, uses, log);
  return edits.apply();
}
