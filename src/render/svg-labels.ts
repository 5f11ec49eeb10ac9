import { plainName } from '../map/schema/names.ts';
import type { RecordOf } from '../map/schema/records.ts';
import { directionInDegrees, type Point } from '../map/schema/values.ts';
import type { Frame } from './frame.ts';
import { MARKERS } from './glyphs.ts';
import { brightness, css, INK, PAPER, rgbOf } from './palette.ts';
import { number, pair, svgText, textWidth, UNIT } from './svg-text.ts';

type Label = NonNullable<RecordOf<'feature'>['label']>;

/** Smaller text cannot be read at the table, whatever the map asks for. */
const SMALLEST_TEXT = 13;
const LINE_HEIGHT = 1.15;
const MARKER_RADIUS = 12;

interface Block {
  lines: string[];
  size: number;
  width: number;
  height: number;
}

function measure(label: Label): Block {
  const lines = (label.text ?? '').trim().split('\n');
  const size = Math.max(SMALLEST_TEXT, ((label.location?.scale ?? 25) / 100) * UNIT);
  const width = lines.reduce((widest, line) => Math.max(widest, textWidth(line, size)), 0);
  return { lines, size, width, height: lines.length * size * LINE_HEIGHT };
}

/** A feature's `scale` is a percentage of the cell, or -1 for the usual size. */
function markerRadius({ scale = -1 }: RecordOf<'feature'>): number {
  return scale > 0 ? Math.min(10 * UNIT, Math.max(9, (scale / 200) * UNIT)) : MARKER_RADIUS;
}

export function drawMarker(feature: RecordOf<'feature'>, center: Point): string {
  const name = plainName(feature.type ?? '');
  const [, path] = MARKERS.find(([words]) => words.test(name.toLowerCase())) ?? [];
  const ring = feature.ringColor
    ? `stroke="${css(rgbOf(feature.ringColor))}" stroke-width="2.6"`
    : `stroke="${css(INK)}" stroke-width="1.2"`;
  const ink = feature.color ? rgbOf(feature.color) : INK;
  return (
    `<g transform="translate(${pair(center)}) scale(${number(markerRadius(feature) / MARKER_RADIUS)})">` +
    `<title>${svgText(name)}</title>` +
    `<circle r="${MARKER_RADIUS}" fill="${css(brightness(ink) > 0.7 ? INK : PAPER)}" ${ring}/>` +
    `<path fill="${css(ink)}" d="${path}"/></g>\n`
  );
}

/** Sets labels with a halo, inside the picture, and moves those of features out of each other's way. */
export class Typesetter {
  readonly #frame: Frame;
  /** Coarse squares that a marker or a label covers. */
  readonly #taken = new Set<string>();

  constructor(frame: Frame) {
    this.#frame = frame;
  }

  reserve(feature: RecordOf<'feature'>, center: Point): void {
    const side = markerRadius(feature);
    for (const square of squaresOf(center, { width: side, height: side })) this.#taken.add(square);
  }

  freeLabel(label: Label, center: Point): string {
    const block = measure(label);
    return this.#set(label, block, label.rotate ? center : this.#inside(center, block));
  }

  /** A feature's label has a location too, but generators leave it at 0,0, so its direction places it. */
  featureLabel(feature: RecordOf<'feature'>, label: Label, center: Point): string {
    const block = measure(label);
    const gap = markerRadius(feature) + 2;
    const wanted = directionInDegrees(feature.labelPosition ?? 180);
    const places = [0, 180, 90, 270].map((turn) => {
      const angle = ((wanted + turn) * Math.PI) / 180;
      const x = center.x + Math.sin(angle) * (gap + block.width / 2);
      return { x, y: center.y - Math.cos(angle) * (gap + block.height / 2) };
    });
    const fitting = places
      .filter(({ y }) => y > 0 && y < this.#frame.height)
      .map((place) => this.#inside(place, block));
    const crowding = (place: Point): number =>
      squaresOf(place, block).filter((square) => this.#taken.has(square)).length;
    const [best = center] = fitting.sort((a, b) => crowding(a) - crowding(b));
    return this.#set(label, block, best);
  }

  #inside({ x, y }: Point, { width, height }: Block): Point {
    const clamp = (value: number, size: number, room: number): number =>
      size > room ? room / 2 : Math.min(room - size / 2, Math.max(size / 2, value));
    return { x: clamp(x, width, this.#frame.width), y: clamp(y, height, this.#frame.height) };
  }

  #set(label: Label, block: Block, center: Point): string {
    const { lines, size } = block;
    for (const square of squaresOf(center, block)) this.#taken.add(square);
    const ink = label.color ? rgbOf(label.color) : INK;
    const outline = label.outlineColor && label.outlineSize ? rgbOf(label.outlineColor) : ink;
    const contrasts = Math.abs(brightness(outline) - brightness(ink)) > 0.35;
    const halo = contrasts ? outline : brightness(ink) > 0.6 ? INK : PAPER;
    const attributes = [
      `transform="translate(${pair(center)})${label.rotate ? ` rotate(${number(label.rotate)})` : ''}"`,
      `font-size="${number(size)}" fill="${css(ink)}" stroke="${css(halo)}" stroke-width="${number(2 + size / 10)}"`,
      ...(label.isBold ? ['font-weight="bold"'] : []),
      ...(label.isItalic ? ['font-style="italic"'] : []),
    ];
    const spans = lines.map((line, index) => {
      const y = ((index - (lines.length - 1) / 2) * LINE_HEIGHT + 0.34) * size;
      return `<tspan x="0" y="${number(y)}">${svgText(line)}</tspan>`;
    });
    return `<text ${attributes.join(' ')}>${spans.join('')}</text>\n`;
  }
}

function squaresOf({ x, y }: Point, { width, height }: { width: number; height: number }): string[] {
  const side = 8;
  const span = (middle: number, size: number): number[] => {
    const count = Math.min(60, Math.ceil(size / side));
    return Array.from({ length: count }, (_, step) => Math.round(middle / side + step - (count - 1) / 2));
  };
  return span(x, width).flatMap((across) => span(y, height).map((down) => `${across} ${down}`));
}
