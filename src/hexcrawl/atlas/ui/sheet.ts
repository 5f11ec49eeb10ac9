import type { Point } from '../../../map/schema/values.ts';
import type { Cell, Region } from '../../../map/space/geometry.ts';
import { CELL_SIZE } from '../../../render/drawing/cells.ts';
import type { Frame } from '../../../render/frame.ts';
import type { Box } from '../../../render/pen.ts';
import { Camera, frameOf } from './camera.ts';
import { element, svgElement } from './elements.ts';
import { isInBox, layOutNames, type MapName, takeNames } from './names.ts';

/** A picture that can lie on a sheet. An image is stretched over the whole map. */
export interface SheetPicture {
  element: SVGSVGElement | HTMLImageElement;
  names: MapName[];
  /** For a picture of a region: the part of the sheet that it covers. */
  covers?: Box;
}

export interface SheetListeners {
  onMove?(): void;
  /** Called when the camera has stopped moving. */
  onRest?(): void;
}

const REST_MS = 150;
/** The smallest name on a screen. It grows with the screen, since a television is seen from further away. */
const MIN_NAME = { pixels: 12, shareOfScreen: 1 / 60 };
/** Hex numbers are shown from this zoom, at which they are 8 pixels high. It grows with the screen as names do. */
const MIN_NUMBER_ZOOM = 1.05;
/** The part of a page that a printed map fills, and what can be read there, in CSS pixels. */
const PAPER = { width: 670, height: 950, minName: 8, minNumberZoom: 0.5 };
/** A picture of a region ends in half hexes and cut lines, so this much is trimmed from it. */
const TRIM = 1.5 * CELL_SIZE;

const percent = (part: number, whole: number): string => `${(100 * part) / whole}%`;

/** Prepares one of our SVGs for a sheet with this frame. With a `region`, the SVG shows only those cells. */
export function svgPicture(svg: SVGSVGElement, frame: Frame, region?: Region): SheetPicture {
  const own = region ? frameOf(frame.geometry, region) : frame;
  const offset = frame.toPicture(own.origin);
  const { x, y, width, height } = svg.viewBox.baseVal;
  // Shares of the sheet, and not pixels, so that a print can give the sheet any size.
  Object.assign(svg.style, {
    left: percent(offset.x + x, frame.width),
    top: percent(offset.y + y, frame.height),
    width: percent(width, frame.width),
    height: percent(height, frame.height),
  });
  const picture = { element: svg, names: takeNames(svg, offset) };
  if (!region) return picture;

  const trimUnless = (isAtRim: boolean): number => (isAtRim ? 0 : TRIM - x);
  const top = trimUnless(own.row === 0);
  const right = trimUnless(own.column + own.columns === frame.columns);
  const bottom = trimUnless(own.row + own.rows === frame.rows);
  const left = trimUnless(own.column === 0);
  const insets = [percent(top, height), percent(right, width), percent(bottom, height), percent(left, width)];
  svg.style.clipPath = `inset(${insets.join(' ')})`;
  const corner = { x: offset.x + x, y: offset.y + y };
  const covers = {
    left: corner.x + left,
    top: corner.y + top,
    right: corner.x + width - right,
    bottom: corner.y + height - bottom,
  };
  return { ...picture, covers };
}

