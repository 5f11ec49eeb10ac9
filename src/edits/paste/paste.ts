/**
 * Lays a map in memory, the patch, on a map that streams past, the base. When the base's header comes, the patch is
 * checked and converted to the base's version (`patch.ts`). Then each record of the base takes these steps:
 *
 * 1. The terrain table gains the patch's terrains, and a column is painted (`paste-tiles.ts`).
 * 2. With `update`, a thing, lore entry or style is replaced by the patch's version of it (`paste-updates.ts`, which
 *    matches them with `find-replacements.ts`).
 * 3. The patch's layers go in among the base's (`paste-layers.ts`).
 * 4. At the end of each section, the rest of the patch is added: things (`paste-objects.ts`), lore (`paste-lore.ts`),
 *    custom types (`paste-custom-types.ts`) and styles (here). A UUID that is taken is changed (`pasted-uuids.ts`).
 * 5. The result is checked for secrets that it shows (`reveal-check.ts`).
 */

import type { Codec, Output } from '../../core/codec.ts';
import { type WarningOptions, WxxError } from '../../core/error.ts';
import { wholeNumber } from '../../core/options.ts';
import { add, describeTally } from '../../core/tally.ts';
import { MapContext } from '../../map/context/map-context.ts';
import type { MapRecord, TilesRecord } from '../../map/schema/records.ts';
import { isEndOf } from '../../map/schema/structure.ts';
import type { Cell } from '../../map/space/geometry.ts';
import { addToSections } from '../../map/write/add-to-sections.ts';
import { checkMap, type WxxMap } from '../../model/wxx-map.ts';
import { checkMovable } from '../movable.ts';
import { CustomTypePaster } from './paste-custom-types.ts';
import type { PasteJob, PasteReport, PasteTallies } from './paste-job.ts';
import { LayerPaster } from './paste-layers.ts';
import { LorePaster } from './paste-lore.ts';
import { ObjectPaster } from './paste-objects.ts';
import { TilePaster } from './paste-tiles.ts';
import { Updater } from './paste-updates.ts';
import { PastedUuids } from './pasted-uuids.ts';
import { Patch } from './patch.ts';
import { RevealCheck } from './reveal-check.ts';

export interface PasteOptions extends WarningOptions {
  patch: WxxMap;
  /** The cell of the base that the patch's first cell lands on. */
  at: Cell;
  /**
   * Drop what the base's version cannot hold, instead of failing with `CONTENT_LOSS`.
   * @default false
   */
  allowLoss?: boolean;
  /**
   * A thing, lore entry, style or custom type that the base has already is replaced by the patch's, and not added
   * beside it. The stage then holds one section of the base at a time.
   * @default false
   */
  update?: boolean;
}

