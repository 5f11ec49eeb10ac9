import type { Region } from 'wxx-streams';
import { element, plainMapName, type Sheet, type SheetPicture, svgPicture } from '../atlas-ui.ts';
import type { Drawing, RegionPicture } from '../messages.ts';

/** A close-up reaches this many cells beyond the viewport, so that a small move needs no new one. */
const CLOSE_UP_MARGIN = 5;
/** The outer cells of a close-up are trimmed away, so this many must lie beyond the viewport. */
const MIN_CLOSE_UP_MARGIN = 2;

function contains(outer: Region, inner: Region): boolean {
  const hasColumns =
    outer.column <= inner.column && outer.column + outer.columns >= inner.column + inner.columns;
  return hasColumns && outer.row <= inner.row && outer.row + outer.rows >= inner.row + inner.rows;
}

/** How an SVG of ours defines a marker, a texture or a clip, and how it refers to one. */
const ID_ATTRIBUTES = ['id', 'href', 'fill', 'clip-path'];
let svgCount = 0;

/**
 * The text is the library's own SVG, in which a map's text is always text. Its ids are made unique, because all SVGs
 * of a document share them: the preview would otherwise draw its places with the markers of the game master's map.
 */
function parseSvg(text: string): SVGSVGElement {
  const svg = new DOMParser().parseFromString(text, 'text/html').querySelector('svg') as SVGSVGElement;
  const prefix = `picture${++svgCount}-`;
  for (const name of ID_ATTRIBUTES) {
    for (const holder of svg.querySelectorAll(`[${name}*="wxx-"]`))
      holder.setAttribute(name, (holder.getAttribute(name) as string).replace('wxx-', prefix));
  }
  return svg;
}

/**
 * The pictures of one map on a sheet, from the bottom up: the drawing of the whole map; on a large map, a close-up of
 * what is in view; and for the players, patches of the cells whose fog has changed since the drawing was made.
 */
export class Pictures {
  readonly #sheet: Sheet;
  #drawing: Drawing | undefined;
  #whole: SheetPicture | undefined;
  #closeUp: (SheetPicture & { region: Region }) | undefined;
  #patches: SheetPicture[] = [];

  constructor(sheet: Sheet) {
    this.#sheet = sheet;
  }

  get isShown(): boolean {
    return this.#drawing !== undefined;
  }

  /** Whether more detail would appear on zooming in. */
  get isOverview(): boolean {
    return this.#drawing?.kind === 'overview' && this.#drawing.maxCloseUpCells > 0 && !this.#closeUp;
  }

  /** Replaces all pictures. */
  showDrawing(drawing: Drawing | undefined, closeUp?: RegionPicture): void {
    const old = this.#whole?.element;
    if (old instanceof HTMLImageElement) URL.revokeObjectURL(old.src);
    if (drawing) this.#sheet.camera.aimAt(drawing.size);
    this.#drawing = drawing;
    this.#whole = drawing && this.#wholePicture(drawing);
    this.showCloseUp(closeUp);
  }

  /** Replaces the close-up, and removes the patches. */
  showCloseUp(closeUp: RegionPicture | undefined): void {
    this.#closeUp = closeUp && { ...this.#regionPicture(closeUp, 'close-up'), region: closeUp.region };
    this.#patches = [];
    this.addPatch(undefined);
  }

  addPatch(patch: RegionPicture | undefined): void {
    if (patch) this.#patches.push(this.#regionPicture(patch, 'patch'));
    this.#sheet.show(
      [this.#whole, this.#closeUp, ...this.#patches].filter((picture) => picture !== undefined),
    );
  }

  /** The region that the view needs a close-up of: the present one if that still serves, or none. */
  wantedCloseUp(): Region | undefined {
    const { camera } = this.#sheet;
    if (this.#drawing?.kind !== 'overview') return undefined;
    const region = camera.visibleRegion(CLOSE_UP_MARGIN);
    if (region.columns * region.rows > this.#drawing.maxCloseUpCells) return undefined;
    const present = this.#closeUp?.region;
    return present && contains(present, camera.visibleRegion(MIN_CLOSE_UP_MARGIN)) ? present : region;
  }

  /** Whether the close-up that is shown is the one that `wantedCloseUp` gave. */
  hasCloseUp(region: Region | undefined): boolean {
    return this.#closeUp?.region === region;
  }

  #wholePicture(drawing: Drawing): SheetPicture {
    const { frame } = this.#sheet.camera;
    if (drawing.kind === 'svg') return svgPicture(parseSvg(drawing.svg), frame);
    const src = URL.createObjectURL(new Blob([drawing.png], { type: 'image/png' }));
    const names = drawing.names.map((name) => plainMapName(name.text, frame.toPicture(name), name.layer));
    return { element: element('img', { src, alt: '' }), names };
  }

  #regionPicture({ svg, region }: RegionPicture, className: string): SheetPicture {
    const picture = svgPicture(parseSvg(svg), this.#sheet.camera.frame, region);
    picture.element.classList.add(className);
    return picture;
  }
}
