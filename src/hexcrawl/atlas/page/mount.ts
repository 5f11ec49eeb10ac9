import type { Point } from '../../../map/schema/values.ts';
import { type Cell, Geometry } from '../../../map/space/geometry.ts';
import type { AtlasData } from '../atlas-data.ts';
import { element } from './elements.ts';
import { PanZoom } from './pan-zoom.ts';
import { Panel } from './panel.ts';

const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const PAN_STEP = 80;

function layerSwitches(picture: SVGSVGElement): HTMLElement {
  const groups = [...picture.querySelectorAll<SVGGElement>('[data-layer]')].filter(
    (group) => group.childElementCount > 0,
  );
  const switches = groups.reverse().map((group) => {
    const box = element('input', { type: 'checkbox', checked: !group.hasAttribute('display') });
    box.onchange = () => group.setAttribute('display', box.checked ? 'inline' : 'none');
    return element('label', {}, box, group.dataset.layer || 'No layer');
  });
  return element('details', { className: 'layers' }, element('summary', {}, 'Layers'), switches);
}

/** Makes an atlas of the picture that `root` holds. It listens for the page's address until `signal` aborts. */
export function mountAtlas(root: HTMLElement, data: AtlasData, title: string, signal?: AbortSignal): void {
  const picture = root.querySelector('svg') as SVGSVGElement;
  const { x: left, y: top } = picture.viewBox.baseVal;
  const { origin, scale, region } = data;
  const geometry = new Geometry(data.orientation, 0, 0);
  const toDrawing = ({ x, y }: Point): Point => ({
    x: (x - origin.x) * scale.x,
    y: (y - origin.y) * scale.y,
  });
  const panel = new Panel(data);
  const outline = picture.appendChild(document.createElementNS(picture.namespaceURI, 'polygon'));
  outline.setAttribute('class', 'chosen');
  picture.setAttribute('aria-hidden', 'true');

  const help =
    'Map. The arrow keys go from hex to hex, and pan with Shift. Plus and minus zoom, and zero fits.';
  const viewport = element(
    'div',
    { className: 'viewport', tabIndex: 0, role: 'application', ariaLabel: help },
    picture,
  );
  const search = element('input', {
    type: 'search',
    placeholder: 'Search places, notes and lore',
    ariaLabel: 'Search',
  });
  const content = element('div', { className: 'content', tabIndex: -1, ariaLive: 'polite' });
  const view = new PanZoom(viewport, picture, ({ x, y }) =>
    choose(geometry.pointToCell((x + left) / scale.x + origin.x, (y + top) / scale.y + origin.y)),
  );
  const button = (text: string, ariaLabel: string, onclick: () => void): HTMLElement =>
    element('button', { type: 'button', ariaLabel, onclick }, text);
  const tools = element(
    'div',
    { className: 'tools' },
    button('+', 'Zoom in', () => view.step(1)),
    button('−', 'Zoom out', () => view.step(-1)),
    button('Fit', 'Fit', () => view.fit()),
    layerSwitches(picture),
  );
  root.classList.add('atlas');
  root.replaceChildren(
    element('div', { className: 'stage' }, viewport, tools),
    element('div', { className: 'panel' }, element('h1', {}, title), search, content),
  );

  let chosen: Cell | undefined;
  let current = '';
  function open(address: string, close: boolean): void {
    current = address;
    chosen = panel.cellAt(address);
    search.value = '';
    content.replaceChildren(...panel.page(address));
    content.scrollTop = 0;
    outline.setAttribute(
      'points',
      (chosen ? geometry.corners(chosen) : [])
        .map(toDrawing)
        .map(({ x, y }) => `${x},${y}`)
        .join(' '),
    );
    const center = chosen && toDrawing(geometry.cellToPoint(chosen));
    if (center) view.show({ x: center.x - left, y: center.y - top }, close);
  }

  /** Steps on the map change the address, but would flood the history. */
  function choose(cell: Cell): void {
    if (!panel.shows(cell)) return;
    open(panel.addressOf(cell), false);
    history.replaceState(null, '', `#${encodeURI(panel.addressOf(cell))}`);
  }

  function follow(): void {
    try {
      open(decodeURI(location.hash.slice(1)), true);
    } catch {
      open('', true);
    }
  }

  viewport.onkeydown = (event) => {
    const [across, down] = ARROWS[event.key] ?? [];
    const from = chosen ?? {
      column: region.column + (region.columns >> 1),
      row: region.row + (region.rows >> 1),
    };
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (across !== undefined && down !== undefined) {
      if (event.shiftKey) view.pan(-PAN_STEP * across, -PAN_STEP * down);
      else choose(chosen ? { column: from.column + across, row: from.row + down } : from);
    } else if ('+=-'.includes(event.key)) view.step(event.key === '-' ? -1 : 1);
    else if (event.key === '0') view.fit();
    else if (event.key === '/') search.focus();
    else return;
    event.preventDefault();
  };
  search.oninput = () =>
    content.replaceChildren(...(search.value.trim() ? panel.search(search.value) : panel.page(current)));
  search.onkeydown = (event) =>
    void (event.key === 'Enter' && search.value.trim() && content.querySelector('a')?.click());
  content.onclick = ({ target }) => {
    // The link goes with its page, so the focus must not stay on it. One to the present address fires no event.
    if (!(target instanceof HTMLAnchorElement) || target.target === '_blank') return;
    content.focus();
    if (target.hash === location.hash) follow();
  };
  addEventListener('hashchange', follow, { signal });
  view.fit();
  follow();
}
