// Whole maps for the tests of laws, with the truth about each thing on them. The XML is spelled as the application
// saves it, and neither it nor the truth comes from the code under test.

import { IS_FUZZ } from './modes.js';

export const ORIENTATIONS = ['COLUMNS', 'ROWS', 'SQUARE'];
export const FAMILIES = ['2025', 'classic', 'early'];

const TERRAINS = ['Water Sea', 'Flat Farmland', 'Flat Swamp', 'Hills', 'Mountains', 'Flat Forest Deciduous'];
const TYPES = ['Settlement Village', 'Settlement City', 'Building Tower', 'Symbol Cave'];
const WORDS = ['Ash', "Reeve's", 'Válmark', 'Salt & Iron', 'Tor 山', 'Weir'];
const HIDDEN_LAYERS = ['Drafts', 'Faded'];
const SHOWN = 'isWorld="true" isContinent="true" isKingdom="true" isProvince="true"';

/** Seeded numbers, by the splitmix32 steps. */
export function randomOf(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b9);
  const next = () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
  };
  const between = (least, most) => least + Math.floor(next() * (most - least + 1));
  return {
    next,
    between,
    chance: (share) => next() < share,
    pick: (list) => list[between(0, list.length - 1)],
  };
}

/** `1, 2, … count`, in every run. Any nine in a row have each orientation with each family. */
export const firstSeeds = (count) => Array.from({ length: count }, (_, index) => index + 1);

/** Between them, these have each orientation and each family. */
const QUICK_SEEDS = [1, 5, 6];

/** The seeds that a law is repeated over, for `test.each`: `count` of them in a fuzz run, and three in `npm test`. */
export const seeds = (count) => (IS_FUZZ ? firstSeeds(count) : QUICK_SEEDS.slice(0, count));

export function centreOf(orientation, { column, row }) {
  if (orientation === 'COLUMNS') return { x: 150 + 225 * column, y: 150 + 300 * row + 150 * (column & 1) };
  if (orientation === 'ROWS') return { x: 150 + 300 * column + 150 * (row & 1), y: 150 + 225 * row };
  return { x: 150 + 300 * column, y: 150 + 300 * row };
}

const decimal = (value) => (Number.isInteger(value) ? `${value}.0` : String(value));
const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll("'", '&apos;');
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/**
 * A map and its truth: `{ xml, orientation, family, levels, features, labels, shapes, notes, extraTerrain, lore }`.
 *
 * - A level has `name`, `columns`, `rows` and `tiles[column][row]`, each `{ terrain, elevation, gmOnly }`.
 * - A thing has `kind`, `level`, `cell`, `x`, `y`, `layer` and `secret`, which says that `player` removes it whole
 *   even if it keeps notes. A shape has `points` and `filled`, and its `secret` leaves fog aside.
 * - Its `name` is on one line, and holds a `token` such as `Q17x` that nothing else on the map holds. `spelled` is
 *   the name in the file, which may break its line. A feature has `secretName` if only its label is secret.
 * - A note has `parent`, which is a feature or absent. Its `cell` and `level` are its parent's, and `pin` is its own cell.
 *
 * Any choice can be fixed: `orientation`, `family`, `columns`, `rows`, `levels` (1 or 2), `fog` (the share of tiles),
 * `things` (about how many of each kind), `secrets` (false for no flags and no hidden layers) and `uuids` (true to
 * give every feature one).
 */
export function generateMap(seed, fixed = {}) {
  const random = randomOf(seed);
  const choices = {
    orientation: ORIENTATIONS[seed % 3],
    family: FAMILIES[Math.floor(seed / 3) % 3],
    columns: random.pick([1, 2, 5, 8, 9, 12, 13]),
    rows: random.pick([1, 3, 6, 7, 10, 11]),
    levels: random.chance(0.25) ? 2 : 1,
    fog: random.pick([0, 0.15, 0.3, 0.6]),
    things: random.between(3, 9),
    secrets: true,
    uuids: false,
    ...fixed,
  };
  const map = { seed, orientation: choices.orientation, family: choices.family };
  map.levels = times(choices.levels, (index) => makeLevel(random, choices, index));
  Object.assign(map, makeThings(random, choices, map.levels));
  return { ...map, xml: spellMap(map) };
}

function makeLevel(random, { columns: wide, rows: high, fog }, index) {
  const [columns, rows] = [wide * (index + 1), high * (index + 1)];
  const tile = () => ({
    terrain: random.pick(TERRAINS),
    elevation: random.between(-3, 40) * 100,
    gmOnly: random.chance(fog),
  });
  return {
    name: ['WORLD', 'CONTINENT'][index],
    columns,
    rows,
    tiles: times(columns, () => times(rows, tile)),
  };
}

