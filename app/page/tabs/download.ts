/** The Download tab. */
import type { TabletopSettings } from 'wxx-streams';
import { element } from '../../atlas-ui.ts';
import type { Made, Product } from '../../messages.ts';
import { byId, icon, saveFile } from '../dom.ts';
import { handoutName, secretName, titleOf } from '../file-names.ts';
import { TaskSlot } from '../jobs/running.ts';
import { tell } from '../notices.ts';
import type { OpenMap } from '../open-map.ts';
import { onUpdate, state, update } from '../state.ts';

interface Offer {
  product: Product;
  title: string;
  about: string;
  /** The word for it in the name of the file. */
  word: string;
}

const EXTENSIONS: Record<Product, string> = {
  map: 'wxx',
  picture: 'png',
  scene: 'png',
  atlas: 'html',
  key: 'md',
  hexes: 'csv',
  places: 'csv',
};

const FOR_PLAYERS: Offer[] = [
  { product: 'map', title: 'Player copy', about: 'A map to open in Worldographer', word: 'player' },
  { product: 'picture', title: 'Picture', about: 'What they have explored, to post or send', word: 'player' },
  { product: 'scene', title: 'Tabletop scene', about: 'For Foundry, Roll20 or Owlbear Rodeo', word: 'scene' },
  { product: 'atlas', title: 'Atlas', about: 'A web page to explore and search', word: 'player' },
];

const FOR_YOU: Offer[] = [
  { product: 'key', title: 'Hex key', about: 'Every place and note, hex by hex', word: 'key' },
  { product: 'picture', title: 'Full picture', about: 'The whole map, without fog', word: '' },
  { product: 'atlas', title: 'Full atlas', about: 'With all your notes and lore', word: '' },
  { product: 'places', title: 'Spreadsheet of places', about: 'A row for each place', word: 'places' },
  { product: 'hexes', title: 'Spreadsheet of terrain', about: 'A row for each hex', word: 'terrain' },
];

/** One for each kind of download, so that a double click makes one file. */
const slots = new Map<string, TaskSlot>();

/** Makes a file from a map and hands it to the browser. It gives nothing if that did not happen. */
async function download(
  { file, edits }: OpenMap,
  { product, word }: Pick<Offer, 'product' | 'word'>,
  forPlayers: boolean,
): Promise<Made | undefined> {
  const nameOf = (isDoubtful: boolean): string =>
    `${forPlayers ? handoutName(file, word, isDoubtful) : secretName(file, word)}.${EXTENSIONS[product]}`;
  const slot = slots.get(nameOf(false)) ?? new TaskSlot();
  slots.set(nameOf(false), slot);
  // The game master's own files hold every layer, whichever are switched off here.
  const source = { file, edits: forPlayers ? edits : { ...edits, layersOff: [] } };
  const outcome = await slot.run({
    doing: `Making ${nameOf(false)}`,
    onFailure: `${nameOf(false)} cannot be made`,
    work: (run) => run('make', { source, product, forPlayers, title: titleOf(file) }),
  });
  if (!outcome) return undefined;
  const { result, warnings } = outcome;
  const name = nameOf(result.isDoubtful);
  saveFile(name, result.bytes);
  if (!forPlayers && product === 'map' && edits.layersOff.length > 0) {
    const text = `The file does not keep layer switches. Next time, switch off ${edits.layersOff.join(', ')} again before players look.`;
    warnings.push({ text });
  }
  if (warnings.length > 0) tell('warning', `Downloaded ${name}, but take note:`, warnings);
  else tell('done', `Downloaded ${name}`);
  return result;
}

/** Downloads the whole open map with its edits, and says whether that happened. */
export async function downloadChangedMap(): Promise<boolean> {
  const { map } = state;
  if (!map) return false;
  const { edits } = map;
  if (!(await download(map, { product: 'map', word: '' }, false))) return false;
  map.markDownloaded(edits);
  update();
  return true;
}

function showGridSettings({ width, height, foundry, owlbearRodeo, roll20 }: TabletopSettings): void {
  const settings = {
    Foundry: `Grid type “${foundry.name}”, grid size ${foundry.size}, scene ${width} × ${height}, padding 0.`,
    Roll20: `Grid type “${roll20.type}”. Size the picture to ${roll20.width} × ${roll20.height} pixels, at the top left of the page.`,
    'Owlbear Rodeo': `Grid type “${owlbearRodeo.type}”, ${owlbearRodeo.size} pixels a cell.`,
  };
  const rows = Object.entries(settings).flatMap(([name, text]) => [
    element('dt', {}, name),
    element('dd', {}, text),
  ]);
  byId('grid-settings')
    .querySelector('dl')
    ?.replaceChildren(...rows);
  byId('grid-settings').hidden = false;
  byId('grid-settings').scrollIntoView({ block: 'nearest' });
}

/** A picture holds only what the preview shows. The other handouts get their badge from `left-out.ts`. */
function badgesFor({ product }: Offer, forPlayers: boolean): HTMLElement[] {
  const badge = (className: string, text: string): HTMLElement =>
    element('span', { className: `badge ${className}` }, text);
  if (!forPlayers) return [badge('secret', 'Holds secrets')];
  if (product === 'picture' || product === 'scene') return [badge('safe', 'No secrets')];
  return [badge('safe if-clean', 'No secrets'), badge('secret if-doubtful', 'May hold secrets')];
}

function rowFor(offer: Offer, forPlayers: boolean): HTMLElement {
  async function onclick(): Promise<void> {
    const { map } = state;
    const made = map && (await download(map, offer, forPlayers));
    if (made?.tabletop && state.map === map) showGridSettings(made.tabletop);
  }
  const button = element(
    'button',
    { type: 'button', className: 'offer', onclick },
    icon('download'),
    element('b', {}, offer.title),
    badgesFor(offer, forPlayers),
    element('small', {}, offer.about),
  );
  return element('li', {}, button, offer.product === 'scene' && byId('grid-settings'));
}

export function setUpDownloadTab(printForPlayers: () => void): void {
  byId('for-players').prepend(...FOR_PLAYERS.map((offer) => rowFor(offer, true)));
  byId('for-you').prepend(...FOR_YOU.map((offer) => rowFor(offer, false)));
  byId('print-for-players').onclick = printForPlayers;
  byId('print').onclick = () => print();
  onUpdate((before) => {
    if (state.map !== before.map) byId('grid-settings').hidden = true;
  });
}
