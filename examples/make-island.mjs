// Builds island.wxx, the example map, with the whole-map API.
// Usage: node examples/make-island.mjs OUTPUT.wxx
import { writeFile } from 'node:fs/promises';
import { createMap, writeMap } from 'wxx-streams';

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
const { geometry } = map;
for (const [row, line] of LAND.entries()) {
  for (const [column, letter] of [...line].entries()) {
    const [terrain, elevation] = TERRAIN[letter] ?? [];
    const coastal = geometry.neighbors(column, row).some((cell) => LAND[cell.row][cell.column] !== '.');
    if (terrain) map.setTile(column, row, { terrain, elevation, animal: (7 * column + 13 * row) % 60 });
    else map.setTile(column, row, coastal ? { terrain: 'Water Sea', elevation: -3 } : { elevation: -50 });
  }
}

const rgb = (r, g, b) => ({ r: r / 255, g: g / 255, b: b / 255, a: 1 });
const INK = rgb(45, 36, 26);

function at(column, row, dx = 0, dy = 0) {
  const { x, y } = geometry.cellToPoint(column, row);
  return { x: x + dx, y: y + dy };
}

function place(type, text, location, more = {}) {
  const uuid = `00000000-0000-4000-8000-${String(map.features.length + 1).padStart(12, '0')}`;
  const label = {
    text,
    mapLayer: 'Features',
    color: INK,
    isBold: true,
    location: { ...location, scale: 29 },
  };
  map.features.push({ kind: 'feature', type: `Classic/${type}`, uuid, location, label, ...more });
  return { parent: uuid, location };
}

const capital = place('Settlement City', 'Highmarket', at(9, 9), { scale: 62, ringColor: rgb(158, 42, 43) });
place('Settlement Port', 'Gullhaven', at(3, 6), { labelPosition: 270 });
place('Settlement Village', 'Oxlea', at(11, 7), { labelPosition: 90 });
place('Settlement Village', 'Reedby', at(14, 10), { labelPosition: 90 });
place('Military Castle', 'Frostgate', at(9, 4), { labelPosition: 0 });
place('Building Temple', 'St. Ysolde’s', at(22, 4));
place('Building Ruins', 'Old Qarth', at(19, 8), { labelPosition: 90 });
place('Natural Mine', 'Deepdelve', at(16, 5), { labelPosition: 90 });
const lair = place('Natural Cave', 'Wyrm’s Rest', at(2, 12), { isGMOnly: true, labelPosition: 200 });

function name(text, location, scale, color, more = {}) {
  map.labels.push({ kind: 'label', text, location: { ...location, scale }, color, isItalic: true, ...more });
}

const ON_WATER = { outlineColor: rgb(52, 96, 130), outlineSize: 2 };
name('The Isle of Merrow', at(4, 1, -60, -130), 66, rgb(255, 250, 235), {
  ...ON_WATER,
  isBold: true,
  isItalic: false,
});
name('The Glass Sea', at(22, 12, 0, 100), 56, rgb(240, 248, 252), { ...ON_WATER, rotate: -14 });
name('Herring Bay', at(9, 12, 60, -40), 36, rgb(240, 248, 252), ON_WATER);
name('The Grey Teeth', at(13, 3, 130, 60), 42, rgb(70, 52, 40), { rotate: 32 });
name('Elderwood', at(6, 6, 40, -120), 42, rgb(24, 66, 34));
name('The Sallow Fen', at(14, 12, 0, 60), 36, rgb(36, 66, 52));

/** A smooth line through the points. */
function line(tags, strokeColor, strokeWidth, through, more = {}) {
  const pull = (index, sign) => {
    const [before, after] = [through[index - 1] ?? through[index], through[index + 1] ?? through[index]];
    return ['x', 'y'].map((axis) =>
      Math.round(through[index][axis] + (sign * (after[axis] - before[axis])) / 6),
    );
  };
  const points = through.map((point, index) => {
    if (index === 0) return { type: 'm', ...point };
    const [[cx1, cy1], [cx2, cy2]] = [pull(index - 1, 1), pull(index, -1)];
    return { type: 'c', ...point, cx1, cy1, cx2, cy2 };
  });
  map.shapes.push({
    kind: 'shape',
    tags,
    isCurve: true,
    creationType: 'CURVE',
    strokeColor,
    strokeWidth,
    points,
    ...more,
  });
}

const [RIVER, ROAD] = [rgb(96, 152, 190), rgb(122, 84, 48)];
line('river', RIVER, 0.1, [
  at(12, 5),
  at(11, 6, -60),
  at(10, 7, 20),
  at(10, 8, 70, 40),
  at(10, 9),
  at(10, 10, 0, -150),
]);
line('river', RIVER, 0.08, [
  at(15, 7),
  at(14, 8, 40),
  at(14, 9, -70),
  at(13, 10, -30),
  at(13, 11, 20),
  at(12, 12, -20, 150),
]);
line('road', ROAD, 0.05, [
  at(3, 6),
  at(5, 7, 0, 50),
  at(7, 8, 0, 60),
  at(9, 9),
  at(11, 9, 0, -60),
  at(14, 10),
]);
line('road', ROAD, 0.05, [at(9, 9), at(9, 8, 40, -30), at(11, 7), at(10, 6, -40), at(9, 4)]);
line('trail', ROAD, 0.06, [at(14, 10), at(16, 9), at(17, 8, 60, 60), at(19, 8)], { strokeType: 'DOTTED' });
line(
  'shipping',
  rgb(244, 248, 250),
  0.06,
  [at(3, 6), at(2, 8, 60), at(5, 10), at(7, 11, 0, 40), at(10, 11, -40, 60), at(10, 10, 60, -20)],
  { strokeType: 'DOTTED' },
);

map.notes.push(
  {
    kind: 'note',
    ...capital,
    title: 'The Gilded Herring',
    body: {
      text: '<p>The best inn in <b>Highmarket</b>. Rooms are 2 sp, and the cook hears everything.</p>',
    },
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
  },
  { kind: 'note', ...lair, title: 'The hoard', body: { text: '<p>The wyrm sleeps on the lost crown.</p>' } },
);
map.lore.push({
  kind: 'lore',
  title: 'Merrow',
  text: '<h1>Merrow</h1><p>A kingdom of herring and heather.</p>',
});

await writeFile(process.argv[2] ?? 'island.wxx', await writeMap(map));
