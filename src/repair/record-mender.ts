import { detach } from '../core/chunks.ts';
import { fingerprint, TextSet } from '../core/fingerprints.ts';
import { quote } from '../core/wording.ts';
import { attributeFaults } from '../map/check/attribute-faults.ts';
import { directionIn } from '../map/schema/names.ts';
import type { ExtraTerrain, Feature, MapRecord, Source, UnknownContent } from '../map/schema/records.ts';
import { type ElementSpec, type Fields, rewrite } from '../map/schema/spec.ts';
import { specOf } from '../map/schema/structure.ts';
import { claimUuid, isUuid } from '../map/schema/uuid.ts';
import type { Resources } from '../map/schema/values.ts';
import { type Era, eraOf } from '../map/schema/versions.ts';
import { customTypeOf } from '../map/things/custom-types.ts';
import { clampResource, mendedValue } from './mend-values.ts';
import type { RepairLog } from './repair-log.ts';

/**
 * Mends the values within records that could be parsed, and gives a new UUID to a record that repeats one. A note whose
 * feature is gone keeps its `parent`: that makes it secret, and Worldographer has no flag that could do so instead.
 */
export class RecordMender {
  /** For each new UUID, the repeated one that it replaces. */
  readonly formerUuids = new Map<string | undefined, string>();
  readonly #log: RepairLog;
  readonly #uuids = new TextSet();
  /** The hash of each custom type's definition so far. */
  readonly #definitions = new Set<number>();
  #era: Era = '2025';

  constructor(log: RepairLog) {
    this.#log = log;
  }

  /** Whether a record is an exact copy of an earlier definition of a custom type. One that differs is no copy, and stays. */
  isCopiedDefinition(record: MapRecord): boolean {
    const defined = customTypeOf(record);
    if (!defined || record.kind !== 'unknown') return false;
    const hash = fingerprint(JSON.stringify(record.node));
    const isCopy = this.#definitions.has(hash);
    this.#definitions.add(hash);
    if (isCopy)
      this.#log.add(
        'fixed',
        'type',
        `Dropped a second copy of the custom ${defined.kind} ${quote(defined.type)}`,
        record.source,
      );
    return isCopy;
  }

  mend(record: MapRecord): MapRecord {
    if (record.kind === 'header') this.#era = eraOf(record);
    const spec = specOf(record);
    return spec
      ? rewrite(spec, record, (element, fields) => this.#mendFields(element, fields, record.source))
      : record;
  }

  #mendFields(spec: ElementSpec, fields: Fields, source: Source | undefined): void {
    this.#mendAttributes(spec, fields, source);
    this.#clampResources(fields, source);
    this.#respellLabelPosition(fields, source);
    this.#renewRepeatedUuid(spec, fields, source);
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
        `The setting ${quote(fault.name)} of the ${spec.noun} was ${quote(fault.text)}, and ${now}`,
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
        `The resource ${quote(name)} of an extra terrain tile was ${amount}, and is now ${clampResource(amount)}`,
        source,
      );
    }
  }

  /** A classic map has a clock time there, and a 2025 map has degrees. */
  #respellLabelPosition(fields: Fields, source: Source | undefined): void {
    const { labelPosition } = fields as Partial<Feature>;
    if (labelPosition === undefined) return;
    const respelled = directionIn(this.#era, labelPosition);
    if (respelled === labelPosition) return;
    fields.labelPosition = respelled;
    this.#log.add(
      'fixed',
      'direction',
      `The labelPosition ${quote(labelPosition)} is now spelled ${quote(respelled)}`,
      source,
    );
  }

  #renewRepeatedUuid(spec: ElementSpec, fields: Fields, source: Source | undefined): void {
    const { uuid } = fields;
    if (!isUuid(uuid)) return;
    const unique = claimUuid(uuid, this.#uuids);
    if (unique === uuid) return;
    fields.uuid = unique;
    this.formerUuids.set(unique, detach(uuid));
    this.#log.add(
      'fixed',
      'uuid',
      `A ${spec.noun} that repeated the UUID ${quote(uuid)} has a new one`,
      source,
    );
  }
}
