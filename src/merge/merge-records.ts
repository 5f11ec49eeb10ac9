/** Decides what becomes of one record of any kind: it is kept, merged field by field, removed, or in conflict. */

import { entriesOf, saySame } from '../compare/content.ts';
import { htmlPathOf, unknownEntriesOf } from '../compare/items.ts';
import type { MapRecord } from '../map/schema/records.ts';
import type { ChildSpec, ElementSpec, Fields } from '../map/schema/spec.ts';
import { specOf } from '../map/schema/structure.ts';
import type { PlacedRecord } from '../map/things/kinds.ts';
import { nameOf } from '../map/things/naming.ts';
import { type MatchedLists, matchShortLists, type Triple } from './match-versions.ts';
import { type ElementVersions, FieldMerger, showElement } from './merge-fields.ts';
import { aboutRecord, listFields, type MergeLog } from './merge-log.ts';
import { type Clash, eachVersion, otherSide, SIDES, type Side, type Versions } from './three-way.ts';

/** The versions of a record that both sides have. If both added it, the base has none. */
export type OnBothSides<R> = Triple<R> & Record<Side, R>;

/** The parts of `mergeRecord` that depend on the kind of record. */
export interface MergeRules<R extends MapRecord> {
  /** Merges a record that both sides have. */
  mergeFields(versions: OnBothSides<R>, merger: FieldMerger): R;
  /** The thing in whose cell a conflict over the record is marked. Without it, the conflict is in no cell. */
  markAt?(record: R): PlacedRecord;
  /** Whether a side's change conflicts with the other side's removing the record. By default, any change does. */
  conflictsWithRemoval?(side: Side): boolean;
}

/** Merges each field that the schema lists. */
export function mergeBySpec<R extends MapRecord>(
  versions: OnBothSides<R>,
  merger: FieldMerger,
  spec = specOf(versions.ours),
): R {
  return merger.element(spec as ElementSpec, versions as unknown as ElementVersions) as unknown as R;
}

/** A record's values that are not the default, as text, by their path. A shape's points are one value. */
function valuesOf(record: MapRecord): Map<string, string> {
  if (record.kind === 'unknown')
    return new Map(unknownEntriesOf(record).map(([path, value]) => [path, value]));
  const spec = specOf(record) as ElementSpec;
  const entries = entriesOf(spec, { ...record, points: undefined });
  const values = new Map(
    entries.flatMap(([path, value, isDefault]) => (isDefault || value === '' ? [] : [[path, value]])),
  );
  if (record.kind === 'shape' && record.points) {
    const { element } = (spec.content as { points: ChildSpec }).points;
    values.set('points', record.points.map((point) => showElement(element, point as Fields)).join('; '));
  }
  return values;
}

/** Every value of every version, for a conflict in which the result may lack a whole record. */
export function allValues(triple: Triple<MapRecord>): Clash[] {
  const values = eachVersion(triple, (record) => record && valuesOf(record));
  const names = new Set(Object.values(values).flatMap((own) => [...(own?.keys() ?? [])]));
  const htmlPath = htmlPathOf((triple.base ?? triple.ours ?? triple.theirs) as MapRecord);
  return Array.from(names, (name) => ({
    name,
    ...eachVersion(values, (own) => own?.get(name)),
    // The text of a lore entry within another has a path such as `children[0].text`.
    ...(name.replace(/^(children\[\d+]\.)+/, '') === htmlPath && { html: true }),
  }));
}

/** Returns the record for the result, or nothing if it was removed. */
export function mergeRecord<R extends MapRecord>(
  triple: Triple<R>,
  log: MergeLog,
  rules: MergeRules<R>,
): R | undefined {
  const { base, ours, theirs } = triple;
  if (ours && theirs) {
    if (saySame(base, ours) && saySame(base, theirs)) return ours;
    return mergeOnBothSides(triple as OnBothSides<R>, log, rules);
  }
  const keeper = SIDES.find((side) => triple[side]);
  if (!keeper) {
    for (const side of SIDES) if (base) log.change(side, 'removed', base);
    return undefined;
  }
  const [kept, remover] = [triple[keeper] as R, otherSide(keeper)];
  if (!base) {
    log.change(keeper, 'added', kept);
    return kept;
  }
  const isConflict = rules.conflictsWithRemoval?.(keeper) ?? !saySame(base, kept);
  if (isConflict)
    log.conflict(
      kept,
      `${remover} removed it, and ${keeper} changed it`,
      allValues(triple),
      rules.markAt?.(kept),
    );
  const stays = isConflict && log.winner === keeper;
  log.change(stays ? keeper : remover, stays ? 'edited' : 'removed', kept);
  return stays ? kept : undefined;
}

function mergeOnBothSides<R extends MapRecord>(
  versions: OnBothSides<R>,
  log: MergeLog,
  rules: MergeRules<R>,
): R {
  const merger = new FieldMerger(log.winner);
  const merged = rules.mergeFields(versions, merger);
  const { clashes, taken, combined } = merger;
  for (const side of SIDES) {
    if (!versions.base) log.change(side, 'added', merged);
    else if (taken[side].length > 0) log.change(side, 'edited', merged, taken[side]);
  }
  if (combined.length > 0) log.keptBoth(merged, combined);
  if (clashes.length > 0) {
    const fields = listFields(clashes.map(({ name }) => name));
    const what = versions.base
      ? `both sides changed its ${fields}`
      : `both sides added it, and differ in its ${fields}`;
    log.conflict(merged, what, clashes, rules.markAt?.(merged));
  }
  return merged;
}

/** Logs the sides whose new order of a list the result has. */
export function logOrder(
  subject: string,
  { reordered, ordersClash }: MatchedLists<unknown>,
  log: MergeLog,
): void {
  const description = `the order of each ${subject}`;
  for (const side of SIDES)
    if (reordered[side] && !(ordersClash && side === log.loser))
      log.changes[side].push({ type: 'reordered', subject, count: 1, description });
}

/** Merges a list of layers, styles or lore. Two new orders conflict only for layers, whose order decides what is seen. */
export function mergeList<R extends MapRecord>(
  lists: Versions<readonly R[]>,
  log: MergeLog,
  rules: MergeRules<R> = { mergeFields: mergeBySpec },
): R[] {
  const matched = matchShortLists(lists, log.winner);
  const [first] = lists.base;
  if (first) logOrder(aboutRecord(first).subject, matched, log);
  if (matched.ordersClash && first?.kind === 'layer')
    log.conflicts.push({
      subject: 'layer',
      description: 'both sides changed the order of the layers',
      values: [{ name: 'order', ...eachVersion(lists, (list) => list.map(nameOf).join(', ')) }],
    });
  return matched.triples.flatMap((triple) => mergeRecord(triple, log, rules) ?? []);
}