/** Shows pictures of a map in a viewport, through a camera. The names are taken out, and laid out above all else. */
export class Sheet {
  readonly camera: Camera;
  readonly #pictures = element('div', { className: 'sheet pictures', ariaHidden: 'true' });
  readonly #nameLayer = svgElement('svg');
  readonly #namesHolder = element('div', { className: 'sheet names', ariaHidden: 'true' }, this.#nameLayer);
  readonly #listeners: SheetListeners;
  #names: MapName[] = [];
  #isCovered: ((cell: Cell) => boolean) | undefined;
  /** The layers that the user has switched on or off. The others are as the map has them. */
  #layerChoices: ReadonlyMap<string, boolean> = new Map();
  #hiddenLayers = new Set<string | undefined>();
  #restTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(viewport: HTMLElement, listeners: SheetListeners = {}) {
    this.#listeners = listeners;
    this.camera = new Camera(viewport, () => this.#followCamera());
    viewport.append(this.#pictures, this.#namesHolder);
    addEventListener('beforeprint', () => this.#layOutForPaper());
    addEventListener('afterprint', () => this.#layOutForScreen());
  }

  /** Adds an element that does not move with the camera, between the pictures and the names. */
  addBelowNames(added: Element): void {
    this.#namesHolder.before(added);
  }

  /** Shows these pictures, from the bottom up. Each one replaces the names of the part that it covers. */
  show(pictures: SheetPicture[]): void {
    const { width, height } = this.camera.frame;
    for (const { style } of [this.#pictures, this.#namesHolder]) {
      style.setProperty('--width', String(width));
      style.setProperty('--height', String(height));
    }
    this.#nameLayer.setAttribute('viewBox', `0 0 ${width} ${height}`);

    // A picture that stays is not touched, because the browser would draw it again.
    const elements: Element[] = pictures.map((picture) => picture.element);
    for (const child of [...this.#pictures.children]) if (!elements.includes(child)) child.remove();
    for (const [index, added] of elements.entries())
      if (added.parentNode !== this.#pictures)
        this.#pictures.insertBefore(added, this.#pictures.children[index] ?? null);

    this.#names = [];
    for (const { names, covers, element: picture } of pictures) {
      const isOwn = ({ anchor }: MapName): boolean => !covers || isInBox(anchor, covers);
      this.#names = [...this.#names.filter((name) => !isOwn(name)), ...names.filter(isOwn)];
      this.#nameLayer.style.fontFamily = picture.getAttribute('font-family') ?? '';
    }
    this.#isCovered = undefined;
    this.switchLayers(this.#layerChoices);
  }

  /** Hides the names of the things in some cells, until the next `show`. */
  hideNamesIn(isCovered: (cell: Cell) => boolean): void {
    this.#isCovered = isCovered;
    this.#layOutForScreen();
  }

  /** `choices` says which layers are on. It holds for later pictures too. */
  switchLayers(choices: ReadonlyMap<string, boolean>): void {
    this.#layerChoices = choices;
    this.#hiddenLayers = new Set([...choices.keys()].filter((name) => !choices.get(name)));
    for (const group of this.#pictures.querySelectorAll<SVGGElement>('[data-layer]')) {
      const name = group.dataset.layer ?? '';
      const isOn = choices.get(name) ?? group.getAttribute('display') !== 'none';
      if (!isOn) this.#hiddenLayers.add(name);
      if (choices.has(name)) group.setAttribute('display', isOn ? 'inline' : 'none');
    }
    this.#layOutForScreen();
  }

  /** While the camera moves, the browser only stretches the pixels that it has. It draws sharp ones at rest. */
  #followCamera(): void {
    const { x, y, zoom } = this.camera;
    const holders = [this.#pictures, this.#namesHolder];
    for (const holder of holders) {
      holder.style.transform = `translate(${x}px, ${y}px) scale(${zoom})`;
      holder.classList.add('moving');
    }
    clearTimeout(this.#restTimer);
    this.#restTimer = setTimeout(() => {
      for (const holder of holders) holder.classList.remove('moving');
      this.#layOutForScreen();
      this.#listeners.onRest?.();
    }, REST_MS);
    this.#listeners.onMove?.();
  }

  /** Lays out the names in view, and those within half a screen of it, which a drag soon brings in. */
  #layOutForScreen(): void {
    const { x, y, width, height, zoom } = this.camera;
    const area = {
      left: (-width / 2 - x) / zoom,
      top: (-height / 2 - y) / zoom,
      right: (1.5 * width - x) / zoom,
      bottom: (1.5 * height - y) / zoom,
    };
    const minName = Math.max(MIN_NAME.pixels, Math.min(width, height) * MIN_NAME.shareOfScreen);
    this.#layOut(area, minName / zoom, zoom >= (MIN_NUMBER_ZOOM * minName) / MIN_NAME.pixels);
  }

  #layOutForPaper(): void {
    const { width, height } = this.camera.frame;
    const zoom = Math.min(PAPER.width / width, PAPER.height / height);
    const area = { left: -CELL_SIZE, top: -CELL_SIZE, right: width + CELL_SIZE, bottom: height + CELL_SIZE };
    this.#layOut(area, PAPER.minName / zoom, zoom >= PAPER.minNumberZoom);
  }

  #layOut(area: Box, minFontSize: number, showsNumbers: boolean): void {
    const names = this.#names.filter(
      ({ layer, anchor }) => !this.#hiddenLayers.has(layer) && !this.#isCovered?.(this.#cellAt(anchor)),
    );
    this.#nameLayer.replaceChildren(...layOutNames(names, { area, picture: this.camera.frame, minFontSize }));
    this.#pictures.classList.toggle('without-numbers', !showsNumbers);
  }

  #cellAt({ x, y }: Point): Cell {
    const { geometry, origin, scale } = this.camera.frame;
    return geometry.pointToCell(origin.x + x / scale.x, origin.y + y / scale.y);
  }
}
