/**
 * Keeps the names on a map readable at any zoom. A name that would be too small is enlarged, away from its feature,
 * and is left out if there is no room for it. All positions and sizes are in the picture's units.
 */
import type { Point } from '../../../map/schema/values.ts';
import type { Box } from '../../../render/pen.ts';
import { clamp } from './camera.ts';
import { svgElement } from './elements.ts';

/** A name on the map. `x` and `y` are its centre. */
export interface MapName extends Point {
  /** Where the thing that it names is. */
  anchor: Point;
  fontSize: number;
  /** Estimates of its size before it is turned. */
  width: number;
  height: number;
  /** In degrees. */
  turn: number;
  layer: string | undefined;
  /** Gives its element. A large map has far more names than are ever shown, so theirs are made on demand. */
  element(): SVGTextElement;
}

export interface NameLayout {
  /** Only the names whose centre is in this box are shown. */
  area: Box;
  /** The size of the whole picture, which an enlarged name stays within. */
  picture: { width: number; height: number };
  minFontSize: number;
}

const LINE_HEIGHT = 1.15;
const MARKER_RADIUS = 17;
const PLAIN_NAME = { fontSize: 13, distanceBelow: 26 };
/** The gap between enlarged names, in ems. It grows with their number, so that they do not hide a crowded map. */
const GAP = { min: 0.1, max: 2.5, perName: 1 / 400 };

/** The width of a line in ems, roughly. Measuring thousands of names would take too long. */
function emsOf(line: string): number {
  let ems = 0;
  for (const letter of line) {
    if (letter >= '\u2e80') ems += 1.05;
    else ems += /[A-Zmw]/.test(letter) ? 0.76 : 0.54;
  }
  return ems;
}

function sizeOfLines(lines: string[], fontSize: number): Pick<MapName, 'fontSize' | 'width' | 'height'> {
  const ems = lines.reduce((widest, line) => Math.max(widest, emsOf(line)), 0);
  return { fontSize, width: ems * fontSize, height: lines.length * LINE_HEIGHT * fontSize };
}

const numbersIn = (text: string | null): number[] => text?.match(/-?[\d.]+(e[-+]?\d+)?/g)?.map(Number) ?? [];

/** Takes the names out of one of our SVGs. `offset` is where the origin of that SVG lies in the whole picture. */
export function takeNames(svg: SVGSVGElement, offset: Point): MapName[] {
  return [...svg.querySelectorAll<SVGTextElement>('text[transform]')].map((text) => {
    const [x = 0, y = 0, turn = 0] = numbersIn(text.getAttribute('transform'));
    const [anchorX = x, anchorY = y] = numbersIn(text.getAttribute('data-anchor'));
    const lines = [...text.children].map((line) => line.textContent ?? '');
    const layer = text.closest<SVGElement>('[data-layer]')?.dataset.layer;
    const opacity = text.closest('[opacity]')?.getAttribute('opacity');
    if (opacity) text.setAttribute('opacity', opacity);
    text.remove();
    return {
      x: offset.x + x,
      y: offset.y + y,
      anchor: { x: offset.x + anchorX, y: offset.y + anchorY },
      ...sizeOfLines(lines, Number(text.getAttribute('font-size'))),
      turn,
      layer,
      element: () => text,
    };
  });
}

/** A name in a plain style below a point, for a picture that has no text of its own. */
export function plainMapName(words: string, anchor: Point, layer: string | undefined): MapName {
  const { fontSize, distanceBelow } = PLAIN_NAME;
  function element(): SVGTextElement {
    const text = svgElement('text', { class: 'plain', 'font-size': fontSize, y: fontSize / 3 });
    text.textContent = words;
    return text;
  }
  const size = sizeOfLines([words], fontSize);
  return { x: anchor.x, y: anchor.y + distanceBelow, anchor, ...size, turn: 0, layer, element };
}