function makeThings(random, { orientation, family, things: count, secrets, uuids }, levels) {
  let tokens = 0;
  const named = () => {
    const [word, token] = [random.pick(WORDS), `Q${++tokens}x`];
    return { token, name: `${word} ${token}`, spelled: word + random.pick([' ', ' ', ' \n', '  ']) + token };
  };
  // A third of all cells are chosen on the rim.
  const along = (size) => (random.chance(0.2) ? random.pick([0, size - 1]) : random.between(0, size - 1));
  const placed = (level = random.pick(levels), freely = random.chance(0.3)) => {
    const cell = { column: along(level.columns), row: along(level.rows) };
    const { x, y } = centreOf(orientation, cell);
    const nudge = () => (freely ? random.between(-240, 240) / 4 : 0);
    const fogged = level.tiles[cell.column][cell.row].gmOnly;
    return { level: level.name, cell, x: x + nudge(), y: y + nudge(), fogged };
  };
  const hidden = (usual) => {
    const flag = secrets ? random.pick(['true', 'yes', ...times(10, () => 'false')]) : 'false';
    const drafts = family === '2025' ? HIDDEN_LAYERS : HIDDEN_LAYERS.slice(0, 1);
    const layer = secrets && random.chance(0.12) ? random.pick(drafts) : usual;
    return { flag, layer, marked: flag !== 'false' || layer !== usual };
  };
  const thing = (kind, layer, place = placed()) => {
    const made = { kind, ...named(), ...place, ...hidden(layer) };
    return { ...made, secret: made.marked || made.fogged };
  };

  const features = times(count, (index) => {
    const label = hidden('Features');
    const uuid = `00000000-0000-4000-8000-${String(index + 1).padStart(12, '0')}`;
    return {
      ...thing('feature', 'Features'),
      type: random.pick(TYPES),
      uuid: uuids || random.chance(0.85) ? uuid : undefined,
      label,
      secretName: label.marked,
    };
  });
  const labels = times(count >> 1, () => thing('label', 'Labels'));
  const shapes = times(count >> 1, () => {
    const [level, filled] = [random.pick(levels), random.chance(0.5)];
    const points = times(random.between(filled ? 3 : 2, 5), () => placed(level, true));
    const shape = thing('shape', 'Above Terrain', points[0]);
    return { ...shape, spelled: shape.name, points, filled, secret: shape.marked };
  });
  const pins = new Set();
  const notes = times(count, () => {
    const parent = random.chance(0.7) ? random.pick(features.filter(({ uuid }) => uuid)) : undefined;
    const level = levels.find(({ name }) => name === parent?.level);
    const pin = { ...(parent && random.chance(0.5) ? parent : placed(level)) };
    while (pins.has(`${pin.x},${pin.y}`)) pin.x++;
    pins.add(`${pin.x},${pin.y}`);
    const { token, name } = named();
    const paragraphs = times(random.between(1, 3), (index) => `Part ${index + 1} of ${token}.`);
    const { cell } = parent ?? pin;
    const secret = pin.fogged || parent?.secret === true;
    const where = { level: pin.level, cell, pin: pin.cell, x: pin.x, y: pin.y };
    return { kind: 'note', token, name, spelled: name, paragraphs, parent, ...where, secret };
  });
  const extraTerrain = times(family === '2025' ? count >> 2 : 0, () =>
    thing('extraTerrain', 'Above Terrain', placed(levels[0], false)),
  ).map((tile) => ({ ...tile, spelled: tile.name }));
  const lore = times(random.between(0, 2), (index) => ({
    kind: 'lore',
    ...named(),
    uuid: `10000000-0000-4000-8000-00000000000${index}`,
  }));
  return { features, labels, shapes, notes, extraTerrain, lore };
}

