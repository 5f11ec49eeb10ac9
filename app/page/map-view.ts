import type { Cell, Region } from 'wxx-streams';
import { type Camera, type Painter, Sheet, watchKeys, watchPointers, zoomButtons } from '../atlas-ui.ts';
import { type Decorations, Overlay } from '../map/overlay.ts';
import { Pictures } from '../map/pictures.ts';
import type { Drawing, RegionPicture } from '../messages.ts';
import { coalesced } from './coalesce.ts';
import { byId } from './dom.ts';

/** While the view has a brush, pressing on the map paints. */
export interface Brush extends Omit<Painter, 'paint'> {
  radius: number;
  paint(cells: Cell[]): void;
}

/** Gives nothing if the picture cannot be drawn. */
export type CloseUpSource = (region: Region) => Promise<RegionPicture | undefined>;

/** The game master's map on the screen. It fires `move` and `rest` as the camera does, and `choose` for a chosen cell. */
export class MapView extends EventTarget {
  readonly camera: Camera;
  chosen: Cell | undefined;
  readonly #viewport = byId('map');
  readonly #sheet: Sheet;
  readonly #pictures: Pictures;
  readonly #overlay: Overlay;
  #closeUpSource: CloseUpSource | undefined;
  #decorations: Decorations = {};
  #brush: Brush | undefined;
  /** The cell under the pointer, or the one that the keys went to. */
  #pointed: Cell | undefined;
  #animationFrame = 0;

  constructor() {
    super();
    this.#sheet = new Sheet(this.#viewport, {
      onMove: () => {
        this.#redraw();
        this.dispatchEvent(new Event('move'));
      },
      onRest: () => {
        void this.#renewCloseUp();
        this.dispatchEvent(new Event('rest'));
      },
    });
    this.camera = this.#sheet.camera;
    this.#pictures = new Pictures(this.#sheet);
    this.#overlay = new Overlay(this.camera);
    this.#sheet.addBelowNames(this.#overlay.canvas);
    byId('tools').prepend(zoomButtons(this.camera));
    this.#watchInput();
  }

  show(drawing: Drawing | undefined, closeUpSource?: CloseUpSource): void {
    this.#closeUpSource = closeUpSource;
    this.#pictures.showDrawing(drawing);
    if (this.chosen && !this.camera.geometry.contains(this.chosen)) this.chosen = undefined;
    void this.#renewCloseUp();
    this.#redraw();
  }

  switchLayers(choices: ReadonlyMap<string, boolean>): void {
    this.#sheet.switchLayers(choices);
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

  /** Outlines a cell, without firing `choose`. */
  outline(cell: Cell | undefined): void {
    this.chosen = cell;
    this.#redraw();
  }

  choose(cell: Cell): void {
    if (!this.#pictures.isShown || !this.camera.geometry.contains(cell)) return;
    this.outline(cell);
    this.dispatchEvent(new Event('choose'));
  }

  #watchInput(): void {
    const { camera } = this;
    watchPointers(this.#viewport, camera, {
      onClick: (cell) => this.choose(cell),
      onHover: (cell) => this.#pointAt(cell),
      painter: () => this.#painter(),
    });
    watchKeys(this.#viewport, camera, {
      current: () => this.chosen,
      moveTo: (cell) => {
        this.choose(cell);
        this.#pointAt(cell);
      },
    });
    this.#viewport.addEventListener('keydown', (event) => {
      const painter = this.#painter();
      if (!painter || !this.chosen || (event.key !== ' ' && event.key !== 'Enter')) return;
      event.preventDefault();
      painter.paint(this.chosen, this.chosen);
      painter.endStroke();
    });
  }

  #painter(): Painter | undefined {
    const [brush, { geometry }] = [this.#brush, this.camera];
    if (!brush || !this.#pictures.isShown) return undefined;
    return {
      ...brush,
      paint: (from, to) =>
        brush.paint(geometry.line(from, to).flatMap((cell) => geometry.within(cell, brush.radius))),
    };
  }

  #pointAt(cell: Cell | undefined): void {
    const pointed = cell && this.camera.geometry.contains(cell) ? cell : undefined;
    if (pointed?.column === this.#pointed?.column && pointed?.row === this.#pointed?.row) return;
    this.#pointed = pointed;
    if (this.#brush) this.#redraw();
  }

  readonly #renewCloseUp = coalesced(async () => {
    const [source, region] = [this.#closeUpSource, this.#pictures.wantedCloseUp()];
    if (!this.#pictures.hasCloseUp(region)) {
      const closeUp = region && (await source?.(region));
      if (source === this.#closeUpSource) this.#pictures.showCloseUp(closeUp);
    }
    byId('zoom-hint').hidden = !this.#pictures.isOverview;
  });

  #redraw(): void {
    cancelAnimationFrame(this.#animationFrame);
    this.#animationFrame = requestAnimationFrame(() => {
      const brush =
        this.#brush && this.#pointed && this.camera.geometry.within(this.#pointed, this.#brush.radius);
      this.#overlay.draw(this.#pictures.isShown ? { ...this.#decorations, chosen: this.chosen, brush } : {});
    });
  }
}
