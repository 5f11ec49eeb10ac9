/** Merges the trees of lore entries. */

import { saySame } from '../compare/content.ts';
import { RECORDS } from '../map/schema/elements.ts';
import type { Lore, LoreEntry } from '../map/schema/records.ts';
import { type ElementSpec, slotsOf } from '../map/schema/spec.ts';
import { isUuid } from '../map/schema/uuid.ts';
import type { MergeLog } from './merge-log.ts';
import { allValues, mergeBySpec, mergeList } from './merge-records.ts';
import { eachVersion, otherSide, SIDES, type Side, type Versions } from './three-way.ts';

const LORE_ITSELF: ElementSpec = {
  ...RECORDS.lore,
  content: Object.fromEntries(slotsOf(RECORDS.lore).filter(([field]) => field !== 'children')),
};
const LORE_LINKS = ['culture', 'cultures'] as const;

/** The entries within an entry are merged as a list of their own. */
function mergeEntries(lists: Versions<readonly Lore[]>, log: MergeLog): Lore[] {
  return mergeList(lists, log, {
    mergeFields(versions, merger) {
      // Where both gave the lore new UUIDs, the result has ours, so it must have our links to them too.
      const { base, ours, theirs } = versions;
      const renumbered = new Set([base?.uuid, ours.uuid, theirs.uuid]).size === 3;
      const links = renumbered ? Object.fromEntries(LORE_LINKS.map((link) => [link, ours[link]])) : {};
      const merged = mergeBySpec({ ...versions, theirs: { ...theirs, ...links } }, merger, {
        ...RECORDS.lore,
        ...LORE_ITSELF,
      });
      const within = eachVersion(versions, (entry) =>
        (entry?.children ?? []).map((child): Lore => ({ ...child, kind: 'lore' })),
      );
      const children = mergeEntries(within, log).map(({ kind: _, ...child }) => child);
      return children.length > 0 || merged.children ? { ...merged, children } : merged;
    },
  });
}

/** An entry, and the one that it stands within, if any. */
interface Standing {
  entry: Lore;
  parent: LoreEntry | undefined;
  /** Its place in that one's list. */
  at: number;
}

/** By UUID. An entry comes before those within it. */
function standingsIn(
  entries: readonly LoreEntry[],
  parent?: LoreEntry,
  found = new Map<string, Standing>(),
): Map<string, Standing> {
  for (const [at, entry] of entries.entries()) {
    if (isUuid(entry.uuid)) found.set(entry.uuid, { entry: { ...entry, kind: 'lore' }, parent, at });
    standingsIn(entry.children ?? [], entry, found);
  }
  return found;
}

/** A newer release gives entries new UUIDs, so a parent is known by its title too. */
function haveOneParent({ parent: one }: Standing, { parent: other }: Standing): boolean {
  return one && other
    ? (isUuid(one.uuid) && one.uuid === other.uuid) || one.title === other.title
    : one === other;
}

/** What a side did that cannot go with the other side's move of an entry. */
function rivalOfMove(base: Standing, moved: Standing, own: Standing | undefined): string | undefined {
  if (haveOneParent(base, moved)) return undefined;
  if (!own) return 'removed it';
  if (haveOneParent(own, moved)) return undefined;
  if (!haveOneParent(own, base)) return 'moved it to another';
  return saySame(base.entry, own.entry) ? undefined : 'changed it';
}

/** A tree with one entry as and where the base has it. */
function withUndone(lore: readonly Lore[], base: Standing): Lore[] {
  const { kind: _, ...original } = base.entry;
  const waiting = [original];
  function undone(entries: readonly LoreEntry[], parent?: LoreEntry): LoreEntry[] {
    const back = haveOneParent({ ...base, parent }, base) ? waiting.splice(0) : [];
    const others = entries.filter(({ uuid }) => uuid !== original.uuid);
    const kept = others.map(
      (entry): LoreEntry => ({ ...entry, children: undone(entry.children ?? [], entry) }),
    );
    return kept.toSpliced(base.at, 0, ...back);
  }
  return undone(lore).map((entry) => ({ ...entry, kind: 'lore' }));
}

/**
 * Each list of entries is merged by itself, so a move to another parent counts as a removal and an addition. Where the
 * other side touched that entry too, it would then be there twice. So that is a conflict, and the loser's part is undone.
 */
export function mergeLore(lists: Versions<readonly Lore[]>, log: MergeLog): Lore[] {
  const { loser } = log;
  const standings = eachVersion(lists, (lore) => standingsIn(lore));
  let lost = lists[loser];
  for (const [uuid, base] of standings.base) {
    const versions = eachVersion(standings, (own) => own.get(uuid));
    const disputeOver = (mover: Side): string | undefined => {
      const moved = versions[mover];
      const rival = moved && rivalOfMove(base, moved, versions[otherSide(mover)]);
      return rival && `${mover} moved it to another entry, and ${otherSide(mover)} ${rival}`;
    };
    const dispute = SIDES.map(disputeOver).find(Boolean);
    if (!dispute) continue;
    const parents = eachVersion(versions, (own) => own && (own.parent?.title ?? 'no other entry'));
    const values = allValues(eachVersion(versions, (own) => own?.entry));
    log.conflict(base.entry, dispute, [
      { name: 'within', ...parents },
      ...values.filter(({ ours, theirs }) => ours !== theirs),
    ]);
    lost = withUndone(lost, base);
    standings[loser] = standingsIn(lost);
  }
  return mergeEntries({ ...lists, [loser]: lost }, log);
}
