/**
 * Merges the trees of lore entries. The children of each entry are merged as a list of their own, so an entry that
 * moved to another parent is removed from one list and added to another. `rejectDisputedMoves` runs first, so that
 * this never leaves an entry in the result twice.
 */

import { LORE_LINKS, saySame } from '../compare/content.ts';
import { RECORDS } from '../map/schema/elements.ts';
import type { Lore, LoreEntry } from '../map/schema/records.ts';
import { type ElementSpec, slotsOf } from '../map/schema/spec.ts';
import { getsNewUuid } from '../map/things/identity.ts';
import { matchRecords } from '../map/things/matcher.ts';
import { ownCopy } from '../model/own-copy.ts';
import type { Reveals } from '../secrets/reveals.ts';
import type { FieldMerger } from './merge-fields.ts';
import type { MergeLog } from './merge-log.ts';
import { allValues, mergeBySpec, mergeList, type OnBothSides } from './merge-records.ts';
import { eachVersion, otherSide, SIDES, type Side, type Versions } from './three-way.ts';

const WITHOUT_CHILDREN: ElementSpec = {
  ...RECORDS.lore,
  content: Object.fromEntries(slotsOf(RECORDS.lore).filter(([field]) => field !== 'children')),
};

const asRecord = (entry: LoreEntry): Lore => ({ ...entry, kind: 'lore' });
const asChild = ({ kind: _, ...entry }: Lore): LoreEntry => entry;

function mergeEntry(versions: OnBothSides<Lore>, merger: FieldMerger, log: MergeLog): Lore {
  const { base, ours, theirs } = versions;
  // If both sides gave the lore new UUIDs, the result has ours, so it needs our links to them too.
  const bothRenumbered = new Set([base?.uuid, ours.uuid, theirs.uuid]).size === 3 && !getsNewUuid(ours);
  const links = bothRenumbered ? Object.fromEntries(LORE_LINKS.map((link) => [link, ours[link]])) : {};
  const merged = mergeBySpec({ ...versions, theirs: { ...theirs, ...links } }, merger, {
    ...RECORDS.lore,
    ...WITHOUT_CHILDREN,
  });
  const lists = eachVersion(versions, (entry) => (entry?.children ?? []).map(asRecord));
  const children = mergeList(lists, log, { mergeFields: (child, own) => mergeEntry(child, own, log) }).map(
    asChild,
  );
  return children.length > 0 || merged.children ? { ...merged, children } : merged;
}

/** An entry, with its place in its tree. */
interface LoreNode {
  entry: LoreEntry;
  parent: LoreNode | undefined;
  /** Its index among its parent's children. */
  index: number;
  /** The titles above it. */
  path: string;
  /** The same entry in the base. */
  origin?: LoreNode | undefined;
}

/** Each entry comes before its children. */
function flatten(entries: readonly LoreEntry[], parent?: LoreNode): LoreNode[] {
  return entries.flatMap((entry, index) => {
    const node = { entry, parent, index, path: parent ? `${parent.path}/${parent.entry.title}` : '' };
    return [node, ...flatten(entry.children ?? [], node)];
  });
}

/** Sets the `origin` of a side's nodes, and returns them by that. */
function matchWithBase(base: LoreNode[], side: LoreNode[]): Map<LoreNode | undefined, LoreNode> {
  const paths = new Map<Lore, string>();
  const recordsOf = (nodes: LoreNode[]): Lore[] =>
    nodes.map(({ entry, path }) => {
      const record = asRecord(entry);
      paths.set(record, path);
      return record;
    });
  const { earlier } = matchRecords(recordsOf(base), recordsOf(side), (record) => paths.get(record));
  for (const [at, node] of side.entries()) node.origin = base[earlier[at] as number];
  return new Map(side.map((node) => [node.origin, node]));
}

/** A parent is known by its origin. One that the base lacks is known by its title. */
function haveSameParent({ parent: a }: LoreNode, { parent: b }: LoreNode): boolean {
  return a && b
    ? a.origin === b.origin && (a.origin !== undefined || a.entry.title === b.entry.title)
    : a === b;
}