export const isInBox = ({ x, y }: Point, { left, top, right, bottom }: Box): boolean =>
  x >= left && x <= right && y >= top && y <= bottom;

/** Remembers which parts of the picture are taken, as the squares of a fine grid. */
class TakenSpace {
  readonly #squares = new Set<number>();
  readonly #side: number;
  readonly #area: Box;

  constructor(area: Box, side: number) {
    this.#area = area;
    this.#side = side;
  }

  isFree(box: Box): boolean {
    for (const square of this.#squaresOf(box)) if (this.#squares.has(square)) return false;
    return true;
  }

  take(box: Box): void {
    for (const square of this.#squaresOf(box)) this.#squares.add(square);
  }

  *#squaresOf(box: Box): Generator<number> {
    const { left, top, right, bottom } = this.#area;
    const columnAt = (x: number): number => Math.round((clamp(x, left, right) - left) / this.#side);
    const rowAt = (y: number): number => Math.round((clamp(y, top, bottom) - top) / this.#side);
    const rows = rowAt(bottom) + 1;
    for (let column = columnAt(box.left); column < columnAt(box.right); column++)
      for (let row = rowAt(box.top); row < rowAt(box.bottom); row++) yield column * rows + row;
  }
}

/** Half the width and height of the upright box around a name. */
function halfSizeOf({ width, height, turn }: MapName, scale: number): Point {
  const angle = (turn * Math.PI) / 180;
  const [sine, cosine] = [Math.abs(Math.sin(angle)), Math.abs(Math.cos(angle))];
  return {
    x: (scale * (width * cosine + height * sine)) / 2,
    y: (scale * (width * sine + height * cosine)) / 2,
  };
}

function boxAround({ x, y }: Point, half: Point, gap: number): Box {
  return { left: x - half.x - gap, top: y - half.y - gap, right: x + half.x + gap, bottom: y + half.y + gap };
}

/** Where an enlarged name may go: on its own side of its feature, or else below, above or beside that. */
function placesFor(name: MapName, scale: number, picture: NameLayout['picture']): Point[] {
  const { anchor } = name;
  const [before, after] = [halfSizeOf(name, 1), halfSizeOf(name, scale)];
  const away = { x: name.x - anchor.x, y: name.y - anchor.y };
  const axis = Math.abs(away.x) > Math.abs(away.y) ? 'x' : 'y';
  away[axis] += Math.sign(away[axis]) * (after[axis] - before[axis]);
  const clear = { x: after.x + MARKER_RADIUS, y: after.y + MARKER_RADIUS };
  const offsets = [
    away,
    { x: 0, y: clear.y },
    { x: 0, y: -clear.y },
    { x: clear.x, y: 0 },
    { x: -clear.x, y: 0 },
  ];
  return offsets.map(({ x, y }) => ({
    x: clamp(anchor.x + x, after.x, picture.width - after.x),
    y: clamp(anchor.y + y, after.y, picture.height - after.y),
  }));
}

/** The elements of the names that are shown, each at its place and size. Larger names get their place first. */
export function layOutNames(names: MapName[], { area, picture, minFontSize }: NameLayout): SVGTextElement[] {
  const inArea = names.filter((name) => isInBox(name, area)).sort((a, b) => b.fontSize - a.fontSize);
  const gap = minFontSize * Math.min(GAP.max, GAP.min + inArea.length * GAP.perName);
  const space = new TakenSpace(area, minFontSize / 3);
  return inArea.flatMap((name) => {
    const scale = Math.max(1, minFontSize / name.fontSize);
    const half = halfSizeOf(name, scale);
    const place =
      scale === 1
        ? name
        : placesFor(name, scale, picture).find((centre) => space.isFree(boxAround(centre, half, 0)));
    if (!place) return [];
    space.take(boxAround(place, half, gap));
    const text = name.element();
    text.setAttribute('transform', `translate(${place.x} ${place.y}) rotate(${name.turn}) scale(${scale})`);
    return [text];
  });
}
