import type { Region } from 'wxx-streams';
import type { Drawing } from '../../messages.ts';
import { byId, element } from '../dom.ts';
import type { Camera } from './camera.ts';
import { Layers } from './layers.ts';

export type CloseUps = (region: Region) => Promise<string | undefined>;

/** A close-up reaches this many cells beyond the viewport, so that a small move needs no new one. */
const SPARE_CELLS = 3;
/** The camera is at rest once it has not moved for this long. */
const REST_MS = 150;

function covers(outer: Region | undefined, inner: Region): boolean {
  if (!outer) return false;
  const coversColumns =
    outer.column <= inner.column && outer.column + outer.columns >= inner.column + inner.columns;
  return coversColumns && outer.row <= inner.row && outer.row + outer.rows >= inner.row + inner.rows;
}

/** The picture of the map, under the camera. On a large map it lays a close-up of what is in view over the overview. */
export class Sheet {
  readonly layers = new Layers();
  readonly #element = byId('sheet');
  readonly #camera: Camera;
  #large: { overviewUrl: string; mostCells: number; closeUps: CloseUps; isBusy?: boolean } | undefined;
  /** The region of the close-up that is shown. */
  #closeUp: Region | undefined;
  #resting: ReturnType<typeof setTimeout> | undefined;

  constructor(camera: Camera) {
    this.#camera = camera;
  }

  clear(): void {
    if (this.#large) URL.revokeObjectURL(this.#large.overviewUrl);
    this.#large = undefined;
    this.#closeUp = undefined;
    this.#element.replaceChildren();
    this.#showTools(undefined);
  }

  show({ picture, width, height }: Drawing, closeUps: CloseUps): void {
    this.clear();
    Object.assign(this.#element.style, { width: `${width}px`, height: `${height}px` });
    if (picture.kind === 'whole') {
      this.#lay(picture.svg);
      return;
    }
    const overviewUrl = URL.createObjectURL(new Blob([picture.png], { type: 'image/png' }));
    this.#large = { overviewUrl, mostCells: picture.mostCloseUpCells, closeUps };
    this.#element.append(element('img', { src: overviewUrl, alt: '', decoding: 'async' }));
  }

  /** While it moves, the browser stretches the picture that it has, and it draws a sharp one at rest. */
  follow(): void {
    const { x, y, zoom } = this.#camera;
    this.#element.style.transform = `translate(${x}px, ${y}px) scale(${zoom})`;
    this.#element.classList.add('moving');
    clearTimeout(this.#resting);
    this.#resting = setTimeout(() => {
      this.#element.classList.remove('moving');
      void this.#renewCloseUp();
    }, REST_MS);
  }

  async #renewCloseUp(): Promise<void> {
    if (!this.#large || this.#large.isBusy) return;
    const region = this.#camera.visibleRegion(SPARE_CELLS);
    if (region.columns * region.rows > this.#large.mostCells) {
      this.#closeUp = undefined;
      this.#element.querySelector('svg')?.remove();
      this.#showTools(undefined);
    } else if (!covers(this.#closeUp, this.#camera.visibleRegion())) {
      const large = this.#large;
      large.isBusy = true;
      const svg = await large.closeUps(region);
      large.isBusy = false;
      if (!svg || large !== this.#large) return;
      this.#closeUp = region;
      this.#lay(svg, region);
      // The camera may have moved on meanwhile.
      await this.#renewCloseUp();
    }
  }

  #showTools(svg: SVGSVGElement | undefined): void {
    this.layers.showFor(svg);
    byId('zoom-hint').hidden = svg !== undefined || !this.#large;
  }

  /** The SVG is the library's own, in which a map's text is always text. */
  #lay(svg: string, region?: Region): void {
    const parsed = new DOMParser().parseFromString(svg, 'text/html').querySelector('svg') as SVGSVGElement;
    const { geometry, unit } = this.#camera;
    const offset = geometry.offsetTo(region?.column ?? 0, region?.row ?? 0);
    const { x: left, y: top } = parsed.viewBox.baseVal;
    parsed.style.left = `${offset.x * unit.x + left}px`;
    parsed.style.top = `${offset.y * unit.y + top}px`;
    if (region) parsed.style.clipPath = `inset(${-top}px ${-left}px)`;
    this.#showTools(parsed);
    this.#element.querySelector('svg')?.remove();
    this.#element.append(parsed);
  }
}
