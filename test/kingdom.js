// A kingdom like those that game masters really make, spelled as the application saves one: 50 x 50 hexes, mostly
// farmland, with a dozen small names, roads, a river, and a few shapes that are stray clicks.
import { randomOf } from './generate.js';

const SIDE = 50;
const TERRAINS = [
  'Flat Farmland',
  'Flat Farmland Cultivated',
  'Flat Farmland Varied',
  'Flat Grazing Land',
  'Flat Forest Deciduous',
  'Flat Forest Mixed Heavy',
  'Hills',
  'Hills Forest Evergreen',
  'Mountains',
  'Flat Marsh',
  'Water Sea',
];
const LAYERS = 'Labels,Grid,Features,Above Terrain,Terrain Land,Above Water,Terrain Water,Below All'.split(
  ',',
);

/** Each as its name, type, column, row and size. Saltmere and Nether Saltmere are neighbours, to crowd their names. */
export const PLACES = [
  ['Aldercross', 'Settlement Capital', 24, 24, 150],
  ['Wrenfield', 'Settlement Town', 15, 19],
  ['Saltmere', 'Settlement Port', 39, 36],
  ['Nether Saltmere', 'Settlement Village', 38, 37],
  ['Highgarth', 'Military Castle', 12, 8],
  ['Cobb’s Ford', 'Settlement Village', 29, 28],
  ['Thornley', 'Settlement Village', 20, 31],
  ['Marl', 'Settlement Village', 31, 17],
  ['St Odo’s Abbey', 'Building Cathedral', 9, 36],
  ['Greywater Mine', 'Resource Mines', 22, 6],
  ['Eastmarch Tower', 'Military Tower', 44, 13],
  ['Pollard Farm', 'Building Cottage', 22, 42],
];
const ROADS = [
  '12,8 13,13 15,19 19,21 24,24 27,26 29,28 33,31 36,34 39,36',
  '24,24 28,20 31,17 37,15 44,13',
  '24,24 22,28 20,31 14,33 9,36',
  '20,31 21,36 22,42',
];
const RIVERS = ['18,5 19,10 22,14 23,18 26,22 28,25 29,29 31,34 35,39 39,42', '38,8 35,13 34,20 31,23 28,25'];

const centerOf = (column, row) => ({ x: 150 + 225 * column, y: 150 + 300 * row + 150 * (column % 2) });

function terrainAt(column, row, { between, chance }) {
  const rough = between(-10, 10) / 10;
  const near = (x, y, radius) => Math.hypot(0.87 * (column - x), row - y) + rough < radius;
  if (near(52, 50, 16)) return 'Water Sea';
  if (near(34, 42, 3.5)) return 'Flat Marsh';
  if (near(6, -1, 7) || near(17, -2, 6.5)) return 'Mountains';
  if (near(7, 1, 9.5) || near(21, 1, 7)) return chance(0.3) ? 'Hills Forest Evergreen' : 'Hills';
  if (near(42, 5, 4) || near(4, 27, 3)) return 'Flat Forest Mixed Heavy';
  if (near(41, 6, 7) || near(5, 27, 6) || near(17, 26, 2.2) || near(12, 45, 3))
    return 'Flat Forest Deciduous';
  if (near(40, 24, 2.5)) return 'Hills';
  if (near(41, 23, 6)) return 'Flat Grazing Land';
  if (PLACES.some(([, , x, y]) => near(x, y, 2.5))) return 'Flat Farmland Cultivated';
  return chance(0.12) ? 'Flat Farmland Varied' : 'Flat Farmland';
}

/** The party has seen the land around the capital, and along the road to the coast. */
export function isExplored(column, row) {
  const near = (x, y, radius) => Math.hypot(0.87 * (column - x), row - y) < radius;
  return near(22, 23, 8) || near(30, 29, 3) || near(34, 32, 2.5) || near(39, 36, 2.8) || near(12, 8, 0.5);
}

const LEVELS = (value) =>
  ['World', 'Continent', 'Kingdom', 'Province'].map((level) => `is${level}="${value}"`).join(' ');

