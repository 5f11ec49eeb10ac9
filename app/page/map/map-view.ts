import type { Cell, Point } from 'wxx-streams';
import type { Drawing } from '../../messages.ts';
import { byId } from '../dom.ts';
import { Camera } from './camera.ts';
import { watchGestures, ZOOM_STEP } from './gestures.ts';
import { type Decorations, Overlay } from './overlay.ts';
import { type CloseUps, Sheet } from './sheet.ts';

/** While the view has a brush, pressing on the map paints. */
export interface Brush {
  radius: number;
  paint(cells: Cell[]): void;
  endStroke(): void;
  dropStroke(): void;
}

const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const PAN_PIXELS = 80;
/** The zoom at which names can be read. */
const READING_ZOOM = 0.7;

/** The map on the screen, and all that the mouse, fingers and keys do on it. */
export class MapView {
  chosen: Cell | undefined;
  /** Hears of each cell that the user chooses on the map. */
  onChoose: (cell: Cell) => void = () => {};
  readonly #viewport = byId('map');
  readonly #camera = new Camera(this.#viewport, () => this.#onMove());
  readonly #sheet = new Sheet(this.#camera);
  readonly #overlay = new Overlay(byId('overlay'), this.#camera);
  #isShown = false;
  #decorations: Decorations = {};
  #brush: Brush | undefined;
  /** The cell under the pointer, or the one that the keys went to. */
  #pointed: Cell | undefined;
  #frame = 0;

  constructor() {
    const camera = this.#camera;
    watchGestures(this.#viewport, camera, {
      isPainting: () => this.#isShown && this.#brush !== undefined,
      hover: (point) => this.#pointAt(point && camera.cellAt(point)),
      click: (point) => this.#pick(camera.cellAt(point)),
      paint: (from, to) => this.#paint(camera.geometry.line(camera.cellAt(from), camera.cellAt(to))),
      endStroke: () => this.#brush?.endStroke(),
      dropStroke: () => this.#brush?.dropStroke(),
    });
    this.#viewport.onkeydown = (event) => {
      const isShortcut = event.ctrlKey || event.metaKey || event.altKey;
      if (this.#isShown && !isShortcut && this.#obey(event)) event.preventDefault();
    };
    byId('zoom-in').onclick = () => camera.zoomBy(ZOOM_STEP);
    byId('zoom-out').onclick = () => camera.zoomBy(1 / ZOOM_STEP);
    byId('fit').onclick = () => camera.fit();
  }

  /** Forgets all that was chosen for the last map. */
  reset(): void {
    this.chosen = undefined;
    this.#camera.isFitted = true;
    this.#sheet.layers.reset();
  }

  clear(): void {
    this.#isShown = false;
    this.#sheet.clear();
    this.#redraw();
  }

  show(drawing: Drawing, closeUps: CloseUps): void {
    this.#isShown = true;
    this.#camera.aimAt(drawing);
    this.#sheet.show(drawing, closeUps);
    if (this.chosen && !this.#camera.geometry.contains(this.chosen)) this.chosen = undefined;
  }

  decorate(decorations: Decorations): void {
    this.#decorations = decorations;
    this.#redraw();
  }

  setBrush(brush: Brush | undefined): void {
    this.#brush = brush;
    this.#viewport.classList.toggle('painting', brush !== undefined);
    this.#redraw();
  }

  choose(cell: Cell | undefined): void {
    this.chosen = cell;
    this.#redraw();
  }

  goTo(cell: Cell): void {
    this.#camera.bringIntoView(cell, READING_ZOOM);
  }

  /** Says whether the key meant anything. */
  #obey({ key, shiftKey }: KeyboardEvent): boolean {
    const arrow = ARROWS[key];
    if (arrow && shiftKey) this.#camera.pan(-arrow.x * PAN_PIXELS, -arrow.y * PAN_PIXELS);
    else if (arrow) this.#step(arrow);
    else if (key === '+' || key === '=') this.#camera.zoomBy(ZOOM_STEP);
    else if (key === '-') this.#camera.zoomBy(1 / ZOOM_STEP);
    else if (key === '0') this.#camera.fit();
    else if (key === ' ' || key === 'Enter') this.#paintChosen();
    else return false;
    return true;
  }

  /** The first step goes to the cell in the middle of the view. */
  #step({ x, y }: Point): void {
    const { chosen } = this;
    this.#pick(
      chosen ? { column: chosen.column + x, row: chosen.row + y } : this.#camera.cellAt(this.#camera.middle),
    );
    this.#pointAt(this.chosen);
    if (this.chosen) this.#camera.bringIntoView(this.chosen);
  }

  #pick(cell: Cell): void {
    if (!this.#isShown || !this.#camera.geometry.contains(cell)) return;
    this.choose(cell);
    this.onChoose(cell);
  }

  #pointAt(cell: Cell | undefined): void {
    this.#pointed = cell && this.#camera.geometry.contains(cell) ? cell : undefined;
    if (this.#brush) this.#redraw();
  }

  #paint(path: Cell[]): void {
    const brush = this.#brush;
    for (const cell of path) brush?.paint(this.#camera.geometry.within(cell, brush.radius));
    this.#redraw();
  }

  #paintChosen(): void {
    this.#paint(this.chosen ? [this.chosen] : []);
    this.#brush?.endStroke();
  }

  #onMove(): void {
    this.#sheet.follow();
    this.#redraw();
  }

  #redraw(): void {
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => {
      const brush =
        this.#brush && this.#pointed && this.#camera.geometry.within(this.#pointed, this.#brush.radius);
      this.#overlay.draw(this.#isShown ? { ...this.#decorations, chosen: this.chosen, brush } : {});
    });
  }
}
