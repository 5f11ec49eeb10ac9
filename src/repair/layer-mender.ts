import { quote } from '../core/wording.ts';
import type { MapRecord } from '../map/schema/records.ts';
import { STANDARD_LAYERS } from '../map/schema/structure.ts';
import type { RepairLog } from './repair-log.ts';

/**
 * Adds the layers that things are on and the map does not list. Such a layer may have been a hidden one, so it is added
 * hidden. Only Worldographer's own layers are added visible, since some generators do not list those. But if damage may
 * have taken a part of the list, they are added hidden too.
 */
export class LayerMender {
  /** The names of the layers that have been added hidden. */
  readonly addedHidden = new Set<string | undefined>();
  readonly #missing: Set<string | undefined>;
  readonly #isCorrupt: boolean;
  readonly #log: RepairLog;
  #isListDamaged: boolean;

  /** `missing` is from the first pass. `isCorrupt` says that any part of the text may have been altered. */
  constructor(missing: readonly string[], isCorrupt: boolean, log: RepairLog) {
    this.#missing = new Set(missing);
    this.#isCorrupt = isCorrupt;
    this.#isListDamaged = isCorrupt;
    this.#log = log;
  }

  /** Call this with the first record after each gap. The layers are listed directly before the tiles. */
  seeGapBefore({ kind }: MapRecord): void {
    if (kind === 'layer' || kind === 'tiles') this.#isListDamaged = true;
  }

  /** Call this with each record that comes from the backup, which may have a missing layer. */
  seeRestored(record: MapRecord): void {
    if (record.kind === 'layer') this.#missing.delete(record.name);
  }

  *missingLayers(): Generator<MapRecord> {
    for (const name of this.#missing) {
      const isStandard = STANDARD_LAYERS.includes(name as string);
      // In corrupt data, an unknown name is probably garbled. What is on it stays secret without the layer.
      if (this.#isCorrupt && !isStandard) continue;
      const isVisible = isStandard && !this.#isListDamaged;
      if (!isVisible) this.addedHidden.add(name);
      this.#log.add('fixed', 'layer', `Added the missing layer ${quote(name)}${isVisible ? '' : ', hidden'}`);
      yield { kind: 'layer', name, isVisible };
    }
  }
}
