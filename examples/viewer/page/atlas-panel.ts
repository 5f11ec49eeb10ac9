import type { Cell } from 'wxx-streams';
import { element } from './dom.ts';
import { openDropsOn } from './dropping.ts';

type FrameWindow = Window & typeof globalThis;

/**
 * The atlas's own search and pages, in a frame. It is steered as any atlas is, by the address after the `#`, such
 * as `11,7` or `011.007`.
 */
export class AtlasPanel {
  readonly #holder: HTMLElement;
  readonly #onFollow: (address: string) => void;
  #window: FrameWindow | undefined;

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

  /** Replaces the address, so that the browser's history is not flooded. */
  #go(hash: string): void {
    this.#window?.location.replace(new URL(hash, this.#window.location.href));
  }
}
