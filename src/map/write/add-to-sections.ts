import { type Codec, chain } from '../../core/codec.ts';
import type { MapRecord } from '../schema/records.ts';
import { MAP_ORDER, sectionsDownTo, specOf } from '../schema/structure.ts';
import { Nesting } from './nesting.ts';

/** By the tag of a section or of a child of `<map>`. Each is called once, when its place is reached. */
export type Insertions = Record<string, () => Iterable<MapRecord>>;

/** Adds records at the end of their section, or where the application would put a missing one. */
export function addToSections(insertions: Insertions): Codec<MapRecord, MapRecord> {
  const topOf = (tag: string): string => sectionsDownTo(tag)[0] ?? tag;
  const rankOf = (tag: string): number => MAP_ORDER.indexOf(topOf(tag));
  const pending = new Map(Object.entries(insertions).sort(([a], [b]) => rankOf(a) - rankOf(b)));

  function isDue(tag: string, record: MapRecord): boolean {
    if (record.kind === 'end') return ['map', tag, topOf(tag)].includes(record.name);
    const spec = specOf(record);
    return spec?.parent === 'map' && MAP_ORDER.indexOf(spec.tag) > rankOf(tag);
  }

  const insert: Codec<MapRecord, MapRecord> = {
    *push(record) {
      for (const [tag, records] of pending) {
        if (!isDue(tag, record)) continue;
        pending.delete(tag);
        yield* records();
      }
      yield record;
    },
    end: () => [],
  };
  return chain(insert, new Nesting());
}
