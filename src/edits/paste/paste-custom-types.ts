import { saySame } from '../../compare/content.ts';
import { titleOf } from '../../compare/items.ts';
import { add } from '../../core/tally.ts';
import type { MapRecord } from '../../map/schema/records.ts';
import {
  type CustomType,
  customTypeOf,
  TYPE_SECTIONS,
  type TypeKind,
  typeKey,
  typesUsedBy,
} from '../../map/things/custom-types.ts';
import type { PasteJob } from './paste-job.ts';

/** Brings the definitions of the custom types that the pasted tiles and things use. Definitions come after all those. */
export class CustomTypePaster {
  readonly #job: PasteJob;
  /** The patch's definitions, by `typeKey`. Of two for one type, the first counts. */
  readonly #definitions = new Map<string, { record: MapRecord; defined: CustomType }>();
  readonly #used = new Set<string>();
  readonly #definedInBase = new Set<string>();
  readonly #sectionsInBase = new Set<string>();

  /** `terrains` are those that the patch paints. */
  constructor(job: PasteJob, terrains: Iterable<string>) {
    this.#job = job;
    for (const record of job.patch.all('unknown')) {
      const defined = customTypeOf(record);
      if (defined && !this.#definitions.has(typeKey(defined)))
        this.#definitions.set(typeKey(defined), { record, defined });
    }
    for (const type of terrains) this.#used.add(typeKey({ kind: 'terrain', type }));
    // Styles come after the definitions, too late to say then which textures they need.
    for (const style of job.patch.all('shapeStyle')) this.use(style);
  }

  /** Call it for each record of the patch that is in the result. */
  use(record: MapRecord): void {
    for (const used of typesUsedBy(record)) this.#used.add(typeKey(used));
  }

  /** Takes a record of the base, and gives the record that goes on in its place. */
  push(record: MapRecord): MapRecord {
    if (record.kind === 'section') this.#sectionsInBase.add(record.name);
    const defined = customTypeOf(record);
    if (!defined) return record;
    const key = typeKey(defined);
    this.#definedInBase.add(key);
    const offered = this.#used.has(key) ? this.#definitions.get(key)?.record : undefined;
    if (!offered || saySame(record, offered)) return record;
    const { update, tallies, onWarning } = this.#job;
    const title = titleOf(record);
    if (!update) {
      onWarning?.(`The two maps define the ${title} differently. The base's definition stays.`);
      return record;
    }
    add(tallies.replaced, nounOf(defined.kind));
    tallies.overwritten.push(title);
    return offered;
  }

  /** The definitions for the end of one kind's section, with that section around them if the base lacks it. */
  additions(kind: TypeKind): MapRecord[] {
    const records = [...this.#definitions]
      .filter(
        ([key, { defined }]) => defined.kind === kind && this.#used.has(key) && !this.#definedInBase.has(key),
      )
      .map(([, { record }]) => record);
    add(this.#job.tallies.pasted, nounOf(kind), records.length);
    const name = TYPE_SECTIONS[kind];
    if (records.length === 0 || this.#sectionsInBase.has(name)) return records;
    return [{ kind: 'section', name }, ...records, { kind: 'end', name }];
  }
}

function nounOf(kind: TypeKind): string {
  return `custom ${kind}`;
}