/** What the other side did to an entry that conflicts with moving it, if anything. */
function conflictWithMove(
  base: LoreNode,
  moved: LoreNode | undefined,
  other: LoreNode | undefined,
): string | undefined {
  if (!moved || haveSameParent(base, moved)) return undefined;
  if (!other) return 'removed it';
  if (haveSameParent(other, moved)) return undefined;
  if (!haveSameParent(other, base)) return 'moved it to another';
  return saySame(asRecord(base.entry), asRecord(other.entry)) ? undefined : 'changed it';
}

/** The base's entries, and for each side its version of each of them. */
interface MatchedTrees extends Record<Side, Map<LoreNode | undefined, LoreNode>> {
  base: LoreNode[];
}

/** Whether an ancestor of a node is one of these entries of the base. */
function isWithin({ parent }: LoreNode, entries: Map<LoreNode | undefined, unknown>): boolean {
  return parent !== undefined && (entries.has(parent.origin) || isWithin(parent, entries));
}

/** The base's entries that one side moved to another parent and the other side touched too, with what each side did. */
function findDisputedMoves(trees: MatchedTrees, loser: Side): Map<LoreNode | undefined, string> {
  const disputes = new Map<LoreNode | undefined, string>();
  for (const base of trees.base) {
    for (const mover of SIDES.toReversed()) {
      const conflict = conflictWithMove(base, trees[mover].get(base), trees[otherSide(mover)].get(base));
      if (conflict)
        disputes.set(base, `${mover} moved it to another entry, and ${otherSide(mover)} ${conflict}`);
    }
  }
  // A disputed entry gets its old children back. An entry that was moved out of it would be doubled, and one moved in lost.
  for (const base of trees.base) {
    const moved = trees[loser].get(base);
    if (!moved || disputes.has(base) || haveSameParent(base, moved)) continue;
    if (isWithin(base, disputes) || isWithin(moved, disputes))
      disputes.set(base, `${loser} moved it into or out of an entry that is in conflict`);
  }
  return disputes;
}

function logDisputedMove(base: LoreNode, dispute: string, trees: MatchedTrees, log: MergeLog): void {
  const versions = { base, ours: trees.ours.get(base), theirs: trees.theirs.get(base) };
  const parents = eachVersion(versions, (node) => node && (node.parent?.entry.title ?? 'no other entry'));
  const values = allValues(eachVersion(versions, (node) => node && asRecord(node.entry)));
  log.conflict(asRecord(base.entry), dispute, [
    { name: 'within', ...parents },
    ...values.filter(({ ours, theirs }) => ours !== theirs),
  ]);
}

/** Logs each disputed move as a conflict. Returns the loser's lore, with each such entry back as and where the base has it. */
function rejectDisputedMoves(lists: Versions<readonly Lore[]>, log: MergeLog): Lore[] {
  const { loser } = log;
  const losersLore: LoreEntry[] = lists[loser].map(ownCopy);
  const { base, ours, theirs } = eachVersion({ ...lists, [loser]: losersLore }, (lore) => flatten(lore));
  for (const node of base) node.origin = node;
  const trees = { base, ours: matchWithBase(base, ours), theirs: matchWithBase(base, theirs) };
  const disputes = findDisputedMoves(trees, loser);
  function childrenOf(parent: LoreNode | undefined): LoreEntry[] {
    if (parent) parent.entry.children ??= [];
    return parent?.entry.children ?? losersLore;
  }
  for (const node of base.filter((own) => disputes.has(own))) {
    logDisputedMove(node, disputes.get(node) as string, trees, log);
    const [rejected, oldParent] = [trees[loser].get(node), node.parent && trees[loser].get(node.parent)];
    if (rejected) childrenOf(rejected.parent).splice(childrenOf(rejected.parent).indexOf(rejected.entry), 1);
    // An entry within another disputed one comes back with that.
    if ((oldParent || !node.parent) && !isWithin(node, disputes))
      childrenOf(oldParent).splice(node.index, 0, node.entry);
  }
  return losersLore.map(asRecord);
}

export function mergeLore(lists: Versions<readonly Lore[]>, log: MergeLog, reveals: Reveals): Lore[] {
  return mergeList({ ...lists, [log.loser]: rejectDisputedMoves(lists, log) }, log, {
    mergeFields(versions, merger) {
      const merged = mergeEntry(versions, merger, log);
      reveals.lore([versions.ours, versions.theirs], merged);
      if (versions.base) reveals.mergedText(versions.base, [versions.ours, versions.theirs], merged);
      return merged;
    },
  });
}
