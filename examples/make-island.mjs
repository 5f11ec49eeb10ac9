// Builds island.wxx, the example map, with the whole-map API.
// Usage: node examples/make-island.mjs OUTPUT.wxx
import { createMap } from 'wxx-streams';
import { saveMap } from 'wxx-streams/node';

const TERRAIN = {
  g: ['Flat Grassland', 100],
  f: ['Flat Farmland', 80],
  t: ['Flat Forest Deciduous', 200],
  T: ['Flat Forest Deciduous Heavy', 250],
  p: ['Flat Forest Evergreen', 600],
  h: ['Hills', 900],
  H: ['Hills Forest Deciduous', 800],
  M: ['Mountains', 2500],
  S: ['Mountain Snowcapped', 4000],
  V: ['Mountain Volcano', 1800],
  s: ['Flat Swamp', 10],
  d: ['Flat Desert Sandy', 300],
  b: ['Other Badlands', 500],
};

const LAND = [
  '..........................',
  '..........ppp.............',
  '.......pppppMMpp..........',
  '.....tppppMSSMMppp...gg...',
  '....ttTtphMMSSMMhpp..ghg..',
  '...gtTTTtHhhMMMMhhg...g...',
  '...gtTTTttghhhMMMhbb......',
  '....gtTttggfghhMMbbdd.....',
  '.....ggtgffffghhbbdddd....',
  '......ggfffffggHhbddd.....',
  '.......gff..fggtHhdd......',
  '...V........sssttHg.......',
  '..bbh.......ssssttg.......',
  '...g.........sss.g........',
  '..........................',
];

const map = createMap({ columns: LAND[0].length, rows: LAND.length, terrain: 'Water Ocean' });
for (const [row, line] of LAND.entries()) {
  for (const [column, letter] of [...line].entries()) {
    const [terrain, elevation] = TERRAIN[letter] ?? [];
    const coastal = map.geometry.neighbors(column, row).some((cell) => LAND[cell.row][cell.column] !== '.');
    if (terrain) map.setTile(column, row, { terrain, elevation, animal: (7 * column + 13 * row) % 60 });
    else map.setTile(column, row, coastal ? { terrain: 'Water Sea', elevation: -3 } : { elevation: -50 });
  }
}

const rgb = (r, g, b) => ({ r: r / 255, g: g / 255, b: b / 255, a: 1 });
const place = (name, type, at, more) =>
  map.addFeature({ name, type, at, label: { isBold: true, location: { scale: 29 } }, ...more });
const capital = place('Highmarket', 'Settlement City', '9,9', { scale: 62, ringColor: rgb(158, 42, 43) });
place('Gullhaven', 'Settlement Port', '3,6', { labelPosition: 270 });
place('Oxlea', 'Settlement Village', '11,7', { labelPosition: 90 });
place('Reedby', 'Settlement Village', '14,10', { labelPosition: 90 });
place('Frostgate', 'Military Castle', '9,4', { labelPosition: 0 });
place('St. Ysolde’s', 'Building Temple', '22,4');
place('Old Qarth', 'Settlement Ruins', '19,8');
place('Deepdelve', 'Resource Mines', '16,5', { labelPosition: 90 });
const lair = place('Wyrm’s Rest', 'Symbol Cave', '2,12', { isGMOnly: true });

const onWater = { color: rgb(245, 250, 250), outlineColor: rgb(52, 96, 130), outlineSize: 2 };
const name = (text, at, scale, more) => map.addLabel({ text, at, scale, isItalic: true, ...more });
name('The Isle of Merrow', '4,1', 66, { ...onWater, isBold: true, isItalic: false });
name('The Glass Sea', '22,12', 56, { ...onWater, rotate: -14 });
name('Herring Bay', '9,12', 36, onWater);
name('The Grey Teeth', '14,4', 42, { color: rgb(70, 52, 40), rotate: 32 });
name('Elderwood', '6,6', 42, { color: rgb(24, 66, 34) });
name('The Sallow Fen', '14,12', 36, { color: rgb(36, 66, 52) });

const river = { tags: 'river', strokeColor: rgb(96, 152, 190), strokeWidth: 0.09 };
const road = { tags: 'road', strokeColor: rgb(122, 84, 48), strokeWidth: 0.05 };
const line = (style, ...through) => map.addShape({ ...style, isCurve: true, through });
line(river, '12,5', '11,6', '10,7', '10,9', '10,10');
line(river, '15,7', '14,8', '13,10', '13,11', '13,13');
line(road, 'Gullhaven', '7,8', 'Highmarket', '11,9', 'Reedby');
line(road, 'Highmarket', '9,8', 'Oxlea', '10,6', 'Frostgate');
line({ ...road, tags: 'trail', strokeType: 'DOTTED' }, 'Reedby', '16,9', 'Old Qarth');
line(
  { tags: 'shipping', strokeColor: onWater.color, strokeWidth: 0.06, strokeType: 'DOTTED' },
  'Gullhaven',
  '2,8',
  '5,10',
  '8,12',
  '10,11',
);

map.addNote({
  parent: capital,
  title: 'The Gilded Herring',
  body: { text: '<p>The best inn in <b>Highmarket</b>. Rooms are 2 sp, and the cook hears everything.</p>' },
  tables: [
    {
      key: 'Fare',
      headingA: 'Item',
      headingB: 'Price',
      rows: [
        ['Fish pie', '4 cp'],
        ['Cider', '3 cp'],
      ],
    },
  ],
});
map.addNote({ parent: lair, title: 'The hoard', text: 'The wyrm sleeps on the lost crown.' });
map.lore.push({ kind: 'lore', title: 'Merrow', text: '<p>A kingdom of herring and heather.</p>' });

await saveMap(process.argv[2] ?? 'island.wxx', map);
