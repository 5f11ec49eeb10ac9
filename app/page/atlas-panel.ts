import type { Cell } from 'wxx-streams';
import { element } from './dom.ts';
import { openDropsOn } from './dropping.ts';

type FrameWindow = Window & typeof globalThis;

/** Safari throws if the address changes over 100 times in 10 seconds, as it would under a key that is held. */
const LEAST_STEP_MS = 110;

/**
 * The atlas's own search and pages, in a frame. It is steered as any atlas is, by the address after the `#`, such
 * as `11,7` or `011.007`.
 */
export class AtlasPanel {
  readonly #holder: HTMLElement;
  readonly #onFollow: (address: string) => void;
  #window: FrameWindow | undefined;
  #lastStepAt = -Infinity;
  #waiting: ReturnType<typeof setTimeout> | undefined;

  /** `onFollow` hears the address of each link that the reader follows. */
  constructor(holder: HTMLElement, onFollow: (address: string) => void) {
    this.#holder = holder;
    this.#onFollow = onFollow;
  }

  load(atlas: string): void {
    const frame = element('iframe', { title: 'Places, notes and lore' });
    this.#holder.replaceChildren(frame);
    const inner = frame.contentWindow as FrameWindow;
    this.#window = inner;
    // A written document has the page's own address, which its links need. One from `srcdoc` does not.
    inner.document.open();
    inner.document.write(atlas);
    inner.document.close();
    const style = new inner.CSSStyleSheet();
    style.replaceSync(ATLAS_PANEL_STYLE);
    inner.document.adoptedStyleSheets = [style];
    inner.document.addEventListener('click', (event) => this.#follow(event));
    openDropsOn(inner.document);
  }

  clear(): void {
    this.#holder.replaceChildren();
    this.#window = undefined;
  }

  showCell({ column, row }: Cell): void {
    this.#go(`#${column},${row}`);
  }

  #follow(event: MouseEvent): void {
    const hash = (event.target as Element).closest('a')?.getAttribute('href');
    if (!hash?.startsWith('#')) return;
    event.preventDefault();
    this.#go(hash);
    this.#onFollow(decodeURI(hash.slice(1)));
  }

  /** Going to the address would fill the history, and WebKit holds that to be a load, which our policy forbids. */
  #go(hash: string): void {
    clearTimeout(this.#waiting);
    const wait = this.#lastStepAt + LEAST_STEP_MS - performance.now();
    if (wait > 0) {
      this.#waiting = setTimeout(() => this.#go(hash), wait);
      return;
    }
    this.#lastStepAt = performance.now();
    this.#window?.history.replaceState(null, '', hash);
    this.#window?.dispatchEvent(new Event('hashchange'));
  }
}
