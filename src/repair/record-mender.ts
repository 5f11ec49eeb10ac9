import { TextSet } from '../core/fingerprints.ts';
import { quote } from '../core/wording.ts';
import { attributeFaults } from '../map/check/attribute-faults.ts';
import type { ExtraTerrain, MapRecord, Source, UnknownContent } from '../map/schema/records.ts';
import { type ElementSpec, type Fields, rewrite } from '../map/schema/spec.ts';
import { specOf } from '../map/schema/structure.ts';
import { claimUuid, isUuid } from '../map/schema/uuid.ts';
import type { Resources } from '../map/schema/values.ts';
import { clampResource, mendedValue } from './mend-values.ts';
import type { RepairLog } from './repair-log.ts';

/** Mends the values within records that could be parsed, and gives a new UUID to a record that repeats one. */
export class RecordMender {
  readonly #log: RepairLog;
  readonly #uuids = new TextSet();
  #sawFeatures = false;

  constructor(log: RepairLog) {
    this.#log = log;
  }

  mend(record: MapRecord): MapRecord {
    const spec = specOf(record);
    this.#sawFeatures ||= spec?.tag === 'features';
    return spec
      ? rewrite(spec, record, (element, fields) => this.#mendFields(element, fields, record.source))
      : record;
  }

  #mendFields(spec: ElementSpec, fields: Fields, source: Source | undefined): void {
    this.#mendAttributes(spec, fields, source);
    this.#clampResources(fields, source);
    this.#renewRepeatedUuid(spec, fields, source);
    this.#detachOrphan(fields, source);
  }

  /** The parser puts an unreadable value in `unknownAttributes`. This replaces each by a valid value in its own field. */
  #mendAttributes(spec: ElementSpec, fields: Fields, source: Source | undefined): void {
    for (const fault of attributeFaults(spec, fields)) {
      const { value, exact } = mendedValue(fault);
      const { [fault.name]: _, ...others } = (fields as UnknownContent).unknownAttributes ?? {};
      fields.unknownAttributes = others;
      fields[fault.field] ??= value;
      const now = value === undefined ? 'is removed' : `is now ${quote(fault.attribute.type.format(value))}`;
      this.#log.add(
        exact ? 'fixed' : 'lost',
        'value',
        `${fault.name} of <${spec.tag}> was ${quote(fault.text)}, and ${now}`,
        source,
      );
    }
  }

  #clampResources(fields: Fields, source: Source | undefined): void {
    for (const [name, amount] of Object.entries((fields as Partial<ExtraTerrain>).resources ?? {})) {
      if (amount === clampResource(amount)) continue;
      fields.resources = { ...(fields.resources as Resources), [name]: clampResource(amount) };
      this.#log.add(
        'lost',
        'resource',
        `${name} of an extra terrain tile was ${amount}, and is now ${clampResource(amount)}`,
        source,
      );
    }
  }

  #renewRepeatedUuid(spec: ElementSpec, fields: Fields, source: Source | undefined): void {
    const { uuid } = fields;
    if (isUuid(uuid)) fields.uuid = claimUuid(uuid, this.#uuids);
    if (fields.uuid !== uuid)
      this.#log.add(
        'fixed',
        'uuid',
        `A ${spec.noun} that repeated the UUID ${quote(uuid)} has a new one`,
        source,
      );
  }

  /** Until the features have begun, it is not known which of them are gone. */
  #detachOrphan(fields: Fields, source: Source | undefined): void {
    const { parent } = fields;
    if (isUuid(parent) && this.#sawFeatures && !this.#uuids.has(parent)) {
      fields.parent = '';
      this.#log.add(
        'fixed',
        'parent',
        `A note whose feature ${quote(parent)} is gone now stands alone`,
        source,
      );
    }
  }
}
