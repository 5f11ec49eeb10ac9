/** The script of an atlas. It builds the map and the panel from the parts in `../ui`, and keeps the address in step. */
import type { Cell } from '../../../map/space/geometry.ts';
import type { AtlasData } from '../atlas-data.ts';
import { svgElement } from '../ui/elements.ts';
import { element, Panel, Sheet, svgPicture, watchKeys, watchPointers, zoomButtons } from '../ui/index.ts';

const HELP =
  'Map. The arrow keys go from hex to hex, and pan with Shift. Plus and minus zoom, and zero fits.';

const data: AtlasData = JSON.parse(document.getElementById('atlas-data')?.textContent ?? '');
const root = document.getElementById('atlas') as HTMLElement;
const svg = root.querySelector('svg') as SVGSVGElement;
const outline = svg.appendChild(svgElement('polygon', { class: 'chosen' }));
const viewport = element('div', { className: 'viewport', tabIndex: 0, role: 'application', ariaLabel: HELP });
const sheet = new Sheet(viewport);
const { camera } = sheet;
const panel = new Panel(data, {
  onFollow(address, cell) {
    history.pushState(null, '', `#${encodeURI(address)}`);
    goTo(cell);
  },
});
let chosen: Cell | undefined;

/** A switch for each layer that has anything on it, from the top layer down. */
function layerSwitches(): HTMLElement {
  const groups = [...svg.querySelectorAll<SVGGElement>('[data-layer]')].filter(
    (group) => group.firstElementChild,
  );
  const choices = new Map(groups.map((group) => [group.dataset.layer ?? '', !group.hasAttribute('display')]));
  const switches = [...choices].reverse().map(([name, checked]) => {
    const box = element('input', { type: 'checkbox', checked });
    box.onchange = () => sheet.switchLayers(choices.set(name, box.checked));
    return element('label', {}, box, name || 'No layer');
  });
  return element('details', { className: 'layers' }, element('summary', {}, 'Layers'), switches);
}

function markChosen(cell: Cell | undefined): void {
  chosen = cell;
  const corners = cell ? camera.geometry.corners(cell).map((corner) => camera.frame.toPicture(corner)) : [];
  outline.setAttribute('points', corners.map(({ x, y }) => `${x},${y}`).join(' '));
}

function goTo(cell: Cell | undefined): void {
  markChosen(cell);
  if (cell) camera.goTo(cell);
}

/** Opens a hex that was chosen on the map. It replaces the address, because each step would flood the history. */
function openHex(cell: Cell): void {
  if (!camera.frame.shows(cell.column, cell.row)) return;
  const address = panel.pages.addressOf(cell);
  markChosen(cell);
  panel.open(address);
  history.replaceState(null, '', `#${encodeURI(address)}`);
}

function addressInLocation(): string {
  try {
    return decodeURI(location.hash.slice(1));
  } catch {
    return '';
  }
}

function followLocation(): void {
  const address = addressInLocation();
  panel.open(address);
  goTo(panel.pages.cellAt(address));
}

const tools = element('div', { className: 'tools' }, zoomButtons(camera), layerSwitches());
root.className = 'atlas';
root.replaceChildren(
  element('div', { className: 'stage' }, viewport, tools),
  element('div', { className: 'side' }, element('h1', {}, document.title), panel.element),
);
camera.aimAt(data.size, data.region);
sheet.show([svgPicture(svg, camera.frame)]);

watchPointers(viewport, camera, { onClick: openHex });
watchKeys(viewport, camera, { current: () => chosen, moveTo: openHex });
viewport.addEventListener('keydown', (event) => {
  if (event.key !== '/') return;
  event.preventDefault();
  panel.searchBox.select();
  panel.searchBox.focus();
});
addEventListener('hashchange', followLocation);
followLocation();
