import type { Codec } from '../core/codec.ts';
import type { WarningOptions } from '../core/error.ts';
import { quote } from '../core/wording.ts';
import type { Feature, MapRecord, Note } from '../map/schema/records.ts';
import { isPlaced, type PlacedRecord } from '../map/things/kinds.ts';
import { givenName } from '../map/things/naming.ts';
import { type Secrecy, Things } from '../map/things/things.ts';
import { FirstNames, nounAndName, Reveals } from '../secrets/reveals.ts';
import type { RepairLog } from './repair-log.ts';

const MOST_NAMED = 30;

/** What the earlier steps of the repair have done to the records. */
export interface RepairHistory {
  /** Whether a layer was missing, and has been added as a hidden one. */
  isAddedHidden(layer: string | undefined): boolean;
  /** For a record that was given a new UUID: the one that it shared with an earlier record. */
  formerUuid(uuid: string | undefined): string | undefined;
  /** For a record that was restored: how secret it was in the backup. */
  secrecyInBackup(record: MapRecord): Secrecy | undefined;
}

/**
 * The last step of a repair, which sees the finished map. It names what stays secret because its layer or its feature
 * is lost, and what was secret in the backup and is not secret here. Its one edit is in `#withSecretParent`.
 */
export class SecrecyCheck implements Codec<MapRecord, MapRecord> {
  readonly #history: RepairHistory;
  readonly #log: RepairLog;
  readonly #options: WarningOptions;
  readonly #things = new Things();
  readonly #reveals = new Reveals();
  readonly #onLostLayers = new FirstNames(MOST_NAMED);
  readonly #withoutFeature = new FirstNames(MOST_NAMED);
  /** The new UUID of each secret feature that repeated a UUID, by the repeated one. */
  readonly #renewedSecretUuids = new Map<string | undefined, string | undefined>();

  constructor(history: RepairHistory, log: RepairLog, options: WarningOptions) {
    this.#history = history;
    this.#log = log;
    this.#options = options;
  }

  push(record: MapRecord): MapRecord[] {
    this.#things.see(record);
    if (!isPlaced(record)) return [record];
    if (record.kind === 'feature') this.#seeFeature(record);
    const thing = record.kind === 'note' ? this.#withSecretParent(record) : record;
    this.#nameIfSecretByLoss(thing);
    const before = this.#history.secrecyInBackup(record);
    if (before)
      this.#reveals.thing([{ thing, secrecy: before }], { thing, secrecy: this.#things.secrecyOf(thing) });
    return [thing];
  }

  end(): MapRecord[] {
    const { onWarning } = this.#options;
    if (this.#onLostLayers.count > 0)
      onWarning?.(
        `The map has lost a layer, which may have been a hidden one, so these stay secret until you show it: ${this.#onLostLayers.join(', ')}.`,
      );
    if (this.#withoutFeature.count > 0)
      onWarning?.(
        `The map has lost the feature of these notes, which may have been a secret one, so they stay secret: ${this.#withoutFeature.join(', ')}.`,
      );
    this.#reveals.warn(
      this.#options,
      'Players can see some of what was restored, though it was secret in the backup',
    );
    return [];
  }

  #seeFeature(feature: Feature): void {
    const formerUuid = this.#history.formerUuid(feature.uuid);
    if (formerUuid && this.#things.whySecret(feature)) this.#renewedSecretUuids.set(formerUuid, feature.uuid);
  }

  /** If a public and a secret feature shared a UUID, a note of that UUID may be either's. It goes to the secret one. */
  #withSecretParent(note: Note): Note {
    const parent = this.#renewedSecretUuids.get(note.parent);
    if (parent === undefined || this.#things.whySecret(note)) return note;
    this.#log.add(
      'fixed',
      'parent',
      `The ${nounAndName(note)} belonged to two features with one UUID, and stays with the secret one`,
      note.source,
    );
    return { ...note, parent };
  }

  #nameIfSecretByLoss(thing: PlacedRecord): void {
    const isLost = (layer: string | undefined): boolean =>
      this.#things.isMissingLayer(layer) || this.#history.isAddedHidden(layer);
    const layer = this.#things.layerOf(thing);
    const nameLayer = thing.kind === 'feature' && givenName(thing) !== '' ? thing.label?.mapLayer : undefined;
    if (isLost(layer)) this.#onLostLayers.add(() => `${nounAndName(thing)} on ${quote(layer)}`);
    else if (isLost(nameLayer))
      this.#onLostLayers.add(() => `the name of ${nounAndName(thing)} on ${quote(nameLayer)}`);
    if (thing.kind === 'note' && this.#things.whySecret(thing) === 'its feature is missing')
      this.#withoutFeature.add(() => nounAndName(thing));
  }
}
