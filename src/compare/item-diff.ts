import { detach } from '../core/chunks.ts';
import { counted, quote } from '../core/wording.ts';
import type { MapChange } from './change.ts';
import type { Entry, Item } from './items.ts';

/** An item that is kept until the other map has been read. One string is far smaller than its entries. */
type Held = Omit<Item, 'entries'> & { content: string };
type Pair = [before: Held, after: Held];

const POSITION = /(^|\.)(c?[xy][12]?|key|location)$/;
const LORE_LINKS = ['uuid', 'culture', 'cultures'];
const FIELDS_SHOWN = 4;

function differences([before, after]: Pair): NonNullable<MapChange['fields']> {
  const [old, now] = [before, after].map(
    ({ content }) => new Map((JSON.parse(content) as Entry[]).map(([path, value]) => [path, value])),
  ) as [Map<string, string>, Map<string, string>];
  const names = [...new Set([...old.keys(), ...now.keys()])].filter(
    (name) => old.get(name) !== now.get(name),
  );
  return names.map((name) => ({ name, before: old.get(name), after: now.get(name) }));
}

/** Shows long texts from just before where they part. */
function describeField({ name, before, after }: { name: string; before?: string; after?: string }): string {
  if (before === undefined) return `${name} ${quote(after)} added`;
  if (after === undefined) return `${name} ${quote(before)} removed`;
  let same = 0;
  while (same < before.length && before[same] === after[same]) same++;
  const show = (text: string): string => quote(same > 30 ? `…${text.slice(same - 15)}` : text);
  return `${name} from ${show(before)} to ${show(after)}`;
}

function at({ title, place }: Held): string {
  return place ? `${title} at ${place}` : title;
}

function edit(pair: Pair): MapChange {
  const [before, after] = pair;
  const fields = differences(pair);
  const subject = after.noun;
  const samePoints = fields.every((field) => field.before !== undefined && field.after !== undefined);
  if (after.place && samePoints && fields.every(({ name }) => POSITION.test(name))) {
    const path =
      before.place === after.place ? `within ${after.place}` : `from ${before.place} to ${after.place}`;
    return { type: 'moved', subject, description: `${after.title} moved ${path}`, fields };
  }
  const more =
    fields.length > FIELDS_SHOWN ? `; and ${counted(fields.length - FIELDS_SHOWN, 'other value')}` : '';
  const details = fields.slice(0, FIELDS_SHOWN).map(describeField).join('; ') + more;
  return { type: 'edited', subject, description: `${at(after)} edited: ${details}`, fields };
}

/** Pairs items that are the same, and then those that share an identity, the surest first. */
function match(before: readonly Held[], after: readonly Held[]): Map<Held, Held> {
  const partners = new Map<Held, Held>();
  const taken = new Set<Held>();
  for (let level = -1; level < 4; level++) {
    const keyOf = (item: Held): string | undefined => (level < 0 ? item.content : item.identities[level]);
    const waiting = new Map<string | undefined, Held[]>();
    for (const item of before.toReversed()) {
      const key = keyOf(item);
      if (taken.has(item) || key === undefined) continue;
      if (!waiting.get(key)?.push(item)) waiting.set(key, [item]);
    }
    for (const item of after) {
      const partner = partners.has(item) ? undefined : waiting.get(keyOf(item))?.pop();
      if (!partner) continue;
      partners.set(item, partner);
      taken.add(partner);
    }
  }
  return partners;
}

function* compareKind(
  subject: string,
  before: readonly Held[],
  after: readonly Held[],
): Generator<MapChange> {
  const partners = match(before, after);
  const kept = new Set(partners.values());
  for (const item of before)
    if (!kept.has(item)) yield { type: 'removed', subject, description: `${at(item)} removed` };
  let renumbered = 0;
  for (const item of after) {
    const partner = partners.get(item);
    if (!partner) yield { type: 'added', subject, description: `${at(item)} added` };
    if (!partner || partner.content === item.content) continue;
    const change = edit([partner, item]);
    // A newer release gives all lore new UUIDs, which is one event and not hundreds.
    const names = change.fields?.map(({ name }) => name) ?? [];
    if (
      subject === 'lore entry' &&
      names.includes('uuid') &&
      names.every((name) => LORE_LINKS.includes(name))
    )
      renumbered++;
    else yield change;
  }
  if (renumbered > 0)
    yield { type: 'edited', subject, description: `new UUIDs for ${counted(renumbered, subject)}` };
  const oldOrder = before.filter((item) => kept.has(item));
  const newOrder = after.flatMap((item) => partners.get(item) ?? []);
  if (newOrder.some((item, index) => item.ordered && item !== oldOrder[index])) {
    yield {
      type: 'reordered',
      subject,
      description: `${counted(newOrder.length, subject)} in a different order`,
    };
  }
}

/** Compares all that is not a tile. */
export class ItemDiff {
  readonly #kinds = new Map<string, Record<'before' | 'after', Held[]>>();

  add(side: 'before' | 'after', { entries, identities, ...item }: Item): void {
    const kind = this.#kinds.get(item.noun) ?? { before: [], after: [] };
    this.#kinds.set(item.noun, kind);
    kind[side].push({
      ...item,
      identities: identities.map((key) => key && detach(key)),
      content: JSON.stringify(entries),
    });
  }

  *changes(): Generator<MapChange> {
    for (const [subject, { before, after }] of this.#kinds) yield* compareKind(subject, before, after);
  }
}
