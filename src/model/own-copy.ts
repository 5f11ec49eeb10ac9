import type { Fields } from '../map/schema/spec.ts';

/** A record that can be changed without changing the map that it came from. It is not for tile columns. */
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
