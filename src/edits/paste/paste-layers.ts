import { add, describeTally, type Tally } from '../../core/tally.ts';
import { quote } from '../../core/wording.ts';
import type { Layer, MapRecord } from '../../map/schema/records.ts';
import { isHiddenLayer } from '../../map/things/marks.ts';
import type { PasteJob } from './paste-job.ts';

/** Adds the patch's layers among the base's, and warns where the two maps disagree on what is hidden. */
export class LayerPaster {
  readonly #job: PasteJob;
  /** The base's layers, held until its tiles begin, so that the patch's can go between them. */
  #held: Layer[] | undefined = [];
  /** What has been pasted onto each layer that the base hides. */
  readonly #pastedOnHidden = new Map<string | undefined, Tally>();

  constructor(job: PasteJob) {
    this.#job = job;
  }

  /** Takes a record of the base, and gives the records that go on in its place. */
  push(record: MapRecord): MapRecord[] {
    const held = this.#held;
    if (!held || (record.kind !== 'layer' && record.kind !== 'tiles')) return [record];
    if (record.kind === 'tiles') return [...this.#join(held), record];
    held.push(record);
    return [];
  }

  countPasted(layer: string | undefined, noun: string): void {
    const tally = this.#pastedOnHidden.get(layer);
    if (tally) add(tally, noun);
  }

  warn(): void {
    for (const [name, tally] of this.#pastedOnHidden) {
      if (Object.keys(tally).length > 0)
        this.#job.onWarning?.(
          `The base hides the layer ${quote(name)}, on which ${describeTally(tally)} landed.`,
        );
    }
  }

  /** A new layer goes just above the next one down that both maps have. */
  #join(layers: Layer[]): Layer[] {
    const { patch, tallies, onWarning } = this.#job;
    this.#held = undefined;
    for (const layer of layers) if (isHiddenLayer(layer)) this.#pastedOnHidden.set(layer.name, {});
    let insertAt = layers.length;
    for (const layer of patch.all('layer').toReversed()) {
      const index = layers.findIndex(({ name }) => name === layer.name);
      if (index < 0) {
        layers.splice(insertAt, 0, layer);
        add(tallies.pasted, 'layer');
        continue;
      }
      insertAt = index;
      if (isHiddenLayer(layer) && !isHiddenLayer(layers[index] as Layer))
        onWarning?.(`The layer ${quote(layer.name)} is hidden in the patch, but shown in the base.`);
    }
    return layers;
  }
}