function spellMap({ orientation, family, levels, features, labels, shapes, notes, extraTerrain, lore }) {
  const newest = family === '2025';
  const since2025 = (text) => (newest ? text : '');
  const builtIn = (name) => since2025('Classic/') + name;
  const at = ({ level, x, y }, more = '') =>
    `<location viewLevel="${level}" x="${decimal(x)}" y="${decimal(y)}"${more} />`;
  const label = (thing, { layer, flag }, shown) =>
    `<label  mapLayer="${layer}" style="" fontFace="Arial" color="0.0,0.0,0.0,1.0" outlineColor="1.0,1.0,1.0,1.0" outlineSize="2.0" ${since2025('dropShadowColor="null" dropShadowRadius="0.0" dropShadowSpread="0.0" ')}rotate="0.0" isBold="false" isItalic="false" ${shown} isGMOnly="${flag}" tags="">${at(thing, ' scale="25.0"')}${escaped(thing.spelled)}</label>`;
  const feature = (thing) =>
    `<feature type="${builtIn(thing.type)}" rotate="0.0" uuid="${thing.uuid ?? 'null'}" mapLayer="${thing.layer}" isFlipHorizontal="false" isFlipVertical="false" scale="-1.0" scaleHt="-1.0" tags="" color="null" ringcolor="null" isGMOnly="${thing.flag}" isPlaceFreely="false" labelPosition="${newest ? '180.0' : '6:00'}" labelDistance="50" ${SHOWN} isFillHexBottom="false" isHideTerrainIcon="false">${at(thing)}${label(thing, thing.label, SHOWN.replaceAll('true', 'false'))}\n</feature>`;
  const point = ({ x, y }, index) =>
    ` <p ${index === 0 ? 'type="m" ' : ''}x="${decimal(x)}" y = "${decimal(y)}"/>`;
  const shape = (thing) =>
    `<shape  type="${thing.filled ? 'Polygon' : 'Path'}" isCurve="false" isGMOnly="${thing.flag}" isSnapVertices="false" isMatchTileBorders="false" tags="${escaped(thing.spelled)}" creationType="BASIC" isDropShadow="false" isInnerShadow="false" isBoxBlur="false" ${SHOWN} mapLayer="${thing.layer}" fillTexture="" strokeTexture="" strokeType="SIMPLE" highestViewLevel="${thing.level}" currentShapeViewLevel="${thing.level}" lineCap="ROUND" lineJoin="ROUND" opacity="1.0" fillRule="NON_ZERO" ${thing.filled ? 'fillColor="0.2,0.6,0.3,1.0" ' : ''}strokeColor="0.5,0.25,0.0,1.0" strokeWidth="0.05" dsColor="null" insColor="null">\n${thing.points.map(point).join('\n')}\n</shape>`;
  const note = (thing) => {
    const [x, y] = [decimal(thing.x), decimal(thing.y)];
    const place = newest
      ? `originalViewLevel="${thing.level}"`
      : `viewLevel="${thing.level}" x="${x}" y="${y}"`;
    const html = thing.paragraphs.map((text) => `<p>${text}</p>`).join('');
    return `<note key="${thing.level},${x},${y}" ${place} filename="" parent="${thing.parent?.uuid ?? ''}" color="1.0,1.0,0.0,1.0" ${since2025(`${SHOWN} `)}title="${escaped(thing.spelled)}">\n<notetext><![CDATA[${html}]]></notetext>${since2025(at(thing))}</note>`;
  };
  const extraTile = (thing) =>
    `\t\t<terrainAndLocation name="${escaped(thing.spelled)}" elevation="0" icy="false" gmOnly="${thing.flag}" resources="Z" location="${decimal(thing.x - 150)},${decimal(thing.y - 150)}" />`;
  const extraLayer = (name) => [
    `\t<mapLayer name="${name}">`,
    ...extraTerrain.filter(({ layer }) => layer === name).map(extraTile),
    '\t</mapLayer>',
  ];
  const entry = ({ uuid, name, token }) =>
    `<information uuid="${uuid}" type="Information" title="${escaped(name)}"><![CDATA[<p>The tale of ${token}.</p>]]>\n\n</information>`;
  const tile = ({ terrain, elevation, gmOnly }) =>
    [
      TERRAINS.indexOf(terrain),
      elevation,
      ...(family === 'early' ? [0.75] : []),
      0,
      Number(gmOnly),
      0,
      'Z',
    ].join('\t');
  const level = ({ name, columns, rows, tiles }) => [
    `<tiles viewLevel="${name}" tilesWide="${columns}" tilesHigh="${rows}">`,
    ...tiles.flatMap((column) => ['<tilerow>', ...column.map(tile), '</tilerow>']),
    '</tiles>',
  ];
  const layer = (name, visible = true, opacity = '1.0') =>
    `<maplayer name="${name}" isVisible="${visible}"${since2025(` opacity="${opacity}"`)}/>`;
  const section = (tag, lines) => [`<${tag}>`, ...lines, `</${tag}>`];
  const version = {
    2025: 'release="2025" version="2.06" schema="1.06"',
    classic: 'version="1.77"',
    early: 'version="1.195"',
  };
  return [
    `<?xml version='${newest ? '1.1' : '1.0'}' encoding='utf-16'?>`,
    `<map type="WORLD" ${version[family]} lastViewLevel="WORLD" continentFactor="${levels.length > 1 ? 2 : 0}" hexWidth="46.18" hexHeight="40.0" hexOrientation="${orientation}" mapProjection="FLAT" triangleSize="12">`,
    '<gridandnumbering numberFirstCol="0" numberFirstRow="0" numberOrder="COL_ROW" numberPosition="BOTTOM" numberPrePad="DOUBLE_ZERO" numberSeparator="." />',
    `<terrainmap>${TERRAINS.map((name, index) => `${builtIn(name)}\t${index}`).join('\t')}</terrainmap>`,
    layer('Drafts', false),
    ...(newest ? [layer('Faded', true, '0.0')] : []),
    ...['Labels', 'Grid', 'Features', 'Above Terrain', 'Terrain Land', 'Terrain Water'].map((name) =>
      layer(name),
    ),
    ...levels.flatMap(level),
    ...section('features', features.map(feature)),
    ...(newest
      ? section('extraTerrain', [...new Set(extraTerrain.map(({ layer }) => layer))].flatMap(extraLayer))
      : []),
    ...section(
      'labels',
      labels.map((thing) => label(thing, thing, SHOWN)),
    ),
    ...section('shapes', shapes.map(shape)),
    ...section('notes', notes.map(note)),
    ...section('informations', lore.map(entry)),
    '</map>',
  ].join('\n');
}