function featureXml([name, type, column, row, scale = -1], index) {
  const { x, y } = centerOf(column, row);
  const location = `<location viewLevel="KINGDOM" x="${x}.0" y="${y}.0"`;
  const uuid = `00000000-0000-4000-8000-${String(index).padStart(12, '0')}`;
  return `<feature type="Classic/${type}" rotate="0.0" uuid="${uuid}" mapLayer="Features" isFlipHorizontal="false" isFlipVertical="false" scale="${scale}.0" scaleHt="-1.0" tags="" color="null" ringcolor="null" isGMOnly="false" isPlaceFreely="false" labelPosition="180.0" labelDistance="50" ${LEVELS(true)} isFillHexBottom="false" isHideTerrainIcon="false">${location} /><label  mapLayer="Features" style="City" fontFace="Arial" color="0.0,0.0,0.0,1.0" outlineColor="1.0,1.0,1.0,1.0" outlineSize="2.0" rotate="0.0" isBold="false" isItalic="false" ${LEVELS(false)} isGMOnly="false" tags="">${location} scale="25.0" />${name}</label>\n</feature>`;
}

function shapeXml(tags, paint, cells) {
  const points = cells.split(' ').map((cell) => {
    const { x, y } = centerOf(...cell.split(',').map(Number));
    return ` <p x="${x}" y="${y}"/>\n`;
  });
  return `<shape  type="Path" isCurve="false" isGMOnly="false" isSnapVertices="true" tags="${tags}" creationType="BASIC" ${LEVELS(true)} mapLayer="Above Terrain" fillTexture="" strokeType="SIMPLE" highestViewLevel="KINGDOM" currentShapeViewLevel="KINGDOM" lineCap="ROUND" lineJoin="ROUND" opacity="1.0" fillRule="NON_ZERO" ${paint} dsColor="null" insColor="null">\n${points.join('')}</shape>`;
}

/** The kingdom's XML. `isRevealed` says which tiles are not GM-only. */
export function kingdomXml(isRevealed = () => true) {
  const random = randomOf(1);
  const lines = Array.from({ length: SIDE }, (_, index) => index);
  const tile = (column, row) =>
    `${TERRAINS.indexOf(terrainAt(column, row, random))}\t1\t0\t${Number(!isRevealed(column, row))}\t0\tZ\n`;
  const ROAD = 'strokeTexture="" strokeColor="0.7,0.5,0.0,1.0" strokeWidth="0.1"';
  return `<?xml version='1.1' encoding='utf-16'?>
<map type="WORLD" release="2025" version="2.06" schema="1.06" lastViewLevel="KINGDOM" continentFactor="0" kingdomFactor="0" provinceFactor="0" hexWidth="46.18" hexHeight="40.0" hexOrientation="COLUMNS" mapProjection="FLAT" showNotes="false" showGMOnly="true" showFeatureLabels="true" showGrid="true" showGridNumbers="true" showShadows="true"  triangleSize="12">
<gridandnumbering numberFont="Arial" numberColor="0x000000ff" numberSize="20" numberStyle="PLAIN" numberFirstCol="0" numberFirstRow="0" numberOrder="COL_ROW" numberPosition="BOTTOM" numberPrePad="DOUBLE_ZERO" numberSeparator="." />
<terrainmap>${TERRAINS.map((name, index) => `Classic/${name}\t${index}`).join('\t')}</terrainmap>
${LAYERS.map((name) => `<maplayer name="${name}" isVisible="true" opacity="1.0"/>`).join('\n')}
<tiles viewLevel="KINGDOM" tilesWide="${SIDE}" tilesHigh="${SIDE}">
${lines.map((column) => `<tilerow>\n${lines.map((row) => tile(column, row)).join('')}</tilerow>`).join('\n')}
</tiles>
<features>
${PLACES.map(featureXml).join('\n')}
</features>
<labels>
</labels>
<shapes>
${RIVERS.map((cells, index) =>
  shapeXml('river', `strokeTexture="Water" strokeWidth="${index ? 0.12 : 0.2}"`, cells),
)
  .reverse()
  .join('\n')}
${[...ROADS, '24,24', '15,19', '30,30'].map((cells) => shapeXml('road', ROAD, cells)).join('\n')}
</shapes>
<notes>
</notes>
<informations>
</informations>
<configuration>
  <terrain-config>
  </terrain-config>
  </configuration>
</map>
`;
}
