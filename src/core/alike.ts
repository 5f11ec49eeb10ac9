type Fields = Record<string, unknown>;

/** Whether two plain values are alike in all but a record's `source`. A field that is `undefined` counts as absent. */
export function isAlike(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  if (Array.isArray(a)) return Array.isArray(b) && areAlike(a, b);
  let balance = 0;
  for (const key in a) {
    const value = (a as Fields)[key];
    const other = (b as Fields)[key];
    if (value !== other && key !== 'source' && !isAlike(value, other)) return false;
    if (value !== undefined) balance++;
  }
  for (const key in b) if ((b as Fields)[key] !== undefined) balance--;
  return balance === 0;
}

function areAlike(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, at) => isAlike(item, b[at]));
}
