import type { Fields } from '../map/schema/spec.ts';

/** A deep copy of a record, which shares only its `source`. It does not copy the typed arrays of a tile column. */
export function ownCopy<T>(value: T): T {
  if (typeof value !== 'object') return value;
  if (Array.isArray(value)) return value.map(ownCopy) as T;
  const copy = { ...value } as Fields;
  for (const field in copy) {
    const inner = copy[field];
    if (typeof inner === 'object' && inner !== null && field !== 'source') copy[field] = ownCopy(inner);
  }
  return copy as T;
}
