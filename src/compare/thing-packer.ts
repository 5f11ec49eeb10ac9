/** Features, labels, shapes and notes as they are held until both maps have ended: each as one short string. */

import { detach } from '../core/chunks.ts';
import { RECORDS } from '../map/schema/elements.ts';
import { type ElementSpec, type Fields, isChild } from '../map/schema/spec.ts';
import type { PlacedRecord } from '../map/things/kinds.ts';

/** The fields that do not have their default. A shape's plain points become a list of numbers. */
function compact(spec: ElementSpec, fields: Fields): Fields {
  const kept: Fields = {};
  for (const field in fields) {
    const value = fields[field];
    const attribute = spec.attributes[field];
    if (value === undefined || field === 'source' || field === 'kind') continue;
    // A default that is left out stands for itself, but a point that lacks its position is no point.
    if (
      attribute &&
      value === attribute.initial &&
      field !== 'x' &&
      field !== 'y' &&
      !fields.unknownAttributes
    )
      continue;
    const slot = attribute ? undefined : spec.content?.[field];
    if (!slot || !isChild(slot)) kept[field] = value;
    else if (!slot.many) kept[field] = compact(slot.element, value as Fields);
    else
      kept[field] = (value as Fields[]).map((child) =>
        isPlainPoint(child) ? [child.x, child.y] : compact(slot.element, child),
      );
  }
  return kept;
}

function isPlainPoint(fields: Fields): boolean {
  let count = 0;
  for (const _ in fields) count++;
  return count === 2 && typeof fields.x === 'number' && typeof fields.y === 'number';
}

export function packThing(record: PlacedRecord, extraLayer: string): string {
  const fields = compact(RECORDS[record.kind], record as unknown as Fields);
  return detach(JSON.stringify(record.kind === 'extraTerrain' ? [fields, extraLayer] : [fields]));
}

export function unpackThing(
  kind: PlacedRecord['kind'],
  packed: string,
): [record: PlacedRecord, extraLayer: string] {
  const [fields, layer = ''] = JSON.parse(packed) as [Fields, string?];
  if (kind === 'shape')
    fields.points &&= (fields.points as unknown[]).map((point) =>
      Array.isArray(point) ? { x: point[0], y: point[1] } : point,
    );
  fields.kind = kind;
  return [fields as unknown as PlacedRecord, layer];
}
