/** Settles what becomes of one record, of any kind. */

import { entriesOf, saySame, showNode } from '../compare/content.ts';
import type { MapRecord } from '../map/schema/records.ts';
import { type ElementSpec, type Fields, isChild, slotsOf } from '../map/schema/spec.ts';
import { specOf } from '../map/schema/structure.ts';
import type { PlacedRecord } from '../map/things/kinds.ts';
import { nameOf } from '../map/things/naming.ts';
import { type MatchedLists, matchShortLists, type Triple } from './match-versions.ts';
import { type Elements, FieldMerger, showElement } from './merge-fields.ts';
import { listFields, type MergeLog, subjectOf } from './merge-log.ts';
import { type Clash, eachVersion, otherSide, SIDES, type Side, type Versions } from './three-way.ts';

/** A record that both sides have. */
export type OnBothSides<R extends MapRecord> = Triple<R> & Record<Side, R>;

/** What differs from kind to kind. */
export interface MergeRules<R extends MapRecord> {
  fields(versions: OnBothSides<R>, merger: FieldMerger): R;
  /** The thing whose cell a conflict is in. */
  standing?(record: R): PlacedRecord;
  /** Whether a side changed a record in a way that counts against the other's removing it. By default, any change does. */
  contests?(triple: Triple<R>, side: Side): boolean;
}

export function mergeBySpec<R extends MapRecord>(
  versions: OnBothSides<R>,
  merger: FieldMerger,
  spec = specOf(versions.ours),
): R {
  return merger.element(spec as ElementSpec, versions as unknown as Elements) as unknown as R;
}

function valuesIn(record: MapRecord): Map<string, string> {
  if (record.kind === 'unknown') return new Map([['content', showNode(record.node)]]);
  const spec = specOf(record) as ElementSpec;
  const points = record.kind === 'shape' ? record.points : undefined;
  const entries = entriesOf(spec, { ...record, points: undefined }).filter(
    ([, value, usual]) => !usual && value !== '',
  );
  const values = new Map(entries.map(([path, value]) => [path, value]));
  const slot = slotsOf(spec).find(([field]) => field === 'points')?.[1];
  if (points && slot && isChild(slot))
    values.set('points', points.map((point) => showElement(slot.element, point as Fields)).join('; '));
  return values;
}

/** All that the versions say, for a conflict in which one of them is gone whole. */
export function allValues(triple: Triple): Clash[] {
  const values = eachVersion(triple, (record) => (record ? valuesIn(record) : undefined));
  const names = new Set(Object.values(values).flatMap((own) => [...(own?.keys() ?? [])]));
  const isHtml = (name: string): boolean =>
    name === 'body.text' || (triple.base?.kind === 'lore' && /(^|\.)text$/.test(name));
  return Array.from(names, (name) => ({
    name,
    ...eachVersion(values, (own) => own?.get(name)),
    ...(isHtml(name) && { html: true }),
  }));
}

/** The record for the result, or nothing if that is without it. */
export function mergeRecord<R extends MapRecord>(
  triple: Triple<R>,
  log: MergeLog,
  how: MergeRules<R>,
): R | undefined {
  const { base, ours, theirs } = triple;
  if (ours && theirs) {
    if (saySame(base, ours) && saySame(base, theirs)) return ours;
    return mergeOnBothSides(triple as OnBothSides<R>, log, how);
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
  const contested = how.contests?.(triple, keeper) ?? !saySame(base, kept);
  if (contested)
    log.conflict(
      kept,
      `${remover} removed it, and ${keeper} changed it`,
      allValues(triple),
      how.standing?.(kept),
    );
  const stays = contested && log.winner === keeper;
  log.change(stays ? keeper : remover, stays ? 'edited' : 'removed', kept);
  return stays ? kept : undefined;
}

function mergeOnBothSides<R extends MapRecord>(
  versions: OnBothSides<R>,
  log: MergeLog,
  how: MergeRules<R>,
): R {
  const merger = new FieldMerger(log.winner);
  const merged = how.fields(versions, merger);
  const { clashes, taken } = merger;
  for (const side of SIDES) {
    if (!versions.base) log.change(side, 'added', merged);
    else if (taken[side].length > 0) log.change(side, 'edited', merged, taken[side]);
  }
  if (clashes.length > 0) {
    const fields = listFields(clashes.map(({ name }) => name));
    const what = versions.base
      ? `both sides changed its ${fields}`
      : `both sides added it, and differ in its ${fields}`;
    log.conflict(merged, what, clashes, how.standing?.(merged));
  }
  return merged;
}

/** Notes a change of order. Only for layers, where it decides what covers what, can that be a conflict. */
export function logOrder(
  { triples, reordered, orderClashes }: MatchedLists<MapRecord>,
  lists: Versions<readonly MapRecord[]>,
  log: MergeLog,
): void {
  const sample = triples.find(({ base }) => base)?.base;
  if (!sample) return;
  const subject = subjectOf(sample);
  for (const side of SIDES) {
    const lost = orderClashes && side === log.loser;
    if (reordered[side] && !lost)
      log.changes[side].push({
        type: 'reordered',
        subject,
        count: 1,
        description: `the order of each ${subject}`,
      });
  }
  if (!orderClashes || sample.kind !== 'layer') return;
  const orders = eachVersion(lists, (list) => list.map(nameOf).join(', '));
  log.conflicts.push({
    subject,
    description: 'both sides changed the order of the layers',
    values: [{ name: 'order', ...orders }],
  });
}

/** For the kinds that stand nowhere. */
export function mergeList<R extends MapRecord>(
  lists: Versions<readonly R[]>,
  log: MergeLog,
  how: MergeRules<R> = { fields: mergeBySpec },
): R[] {
  const matched = matchShortLists(lists, log.winner);
  logOrder(matched, lists, log);
  return matched.triples.flatMap((triple) => mergeRecord(triple, log, how) ?? []);
}
