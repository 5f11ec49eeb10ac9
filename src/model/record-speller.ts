import type { WarningOptions } from '../core/error.ts';
import { counted } from '../core/wording.ts';
import { EraConverter } from '../map/convert/convert-era.ts';
import type { Defaults } from '../map/schema/defaults.ts';
import type { MapRecord } from '../map/schema/records.ts';
import { type ElementSpec, existsIn, visitElements } from '../map/schema/spec.ts';
import { specOf } from '../map/schema/structure.ts';
import { newestRelease } from '../map/schema/versions.ts';

/** Gives a record the spelling of the map that it joins, whichever family of the format it was written for. */
export class RecordSpeller {
  readonly #defaults: Defaults;
  readonly #options: WarningOptions;
  readonly #warnedLosses = new Set<string>();

  /** `defaults` knows the era of the map. */
  constructor(defaults: Defaults, options: WarningOptions) {
    this.#defaults = defaults;
    this.#options = options;
  }

  /** A converted copy. Each kind of value that the map cannot hold is dropped with one warning. */
  respell<T extends MapRecord>(record: T): T {
    const { era } = this.#defaults;
    // Converting from the other family leaves alone whatever is spelled for this one already.
    const converter = new EraConverter(era === '2025' ? 'classic' : '2025', newestRelease(era));
    const converted = converter.convert(specOf(record) as ElementSpec, record);
    for (const loss of converter.losses.keys()) {
      if (this.#warnedLosses.has(loss)) continue;
      this.#warnedLosses.add(loss);
      this.#options.onWarning?.(
        `This map's version cannot hold ${counted(1, loss)} of a new ${record.kind}; dropped.`,
      );
    }
    return converted;
  }

  /** Whether a record has a field that the families spell differently. This is much quicker than `respell`. */
  mayNeedRespelling(record: MapRecord): boolean {
    let found = record.kind === 'feature' && record.labelPosition !== undefined;
    visitElements(specOf(record) as ElementSpec, record, ({ attributes }, fields) => {
      for (const field in fields) found ||= !existsIn(this.#defaults.era, attributes[field] ?? {});
    });
    return found;
  }
}