/** The steps of one paste, from the base's header on. */
class Paster {
  readonly #job: PasteJob;
  readonly #tiles: TilePaster;
  readonly #updater: Updater | undefined;
  readonly #layers: LayerPaster;
  readonly #objects: ObjectPaster;
  readonly #lore: LorePaster;
  readonly #customTypes: CustomTypePaster;
  readonly #uuids: PastedUuids;
  readonly #inserter: Codec<MapRecord, MapRecord>;
  /** The names of the base's styles. The patch's are added only under other names. */
  readonly #styleNames = {
    labelStyle: new Set<string | undefined>(),
    shapeStyle: new Set<string | undefined>(),
  };

  /** `base` has seen the base's header. */
  constructor(base: MapContext, options: PasteOptions) {
    const { at, update = false, onWarning } = options;
    const tallies: PasteTallies = { pasted: {}, dropped: {}, replaced: {}, notInPatch: {}, overwritten: [] };
    const patch = new Patch(options.patch, base, options);
    if (patch.hasUnknownElements) onWarning?.("The patch's unknown elements were not pasted.");
    const job = { patch, base, at, update, tallies, reveals: new RevealCheck(), onWarning };
    this.#job = job;
    this.#uuids = new PastedUuids(at);
    this.#tiles = new TilePaster(job);
    this.#layers = new LayerPaster(job);
    this.#customTypes = new CustomTypePaster(job, this.#tiles.terrains);
    this.#objects = new ObjectPaster(job, {
      uuids: this.#uuids,
      layers: this.#layers,
      customTypes: this.#customTypes,
    });
    this.#lore = new LorePaster(job, this.#uuids);
    this.#updater = update ? new Updater(job, this.#objects, this.#uuids) : undefined;
    this.#inserter = addToSections({
      features: () => this.#objects.additions('feature'),
      extraTerrain: () => this.#objects.extraLayerAdditions(),
      labels: () => this.#objects.additions('label'),
      shapes: () => this.#objects.additions('shape'),
      notes: () => this.#objects.additions('note'),
      informations: () => this.#lore.additions(),
      'terrain-config': () => this.#customTypes.additions('terrain'),
      'feature-config': () => this.#customTypes.additions('feature'),
      'texture-config': () => this.#customTypes.additions('texture'),
      'text-config': () => this.#styleAdditions('labelStyle'),
      'shape-config': () => this.#styleAdditions('shapeStyle'),
    });
  }

  *push(given: MapRecord): Output<MapRecord> {
    const { reveals } = this.#job;
    if (given.kind === 'tiles') this.#checkOverlap(given);
    reveals.seeInBase(given);
    const painted = this.#paint(given);
    for (const updated of this.#updater?.push(painted) ?? [painted]) {
      for (const record of this.#join(updated)) {
        for (const result of this.#inserter.push(record) as Iterable<MapRecord>) {
          reveals.seeInResult(result);
          yield result;
        }
      }
    }
  }

  /** Gives the warnings that need the whole paste, and returns the report. */
  finish(): PasteReport {
    const { tallies, reveals, update, onWarning } = this.#job;
    const { pasted, dropped, replaced, notInPatch, overwritten } = tallies;
    reveals.warn(this.#job);
    if (overwritten.length > 0)
      onWarning?.(
        `The patch has overwritten the base's ${overwritten.join(', ')}. Any change to these since the patch was cropped is lost.`,
      );
    if (Object.keys(notInPatch).length > 0)
      onWarning?.(
        `The patch lacks ${describeTally(notInPatch)} of the base's in its area. A paste removes nothing, so the base keeps them.`,
      );
    this.#layers.warn();
    add(dropped, 'tile', this.#tiles.opaqueTiles - (pasted.tile ?? 0));
    return { pasted, dropped, ...(update && { replaced }) };
  }

  #paint(record: MapRecord): MapRecord {
    if (record.kind === 'terrainTable') return this.#tiles.joinTable(record);
    return record.kind === 'tileColumn' ? this.#tiles.paint(record) : record;
  }

  /** Tells each step what the result has already, and gives the record with whatever of the patch goes just before it. */
  #join(record: MapRecord): MapRecord[] {
    this.#uuids.see(record);
    if (record.kind === 'lore') this.#lore.skip(record);
    if (record.kind === 'labelStyle' || record.kind === 'shapeStyle')
      this.#styleNames[record.kind].add(record.name);
    return [...this.#objects.before(record), ...this.#layers.push(this.#customTypes.push(record))];
  }

  #styleAdditions(kind: 'labelStyle' | 'shapeStyle'): MapRecord[] {
    const lacking = this.#job.patch.all(kind).filter(({ name }) => !this.#styleNames[kind].has(name));
    // Of two styles with one name, the last counts.
    return [...new Map(lacking.map((style) => [style.name, style])).values()];
  }

  #checkOverlap({ source }: TilesRecord): void {
    const { at, base, patch } = this.#job;
    const overlaps = (start: number, length: number, baseLength: number): boolean =>
      start < baseLength && start + length > 0;
    if (overlaps(at.column, patch.map.columns, base.columns) && overlaps(at.row, patch.map.rows, base.rows))
      return;
    throw new WxxError(
      'INVALID_ARGUMENT',
      `At ${base.numbers.describe(at)} the patch misses the ${base.columns} x ${base.rows} base`,
      source,
    );
  }
}

export function paster(
  options: PasteOptions,
  onReport: (report: PasteReport) => void,
): Codec<MapRecord, MapRecord> {
  wholeNumber('at.column', options.at?.column);
  wholeNumber('at.row', options.at?.row);
  checkMap('patch', options.patch);
  const base = new MapContext();
  let steps: Paster | undefined;
  return {
    push(record) {
      base.see(record);
      checkMovable(base, record, 'paste onto');
      if (isEndOf(record, 'map') && base.levels === 0)
        throw new WxxError('NOT_IMPLEMENTED', 'Cannot paste onto a map without tiles', record.source);
      steps ??= new Paster(base, options);
      return steps.push(record);
    },
    end() {
      if (steps) onReport(steps.finish());
      return [];
    },
  };
}
