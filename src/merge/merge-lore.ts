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
interface TreeNode {
  entry: LoreEntry;
  parent: TreeNode | undefined;
  /** Its index among its parent's children. */
  index: number;
  /** The titles above it. */
  path: string;
  /** The same entry in the base. */
  origin?: TreeNode | undefined;
}

/** Each entry comes before its children. */
function flatten(entries: readonly LoreEntry[], parent?: TreeNode): TreeNode[] {
  return entries.flatMap((entry, index) => {
    const node = { entry, parent, index, path: parent ? `${parent.path}/${parent.entry.title}` : '' };
    return [node, ...flatten(entry.children ?? [], node)];
  });
}

/** Sets the `origin` of a side's nodes, and returns them by that. */
function matchWithBase(base: TreeNode[], side: TreeNode[]): Map<TreeNode | undefined, TreeNode> {
  const paths = new Map<Lore, string>();
  const recordsOf = (nodes: TreeNode[]): Lore[] =>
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
function haveSameParent({ parent: a }: TreeNode, { parent: b }: TreeNode): boolean {
  return a && b
    ? a.origin === b.origin && (a.origin !== undefined || a.entry.title === b.entry.title)
    : a === b;
}

/** What the other side did to an entry that conflicts with moving it, if anything. */
function conflictWithMove(
  base: TreeNode,
  moved: TreeNode | undefined,
  other: TreeNode | undefined,
): string | undefined {
  if (!moved || haveSameParent(base, moved)) return undefined;
  if (!other) return 'removed it';
  if (haveSameParent(other, moved)) return undefined;
  if (!haveSameParent(other, base)) return 'moved it to another';
  return saySame(asRecord(base.entry), asRecord(other.entry)) ? undefined : 'changed it';
}

const isWithin = (node: TreeNode, ancestors: Set<TreeNode>): boolean =>
  node.parent !== undefined && (ancestors.has(node.parent) || isWithin(node.parent, ancestors));

/**
 * Logs a conflict for each entry that one side moved to another parent, and that the other side touched too. Returns
 * the loser's lore, with each such entry back as and where the base has it.
 */
function rejectDisputedMoves(lists: Versions<readonly Lore[]>, log: MergeLog): Lore[] {
  const { loser } = log;
  const losersLore: LoreEntry[] = lists[loser].map(ownCopy);
  const trees = eachVersion({ ...lists, [loser]: losersLore }, (lore) => flatten(lore));
  for (const node of trees.base) node.origin = node;
  const byOrigin = {
    ours: matchWithBase(trees.base, trees.ours),
    theirs: matchWithBase(trees.base, trees.theirs),
  };
  const restored = new Set<TreeNode>();
  for (const base of trees.base) {
    const versions = { base, ours: byOrigin.ours.get(base), theirs: byOrigin.theirs.get(base) };
    const disputeOver = (mover: Side): string | undefined => {
      const conflict = conflictWithMove(base, versions[mover], versions[otherSide(mover)]);
      return conflict && `${mover} moved it to another entry, and ${otherSide(mover)} ${conflict}`;
    };
    const dispute = SIDES.map(disputeOver).find(Boolean);
    if (!dispute) continue;
    const parents = eachVersion(versions, (node) => node && (node.parent?.entry.title ?? 'no other entry'));
    const values = allValues(eachVersion(versions, (node) => node && asRecord(node.entry)));
    log.conflict(asRecord(base.entry), dispute, [
      { name: 'within', ...parents },
      ...values.filter(({ ours, theirs }) => ours !== theirs),
    ]);

    const childrenOf = (parent: TreeNode | undefined): LoreEntry[] => {
      if (parent) parent.entry.children ??= [];
      return parent?.entry.children ?? losersLore;
    };
    const [lost, oldParent] = [versions[loser], base.parent && byOrigin[loser].get(base.parent)];
    if (lost) childrenOf(lost.parent).splice(childrenOf(lost.parent).indexOf(lost.entry), 1);
    // An entry comes back with its children, so they need not come back again.
    if ((oldParent || !base.parent) && !isWithin(base, restored))
      childrenOf(oldParent).splice(base.index, 0, base.entry);
    restored.add(base);
  }
  return losersLore.map(asRecord);
}

export function mergeLore(lists: Versions<readonly Lore[]>, log: MergeLog, reveals: Reveals): Lore[] {
  return mergeList({ ...lists, [log.loser]: rejectDisputedMoves(lists, log) }, log, {
    mergeFields(versions, merger) {
      const merged = mergeEntry(versions, merger, log);
      reveals.lore([versions.ours, versions.theirs], merged);
      return merged;
    },
  });
}
