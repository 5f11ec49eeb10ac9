/** Words the change of one item that is not a tile. */

import { counted } from '../core/wording.ts';
import { compareCells } from '../map/space/geometry.ts';
import type { HexNumbers } from '../map/space/hex-numbers.ts';
import type { MapChange } from './change.ts';
import { describeParagraphs } from './describe-paragraphs.ts';
import { describeValue } from './describe-value.ts';
import type { DiffItem } from './items.ts';

type FieldChange = NonNullable<MapChange['fields']>[number];

/** The paths of the fields that hold a position. A note's own `key` does, but the `key` of its table is a title. */
const POSITION = /^key$|(^|\.)(c?[xy][12]?|location)$/;
const SHAPE_POINT = /^points\[\d+]\.(c?[xy][12]?|type)$/;
const CONTROL_POINT = /\.c[xy][12]$/;
const MAX_FIELDS_SHOWN = 4;

/** Such as `feature "Oxlea" at 11,7 (011.007)`. */
function titleWithCell({ title, cell }: DiffItem, numbers: HexNumbers): string {
  return cell ? `${title} at ${numbers.describe(cell)}` : title;
}

/** The parts of a change that say which item it is about, and where. `before` is for an item that both maps have. */
function whichAndWhere(
  { noun, name, cell }: DiffItem,
  before?: DiffItem,
): Omit<MapChange, 'type' | 'description'> {
  const previousCell = before?.cell;
  return {
    subject: noun,
    ...(name && { name }),
    ...(cell && { cell }),
    ...(cell && previousCell && compareCells(previousCell, cell) !== 0 && { previousCell }),
  };
}

/** For an item that only one of the maps has. */
export function describeUnpaired(type: 'added' | 'removed', item: DiffItem, numbers: HexNumbers): MapChange {
  return { type, ...whichAndWhere(item), description: `${titleWithCell(item, numbers)} ${type}` };
}

/** Adding or removing a point renumbers all that follow, so outlines are compared as sets of points. */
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

function changedFields(before: DiffItem, after: DiffItem): FieldChange[] {
  const valuesOf = ({ entries }: DiffItem): Map<string, string> =>
    new Map(entries.map(([path, value]) => [path, value]));
  const [old, now] = [valuesOf(before), valuesOf(after)];
  return [...new Set([...old.keys(), ...now.keys()])]
    .filter((name) => old.get(name) !== now.get(name))
    .map((name) => ({ name, before: old.get(name), after: now.get(name) }));
}

/** Gives nothing unless only the item's position changed, and a shape kept its form. */
function describeMove(
  before: DiffItem,
  after: DiffItem,
  fields: FieldChange[],
  numbers: HexNumbers,
): string | undefined {
  const isNewPosition = (field: FieldChange): boolean =>
    field.before !== undefined && field.after !== undefined && POSITION.test(field.name);
  if (!before.cell || !after.cell || before.form !== after.form || !fields.every(isNewPosition))
    return undefined;
  const [from, to] = [numbers.describe(before.cell), numbers.describe(after.cell)];
  return `${after.title} moved ${from === to ? `within ${to}` : `from ${from} to ${to}`}`;
}

/** `points` are the changed fields of a shape's points. */
function describePoints(before: DiffItem, after: DiffItem, points: FieldChange[]): string {
  return points.every(({ name }) => CONTROL_POINT.test(name))
    ? 'its curves bend in another way'
    : describeOutline(before.outline ?? [], after.outline ?? []);
}

/** For an item that both maps have. It gives nothing if the two have the same content. */
export function describeEdit(before: DiffItem, after: DiffItem, numbers: HexNumbers): MapChange | undefined {
  const fields = changedFields(before, after);
  if (fields.length === 0) return undefined;
  const move = describeMove(before, after, fields, numbers);
  if (move) return { type: 'moved', ...whichAndWhere(after, before), description: move, fields };

  const points = fields.filter(({ name }) => SHAPE_POINT.test(name));
  const html = fields.find(({ name }) => name === after.htmlPath);
  const text = html && describeParagraphs(html.before ?? '', html.after ?? '');
  const others = fields.filter((field) => field !== html && !SHAPE_POINT.test(field.name));
  const details = [
    points.length > 0 && describePoints(before, after, points),
    ...others.slice(0, MAX_FIELDS_SHOWN).map((field) => describeValue(field.name, field.before, field.after)),
    text?.words,
    others.length > MAX_FIELDS_SHOWN && `and ${counted(others.length - MAX_FIELDS_SHOWN, 'other value')}`,
  ];
  return {
    type: 'edited',
    ...whichAndWhere(after, before),
    description: `${titleWithCell(after, numbers)} edited: ${details.filter(Boolean).join('; ')}`,
    fields,
    ...(text && { paragraphs: text.paragraphs }),
  };
}
