import { counted, quote } from '../core/wording.ts';
import { compareCells } from '../map/space/geometry.ts';
import type { HexNumbers } from '../map/space/hex-numbers.ts';
import type { MapChange } from './change.ts';
import type { Item } from './items.ts';

/** A note's own `key` spells its place, while that of one of its tables is a title. */
const POSITION = /^key$|(^|\.)(c?[xy][12]?|location)$/;
const FIELDS_SHOWN = 4;

/** Shows long texts from just before where they part. */
function describeField({ name, before, after }: { name: string; before?: string; after?: string }): string {
  if (before === undefined) return `${name} ${quote(after)} added`;
  if (after === undefined) return `${name} ${quote(before)} removed`;
  let same = 0;
  while (same < before.length && before[same] === after[same]) same++;
  const show = (text: string): string =>
    quote(same > 30 ? `…${text.slice(same - 15).replace(/^[\udc00-\udfff]/, '')}` : text);
  return `${name} from ${show(before)} to ${show(after)}`;
}

export function placeOf({ title, cell }: Item, numbers: HexNumbers): string {
  return cell ? `${title} at ${numbers.describe(cell)}` : title;
}

/** The fields of a change that say where it is. `before` is given for a thing that both maps have. */
export function cellsOf({ cell }: Item, before?: Item): Pick<MapChange, 'cell' | 'previousCell'> {
  if (!cell) return {};
  const previousCell = before?.cell;
  return previousCell && compareCells(previousCell, cell) !== 0 ? { cell, previousCell } : { cell };
}

/** A point that is added or lost renumbers all that follow, so outlines are compared as sets. */
function describeOutline(before: readonly string[], after: readonly string[]): string {
  const [old, now] = [new Set(before), new Set(after)];
  const lost = before.filter((point) => !now.has(point)).length;
  const gained = after.length - before.length;
  const movedPoints = lost - Math.max(0, -gained);
  const parts = [
    gained !== 0 && `${gained < 0 ? 'lost' : 'gained'} ${counted(Math.abs(gained), 'point')}`,
    movedPoints > 0 && `${counted(movedPoints, 'point')} moved`,
  ];
  return (
    parts.filter(Boolean).join('; ') ||
    (old.size === now.size ? 'its points are joined in another way' : 'its points changed')
  );
}

/** Gives nothing if the two say the same. */
export function describeEdit(before: Item, after: Item, numbers: HexNumbers): MapChange | undefined {
  const [old, now] = [before, after].map(
    ({ entries }) => new Map(entries.map(([path, value]) => [path, value])),
  ) as [Map<string, string>, Map<string, string>];
  const names = [...new Set([...old.keys(), ...now.keys()])].filter(
    (name) => old.get(name) !== now.get(name),
  );
  if (names.length === 0) return undefined;
  const fields = names.map((name) => ({ name, before: old.get(name), after: now.get(name) }));
  const subject = after.noun;
  const rigid = before.form === after.form;
  if (
    before.cell &&
    after.cell &&
    rigid &&
    fields.every(
      ({ name, before, after }) => before !== undefined && after !== undefined && POSITION.test(name),
    )
  ) {
    const [from, to] = [numbers.describe(before.cell), numbers.describe(after.cell)];
    return {
      type: 'moved',
      subject,
      description: `${after.title} moved ${from === to ? `within ${to}` : `from ${from} to ${to}`}`,
      fields,
      ...cellsOf(after, before),
    };
  }
  const others = fields.filter(({ name }) => !/^points\[\d+]\.(c?[xy][12]?|type)$/.test(name));
  const onlyBends = fields.every((field) => others.includes(field) || /\.c[xy][12]$/.test(field.name));
  const course = onlyBends
    ? 'its curves bend in another way'
    : describeOutline(before.outline ?? [], after.outline ?? []);
  const details = [
    ...(others.length < fields.length ? [course] : []),
    ...others.slice(0, FIELDS_SHOWN).map(describeField),
    ...(others.length > FIELDS_SHOWN ? [`and ${counted(others.length - FIELDS_SHOWN, 'other value')}`] : []),
  ];
  return {
    type: 'edited',
    subject,
    description: `${placeOf(after, numbers)} edited: ${details.join('; ')}`,
    fields,
    ...cellsOf(after, before),
  };
}
