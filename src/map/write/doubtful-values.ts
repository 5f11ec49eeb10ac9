import type { WarningOptions } from '../../core/error.ts';
import { attributeOf } from '../../xml/tags.ts';
import type { XmlElement } from '../../xml/tree.ts';
import type { MapRecord } from '../schema/records.ts';
import { attributesOf, type ElementSpec, existsIn } from '../schema/spec.ts';
import type { Era } from '../schema/versions.ts';
import { FractionWarning } from '../tiles/fractions.ts';

/** Warns of values that a program wrote and that the application may ignore. They are written all the same. */
export class DoubtfulValues {
  readonly #options: WarningOptions;
  readonly #fractions: FractionWarning;
  readonly #warnedFields = new Set<string>();

  constructor(options: WarningOptions) {
    this.#options = options;
    this.#fractions = new FractionWarning(options);
  }

  /** `old` is the element that the record was read from. */
  check(record: MapRecord, spec: ElementSpec, old: XmlElement | undefined, era: Era): void {
    if (!this.#options.onWarning) return;
    if (record.kind === 'tileColumn') {
      // For a column that was read, `setTile` or the `tile` handler has given this warning.
      if (!record.source) for (const elevation of record.elevation) this.#fractions.check(elevation);
    } else if (old) this.#checkAddedFields(record, spec, old, era);
  }

  #checkAddedFields(record: MapRecord, spec: ElementSpec, old: XmlElement, era: Era): void {
    for (const [field, attribute] of attributesOf(spec)) {
      if (existsIn(era, attribute)) continue;
      const isAdded = Reflect.get(record, field) !== undefined && attributeOf(old.tag, field) === undefined;
      const subject = `The ${field} of a ${spec.noun}`;
      if (!isAdded || this.#warnedFields.has(subject)) continue;
      this.#warnedFields.add(subject);
      this.#options.onWarning?.(
        `${subject} was set, but this map's version of Worldographer does not use it.`,
      );
    }
  }
}
