import type { MapRecord } from '../src/map/schema/records.ts';
import type { Input } from './input.ts';

/** Numbers and commas, as in `4,2` or `0,0,20,15`, which can be read without going far into the map. */
const COORDINATES = /^[\d\s+-]*(,[\d\s+-]*)+$/;

/** A second stream of the map, in which a stage looks up the names and hex numbers of `cells` before it starts. */
export async function previewFor(
  input: Input,
  cells: string | undefined,
): Promise<ReadableStream<MapRecord> | undefined> {
  if (cells === undefined || COORDINATES.test(cells)) return undefined;
  await input.makeRereadable();
  return input.records(true);
}
