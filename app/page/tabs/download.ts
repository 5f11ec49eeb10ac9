/** The Download tab. */
import type { TabletopSettings } from 'wxx-streams';
import { type Made, type Product, stemOf } from '../../messages.ts';
import { byId, element, icon, saveFile } from '../dom.ts';
import { JobSlot, tell } from '../notices.ts';
import { onUpdate, openSource, state } from '../state.ts';

interface Offer {
  product: Product;
  title: string;
  about: string;
  /** What follows the map's name in the file's. */
  ending: string;
}

const FOR_PLAYERS: Offer[] = [
  { product: 'map', title: 'Player copy', about: 'A map to open in Worldographer', ending: '-player.wxx' },
  {
    product: 'picture',
    title: 'Picture',
    about: 'What they have explored, to post or send',
    ending: '-player.png',
  },
  {
    product: 'scene',
    title: 'Tabletop scene',
    about: 'For Foundry, Roll20 or Owlbear Rodeo',
    ending: '-scene.png',
  },
  { product: 'atlas', title: 'Atlas', about: 'A web page to explore and search', ending: '-player.html' },
];

const FOR_YOU: Offer[] = [
  { product: 'key', title: 'Hex key', about: 'Every place and note, hex by hex', ending: '-gm-key.md' },
  { product: 'picture', title: 'Full picture', about: 'The whole map, without fog', ending: '-gm.png' },
  { product: 'atlas', title: 'Full atlas', about: 'With all your notes and lore', ending: '-gm.html' },
  {
    product: 'places',
    title: 'Spreadsheet of places',
    about: 'A row for each place',
    ending: '-gm-places.csv',
  },
  {
    product: 'hexes',
    title: 'Spreadsheet of terrain',
    about: 'A row for each hex',
    ending: '-gm-terrain.csv',
  },
];

/** One for each file name, so that a double click makes one download. */
const slots = new Map<string, JobSlot>();

/** Makes a file from the open map and hands it to the browser. It gives nothing if that did not happen. */
export async function download(
  product: Product,
  name: string,
  forPlayers: boolean,
): Promise<Made | undefined> {
  const slot = slots.get(name) ?? new JobSlot();
  slots.set(name, slot);
  const wording = { doing: `Making ${name}`, failed: `${name} cannot be made` };
  const outcome = await slot.run('make', { source: openSource(), product, forPlayers }, wording);
  if (!outcome) return undefined;
  saveFile(name, outcome.result.bytes);
  if (outcome.warnings.length > 0) tell('warning', `Downloaded ${name}, but take note:`, outcome.warnings);
  else tell('done', `Downloaded ${name}`);
  return outcome.result;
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

function rowFor({ product, title, about, ending }: Offer, forPlayers: boolean): HTMLElement {
  async function onclick(): Promise<void> {
    const { file } = openSource();
    const made = await download(product, stemOf(file) + ending, forPlayers);
    if (made?.tabletop && state.file === file) showGridSettings(made.tabletop);
  }
  const button = element(
    'button',
    { type: 'button', className: 'offer', onclick },
    icon('download'),
    element('b', {}, title),
    element(
      'span',
      { className: `badge ${forPlayers ? 'safe' : 'secret'}` },
      forPlayers ? 'No secrets' : 'Holds secrets',
    ),
    element('small', {}, about),
  );
  return element('li', {}, button, product === 'scene' && byId('grid-settings'));
}

export function setUpDownloadTab(): void {
  byId('for-players').append(...FOR_PLAYERS.map((offer) => rowFor(offer, true)));
  byId('for-you').append(...FOR_YOU.map((offer) => rowFor(offer, false)));
  byId('print').onclick = () => print();
  onUpdate((before) => {
    if (state.file !== before.file) byId('grid-settings').hidden = true;
  });
}
