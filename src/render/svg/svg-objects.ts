import { detach } from '../../core/chunks.ts';
import type { WarningOptions } from '../../core/error.ts';
import { add, describeTally, type Tally } from '../../core/tally.ts';
import type { MapRecord, Shape } from '../../map/schema/records.ts';
import { specOf } from '../../map/schema/structure.ts';
import type { Point } from '../../map/schema/values.ts';
import { isPlaced, type PlacedRecord } from '../../map/things/kinds.ts';
import { isFilled, isStroked } from '../../map/things/outline.ts';
import { anchorOf, isShownAt } from '../../map/things/placement.ts';
import type { Band, Frame } from '../frame.ts';
import { tileColor } from '../look/terrain-look.ts';
import type { Scene } from '../scene.ts';
import { CellBatch } from './svg-cells.ts';
import { type Drawn, drawLabel } from './svg-labels.ts';
import { drawNoteMark, MARKER_GROUP, SvgMarkers } from './svg-markers.ts';
import { SvgShapes } from './svg-shapes.ts';

/** What lies on one layer, in the order that it is drawn. */
interface Content {
  terrain: CellBatch;
  shapes: Drawn[];
  markers: Drawn[];
  labels: Drawn[];
}

const GROUPS = [
  ['shapes', '<g clip-path="url(#wxx-frame)">\n'],
  ['markers', MARKER_GROUP],
  ['labels', '<g text-anchor="middle" paint-order="stroke">\n'],
] as const;

/** Holds the drawing of all that is not a tile, since the file's order is not the order of the layers. */
export class SvgObjects {
  /** What the application would show and we cannot. */
  readonly #undrawn = new Map<string, Tally>();
  readonly #scene: Scene;
  readonly #frame: Frame;
  readonly #isShown: (layer: string | undefined) => boolean;
  readonly #layers = new Map<string, Content>();
  readonly #markers: SvgMarkers;
  readonly #shapes: SvgShapes;

  constructor(scene: Scene, frame: Frame, isShown: (layer: string | undefined) => boolean) {
    this.#scene = scene;
    this.#frame = frame;
    this.#isShown = isShown;
    this.#markers = new SvgMarkers(frame);
    this.#shapes = new SvgShapes(frame);
  }

  /** The layers that have anything on them. */
  get layers(): Iterable<string> {
    return this.#layers.keys();
  }

  add(record: MapRecord): void {
    const { context, level } = this.#scene;
    if (
      record.kind === 'unknown' &&
      record.node.type === 'element' &&
      'mapLayer' in record.node.attributes &&
      this.#isShown(record.node.attributes.mapLayer)
    ) {
      this.#skip(record, 'that we do not know');
    }
    if (!isPlaced(record)) return;
    const layer =
      record.kind === 'extraTerrain'
        ? context.extraLayer
        : record.kind === 'note'
          ? 'Labels'
          : record.mapLayer;
    if (
      !this.#isShown(layer) ||
      (record.kind !== 'extraTerrain' && !isShownAt(level.tiles?.viewLevel, record))
    )
      return;
    if (record.kind === 'note' ? !context.header.showNotes : record.kind === 'label' && !record.text?.trim())
      return;
    const point = anchorOf(record);
    if (!level.holds(record)) this.#skip(record, 'on another view level');
    else if (record.kind === 'shape') this.#addShape(record);
    else if (!point) this.#skip(record, 'with no place');
    else this.#addAt(record, point, layer);
  }

  definitions(): string {
    return this.#markers.definitions() + this.#shapes.definitions();
  }

  *draw(name: string, band: Band | undefined): Generator<string> {
    const layer = this.#layers.get(name);
    if (!layer) return;
    yield layer.terrain.fills() + layer.terrain.glyphs();
    for (const [kind, opening] of GROUPS) {
      const drawn = band
        ? layer[kind].filter(({ y, reach }) => y + reach >= band.top && y - reach <= band.bottom)
        : layer[kind];
      if (drawn.length === 0) continue;
      yield opening;
      for (const { svg } of drawn) yield svg;
      yield '</g>\n';
    }
  }

  warn({ onWarning }: WarningOptions): void {
    const parts = [...this.#undrawn].map(([why, tally]) => `${describeTally(tally)} ${why}`);
    if (parts.length > 0) onWarning?.(`Could not draw ${parts.join('; ')}.`);
  }

  #skip(record: MapRecord, why: string): void {
    const tally = this.#undrawn.get(why) ?? {};
    this.#undrawn.set(why, tally);
    add(tally, specOf(record)?.noun ?? 'element');
  }

  #layer(name = ''): Content {
    const known = this.#layers.get(name);
    if (known) return known;
    this.#layers.set(detach(name), {
      terrain: new CellBatch(this.#frame.geometry.orientation),
      shapes: [],
      markers: [],
      labels: [],
    });
    return this.#layer(name);
  }

  #keep(layer: string | undefined, kind: (typeof GROUPS)[number][0], drawn: Drawn | undefined): void {
    if (!drawn) return;
    drawn.svg = detach(drawn.svg);
    this.#layer(layer)[kind].push(drawn);
  }

  #addShape(shape: Shape): void {
    const placed = (shape.points ?? []).filter(({ x, y }) => x !== undefined && y !== undefined);
    if (placed.length < 2) this.#skip(shape, 'with no points to join');
    else if (isFilled(shape) || isStroked(shape))
      this.#keep(shape.mapLayer, 'shapes', this.#shapes.draw(shape));
    else if (shape.strokeColor === undefined && shape.strokeWidth !== 0)
      this.#skip(shape, 'with no colour or texture');
  }

  #addAt(record: Exclude<PlacedRecord, Shape>, point: Point, layer: string | undefined): void {
    const frame = this.#frame;
    const { column, row } = frame.geometry.pointToCell(point.x, point.y);
    const center = frame.toPicture(point);
    // What stands in a notch of the rim, or just beyond it, still shows in part.
    const near =
      center.x >= -frame.unit / 2 &&
      center.y >= -frame.unit / 2 &&
      center.x <= frame.width + frame.unit / 2 &&
      center.y <= frame.height + frame.unit / 2;
    if (!frame.shows(column, row) && (!near || frame.geometry.contains(column, row))) return;
    if (record.kind === 'extraTerrain') {
      const look = this.#scene.lookOf(record.name ?? '');
      this.#layer(layer).terrain.add(
        center,
        tileColor(look, Boolean(record.icy), record.bgColor),
        look.glyph,
      );
    } else if (record.kind === 'note') this.#keep(layer, 'markers', drawNoteMark(record, center));
    else if (record.kind === 'label') this.#keep(layer, 'labels', drawLabel(record, center, frame));
    else {
      this.#keep(layer, 'markers', this.#markers.draw(record, center));
      const { label } = record;
      const shown =
        label?.text?.trim() &&
        this.#scene.context.header.showFeatureLabels !== false &&
        this.#isShown(label.mapLayer);
      if (label && shown)
        this.#keep(label.mapLayer ?? layer, 'labels', drawLabel(label, center, frame, record));
    }
  }
}
