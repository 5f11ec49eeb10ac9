import { element, Sheet, type View, watchKeys, watchPointers, zoomButtons } from '../atlas-ui.ts';
import { Overlay } from '../map/overlay.ts';
import { Pictures } from '../map/pictures.ts';
import type { CellValues } from '../messages.ts';
import type { BlankReason, FromPlayers, ToPlayers } from './messages.ts';

const BLANK_TEXTS: Record<BlankReason, string> = {
  waiting: 'Waiting for the game master',
  drawing: 'Drawing the map…',
  failed: 'The map cannot be drawn',
};
const HELP = 'The players’ map. The arrow keys move it. Plus and minus zoom, and zero fits.';

/** What players look at: the map alone, with its own pan and zoom. It fills their window, and the preview. */
export class PlayersScreen {
  readonly #sheet: Sheet;
  readonly #pictures: Pictures;
  readonly #overlay: Overlay;
  readonly #status = element('p', { className: 'status', role: 'status' });
  readonly #ask: (request: FromPlayers) => void;
  #cover: CellValues | undefined;
  /** Where to look once there is a map. */
  #pendingView: View | undefined;

  constructor(root: HTMLElement, ask: (request: FromPlayers) => void) {
    const viewport = element('div', {
      className: 'viewport',
      tabIndex: 0,
      role: 'application',
      ariaLabel: HELP,
    });
    this.#ask = ask;
    this.#sheet = new Sheet(viewport, {
      onMove: () => this.#cover && this.#overlay.draw({ cover: this.#cover }),
      onRest: () => this.#askForCloseUp(),
    });
    const { camera } = this.#sheet;
    this.#pictures = new Pictures(this.#sheet);
    this.#overlay = new Overlay(camera);
    this.#sheet.addBelowNames(this.#overlay.canvas);
    watchPointers(viewport, camera);
    watchKeys(viewport, camera);

    const onclick = (): Promise<void> =>
      document.fullscreenElement ? document.exitFullscreen() : root.requestFullscreen();
    const fullScreen =
      document.fullscreenEnabled && element('button', { type: 'button', onclick }, 'Full screen');
    root.classList.add('players-screen');
    root.append(
      viewport,
      element('div', { className: 'tools' }, zoomButtons(camera), fullScreen),
      this.#status,
    );
  }

  receive(message: ToPlayers): void {
    switch (message.kind) {
      case 'blank':
        this.#pictures.showDrawing(undefined);
        this.#sheet.camera.fit();
        this.#pendingView = undefined;
        this.#status.textContent = BLANK_TEXTS[message.reason];
        this.#setCover(undefined);
        break;
      case 'drawing':
        this.#pictures.showDrawing(message.drawing, message.closeUp);
        this.#status.textContent = '';
        this.#setCover(undefined);
        this.#look(this.#pendingView);
        this.#askForCloseUp();
        break;
      case 'closeUp':
        this.#pictures.showCloseUp(message.closeUp);
        break;
      case 'patch':
        this.#pictures.addPatch(message.patch);
        this.#setCover(undefined);
        break;
      case 'cover':
        this.#setCover(message.cells);
        break;
      case 'look':
        this.#look(message.view);
    }
  }

  #setCover(cells: CellValues | undefined): void {
    if (!cells && !this.#cover) return;
    const { geometry } = this.#sheet.camera;
    this.#cover = cells;
    this.#overlay.draw({ cover: cells });
    if (cells) this.#sheet.hideNamesIn(({ column, row }) => cells[column * geometry.rows + row] === 1);
  }

  #look(view: View | undefined): void {
    this.#pendingView = this.#pictures.isShown ? undefined : view;
    if (view && this.#pictures.isShown) this.#sheet.camera.look(view);
  }

  #askForCloseUp(): void {
    const closeUp = this.#pictures.wantedCloseUp();
    if (!this.#pictures.hasCloseUp(closeUp)) this.#ask({ closeUp });
  }
}
