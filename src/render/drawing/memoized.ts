import { isAlike } from '../../core/alike.ts';

const MOST_REMEMBERED = 5000;

/** Caches a function of plain data by that data's value, so that things which look alike share one look object. */
export function memoized<Data, Look>(make: (data: Data) => Look): (data: Data) => Look {
  const known = new Map<string, Look>();
  const lookUp = (data: Data): Look => {
    const key = JSON.stringify(data);
    if (known.has(key)) return known.get(key) as Look;
    if (known.size >= MOST_REMEMBERED) known.clear();
    const look = make(data);
    known.set(key, look);
    return look;
  };
  // Most things look like the one before.
  let latest: { data: Data; look: Look } | undefined;
  return (data) => {
    if (!latest || !isAlike(latest.data, data)) latest = { data, look: lookUp(data) };
    return latest.look;
  };
}
