import type { MapRecord, RecordOf } from '../map/schema/records.ts';
import type { Point } from '../map/schema/values.ts';
import { pointsOf } from '../map/space/placement.ts';
import type { Frame } from './frame.ts';
import { tileColor } from './palette.ts';
import type { Scene } from './scene.ts';
import { CellBatch } from './svg-cells.ts';
import { drawMarker, Typesetter } from './svg-labels.ts';
import { drawShape } from './svg-shapes.ts';

/** What lies on one layer, in the order that it is drawn. */
interface Layer {
  terrain: CellBatch;
  shapes: string[];
  markers: string[];
  labels: string[];
}

/** Holds the drawing of all that is not a tile, since the file's order is not the order of the layers. */
export class SvgObjects {
  readonly #scene: Scene;
  readonly #frame: Frame;
  readonly #layers = new Map<string, Layer>();
  readonly #typesetter: Typesetter;
  /** Features' labels are set last, when all that they should avoid is known. */
  readonly #waiting: (() => void)[] = [];

  constructor(scene: Scene, frame: Frame) {
    this.#scene = scene;
    this.#frame = frame;
    this.#typesetter = new Typesetter(frame);
  }

  add(record: MapRecord): void {
    if (record.kind === 'shape') this.#addShape(record);
    if (record.kind !== 'feature' && record.kind !== 'label' && record.kind !== 'extraTerrain') return;
    const [point] = pointsOf(record);
    const center = point && this.#place(point);
    if (!center) return;
    if (record.kind === 'extraTerrain') {
      const look = this.#scene.lookOf(record.name ?? '');
      this.#layer(this.#scene.extraLayer).terrain.add(
        center,
        tileColor(look, Boolean(record.icy)),
        look.glyph,
      );
    } else if (this.#scene.isShown(record, record.location?.viewLevel)) {
      if (record.kind === 'feature') this.#addFeature(record, center);
      else if (record.text?.trim())
        this.#layer(record.mapLayer).labels.push(this.#typesetter.freeLabel(record, center));
    }
  }

  /** Finishes the labels, and names the layers that have anything on them. */
  finish(): Iterable<string> {
    for (const set of this.#waiting.splice(0)) set();
    return this.#layers.keys();
  }

  *draw(name: string): Generator<string> {
    const layer = this.#layers.get(name);
    if (!layer) return;
    yield layer.terrain.fills() + layer.terrain.glyphs();
    if (layer.shapes.length > 0) yield* ['<g clip-path="url(#wxx-frame)">\n', ...layer.shapes, '</g>\n'];
    yield* layer.markers;
    if (layer.labels.length > 0)
      yield* ['<g text-anchor="middle" paint-order="stroke">\n', ...layer.labels, '</g>\n'];
  }

  #layer(name = ''): Layer {
    const layer = this.#layers.get(name) ?? {
      terrain: new CellBatch(this.#frame.geometry.orientation),
      shapes: [],
      markers: [],
      labels: [],
    };
    this.#layers.set(name, layer);
    return layer;
  }

  /** Where a point is in the picture, if it is there. */
  #place(point: Point): Point | undefined {
    const { geometry, width, height } = this.#frame;
    const { column, row } = geometry.pointToCell(point.x, point.y);
    const { x, y } = this.#frame.toPicture(point);
    const inNotch = !geometry.contains(column, row) && x >= 0 && y >= 0 && x <= width && y <= height;
    return inNotch || this.#frame.shows(column, row) ? { x, y } : undefined;
  }

  #addShape(shape: RecordOf<'shape'>): void {
    const points = pointsOf(shape).map((point) => this.#frame.toPicture(point));
    const reaches = (axis: 'x' | 'y', size: number): boolean =>
      points.some((point) => point[axis] >= 0) && points.some((point) => point[axis] <= size);
    if (!reaches('x', this.#frame.width) || !reaches('y', this.#frame.height)) return;
    if (this.#scene.isShown(shape, shape.currentShapeViewLevel))
      this.#layer(shape.mapLayer).shapes.push(drawShape(shape, this.#frame));
  }

  #addFeature(feature: RecordOf<'feature'>, center: Point): void {
    this.#layer(feature.mapLayer).markers.push(drawMarker(feature, center));
    this.#typesetter.reserve(feature, center);
    const { label, scale, labelPosition } = feature;
    if (!label?.text?.trim() || !this.#scene.isShown(label)) return;
    const { labels } = this.#layer(label.mapLayer ?? feature.mapLayer);
    this.#waiting.push(() =>
      labels.push(this.#typesetter.featureLabel({ kind: 'feature', scale, labelPosition }, label, center)),
    );
  }
}
