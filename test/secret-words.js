// Maps on which every secret has a word of its own, in each way that a thing can be secret, and so has all that is
// public. Neither the XML nor the truth about it comes from the code under test.

import { centreOf, ORIENTATIONS, randomOf } from './generate.js';

/** The options of `PlayerStream` that keep the most. With them, a player copy has every public word. */
export const PLAYER_OPTIONS = { keepNotes: true, keepLore: true, secretHeadings: ['Hooks'] };

export const [COLUMNS, ROWS] = [12, 8];
/** The columns from this one on are in fog. */
export const FIRST_FOGGED = 8;

/** Every word in a text, such as `Zq017x`. Names may be broken over lines or put in capitals. */
export const wordsIn = (text) => new Set(text.match(/zq\d{3}x/gi)?.map((word) => `Zq${word.slice(2, 5)}x`));

const SHOWN = 'isWorld="true" isContinent="true" isKingdom="true" isProvince="true"';
const IMAGE = 'iVBORw0KGgoAAAANSUhEUgAAAAQAAAAECAIAAAAmkwkpAAAADElEQVR4nGNgIB0AAAA0AAF2Xq7DAAAAAElFTkSuQmCC';

/** The ways to keep a passage of a note or a lore entry secret. `@` is its word, and each ends its own section. */
const SECRET_HTML = {
  section: '<h2>Hooks</h2><p>@</p><h3>If pressed</h3><ul><li>@</li></ul><h2>Trade</h2>',
  'wrapped section':
    '<h2 data-heading="Hooks">Hooks</h2><h1 data-heading="Old">\n<p>@</p>\n<ul><li>@</li></ul></h1><h2>Roads</h2>',
  'section under a bold line': '<p><b>Hooks:</b></p><p>@</p><h2>People</h2>',
  'display:none': '<p style="display: none">@</p>',
  'visibility:hidden': '<p style="visibility:hidden">@</p>',
  'opacity:0': '<p style="opacity:0">@</p>',
  'font-size:0': '<p><span style="font-size:0">@</span></p>',
  'white on white': '<p><font color="#ffffff">@</font></p>',
  'style sheet': '<style>.plan { display: none }</style><div class="plan">@</div>',
  iframe: '<iframe>@</iframe>',
  'HTML comment': '<!-- @ -->',
  'link target': '<p>Ask <a class="internal-link" href="@" data-href="@">a stranger</a>.</p>',
  'HTML attribute': '<p title="@" data-page="@">Ale.</p>',
  "picture's file": '<p><img src="file:///maps/@.png" alt="@"></p>',
};

/**
 * Gives `{ xml, family, orientation, words }`. The map is 2025 unless the seed is a multiple of 4. Each of `words` has:
 *
 * - `word`, which nothing else on the map holds, and `way`, which says where it is, such as `feature, on a lost layer`.
 * - `secret`: whether a player copy must lack it. `hidden` says that it must even without fog.
 * - `cells`: it is secret if any of these is in fog.
 * - `owner`: the word of the thing that it is part of, by which a warning may name it. `parent` is a note's feature.
 * - `isName` if it is drawn in pictures, and `isKeyed` if a key prints it, whenever it is public.
 */
export function generateSecretMap(seed) {
  const random = randomOf(seed);
  const orientation = ORIENTATIONS[seed % 3];
  const is2025 = seed % 4 !== 0;
  const since2025 = (text) => (is2025 ? text : '');
  const builtIn = (name) => since2025('Classic/') + name;

  const words = [];
  const add = (way, { hidden = false, cells = [], ...more } = {}) => {
    const word = `Zq${String(words.length + 1).padStart(3, '0')}x`;
    const secret = hidden || cells.some(({ column }) => column >= FIRST_FOGGED);
    words.push({ word, way, hidden, cells, secret, ...more });
    return word;
  };
  const entryOf = (word) => words.find((entry) => entry.word === word);

  const taken = new Set();
  const cellIn = (first, last) => {
    const cell = { column: random.between(first, last), row: random.between(0, ROWS - 1) };
    const key = `${cell.column},${cell.row}`;
    return !taken.has(key) && taken.add(key) ? cell : cellIn(first, last);
  };
  const open = () => cellIn(0, FIRST_FOGGED - 1);
  const fogged = () => cellIn(FIRST_FOGGED, COLUMNS - 1);
  const place = (cell, more = '') => {
    const { x, y } = centreOf(orientation, cell);
    return `<location viewLevel="WORLD" x="${x}.0" y="${y}.0"${more} />`;
  };

  const layers = {
    hidden: add('hidden layer', { hidden: true, isLayer: true }),
    faded: is2025 && add('layer of opacity 0', { hidden: true, isLayer: true }),
    lost: add('lost layer', { hidden: true, isLayer: true }),
    lairs: add('visible layer of secrets', { hidden: true, isLayer: true }),
    signs: add('visible layer', { isLayer: true }),
  };
  /** The attributes of each way to hide a feature, a label or a shape. */
  const HIDINGS = {
    'GM-only': { flag: 'true' },
    'with an unreadable flag': { flag: 'yes' },
    'on a hidden layer': { layer: layers.hidden },
    'on a lost layer': { layer: layers.lost },
    'GM-only on a layer of its own': { flag: 'true', layer: layers.lairs },
    ...(is2025 && { 'on a layer of opacity 0': { layer: layers.faded } }),
  };

  const xml = {
    features: [],
    labels: [],
    shapes: [],
    notes: [],
    lore: [],
    types: { terrain: [], feature: [], texture: [] },
  };
  const labelXml = (
    text,
    cell,
    { layer = 'Labels', flag = 'false', alpha = '1.0', style = '' },
    shown = SHOWN,
  ) =>
    `<label  mapLayer="${layer}" style="${style}" fontFace="Arial" color="0.0,0.0,0.0,${alpha}" outlineColor="null" outlineSize="0.0" rotate="0.0" isBold="false" isItalic="false" ${shown} isGMOnly="${flag}" tags="">${place(cell, ' scale="25.0"')}${text}</label>`;
  const define = (kind, type, more = '') =>
    xml.types[kind].push(`<${kind}type type="${type}" ${more}isDefault="false" >${IMAGE}</${kind}type>`);

  function feature(
    way,
    cell,
    { layer = 'Features', flag = 'false', shown = SHOWN, label = {}, customType, tags = '', more = '' } = {},
  ) {
    const hidden =
      layer !== 'Features' && layer !== layers.signs ? true : flag !== 'false' || shown !== SHOWN;
    const hasSecretName = Object.keys(label).length > 0;
    const name = add(`feature, ${way}`, {
      hidden: hidden || hasSecretName,
      cells: [cell],
      layer: label.layer ?? layer,
      isName: true,
      isKeyed: true,
      isFeature: true,
    });
    const uuid = `00000000-0000-4000-8000-${name.slice(2, 5).padStart(12, '0')}`;
    const type = customType
      ? add(`custom type of a feature, ${way}`, { hidden, cells: [cell], owner: name })
      : builtIn('Building Tower');
    if (customType) define('feature', type);
    xml.features.push(
      `<feature type="${type}" rotate="0.0" uuid="${uuid}" mapLayer="${layer}" isFlipHorizontal="false" isFlipVertical="false" scale="-1.0" scaleHt="-1.0" tags="${tags}" color="null" ringcolor="null" isGMOnly="${flag}" isPlaceFreely="false" labelPosition="${is2025 ? '180.0' : '6:00'}" labelDistance="50" ${shown} isFillHexBottom="false" isHideTerrainIcon="false"${more}>${place(cell)}${labelXml(name, cell, label, SHOWN.replaceAll('true', 'false'))}\n</feature>`,
    );
    return { name, uuid, cell, hidden };
  }

  function label(way, cell, hiding) {
    const truth = { hidden: hiding !== undefined, cells: [cell] };
    const name = add(`label, ${way}`, { ...truth, layer: hiding?.layer, isName: true, isKeyed: true });
    const style = way === 'GM-only' ? add('style of a secret label', { ...truth, owner: name }) : '';
    if (style)
      xml.labelStyle = `<labelstyle name="${style}" fontFace="Arial" scale="25.0" isBold="false" isItalic="false"  color="0.0,0.0,0.0,1.0"  backgroundColor="null"  outlineSize="0.0" outlineColor="null" />`;
    xml.labels.push(labelXml(name, cell, { ...hiding, style }));
  }

  /** A short line within one cell. Its tags are secret, and its custom texture is its word. */
  function shape(way, cell, hiding) {
    const { layer = 'Above Terrain', flag = 'false' } = hiding ?? {};
    const tags = add(`tags of a shape, ${way}`, { hidden: true });
    const texture = add(`texture of a shape, ${way}`, {
      hidden: hiding !== undefined,
      cells: [cell],
      owner: tags,
      layer,
    });
    define('texture', texture, 'width="1.0" ');
    const { x, y } = centreOf(orientation, cell);
    xml.shapes.push(
      `<shape  type="Path" isCurve="false" isGMOnly="${flag}" tags="${tags}" creationType="BASIC" ${SHOWN} mapLayer="${layer}" fillTexture="" strokeTexture="${texture}" strokeType="SIMPLE" highestViewLevel="WORLD" currentShapeViewLevel="WORLD" opacity="1.0" strokeColor="0.5,0.25,0.0,1.0" strokeWidth="0.05" dsColor="null" insColor="null">\n <p type="m" x="${x - 20}.0" y = "${y}.0"/>\n <p x="${x + 20}.0" y = "${y}.0"/>\n</shape>`,
    );
  }

  /** The HTML of a note or a lore entry: a public paragraph after each of these secret passages. */
  function html(kind, truth, ways) {
    const paragraph = () => `<p>Flour ${add(`text of a ${kind}`, { ...truth, isKeyed: true })}.</p>`;
    const secret = (way) =>
      SECRET_HTML[way].replaceAll('@', add(`${way} in a ${kind}`, { ...truth, hidden: true }));
    return `<html dir="ltr"><head></head><body contenteditable="true">${paragraph()}${ways.map((way) => secret(way) + paragraph()).join('')}</body></html>`;
  }

  function note(
    way,
    { parent, pin = parent.cell, hidden = parent?.hidden, ways = [], title, more = '', table } = {},
  ) {
    const cells = parent?.cell ? [parent.cell, pin] : [pin];
    const owner =
      title ?? add(`note, ${way}`, { hidden, cells, parent: parent?.name, isKeyed: true, isNote: true });
    const truth = { hidden, cells, owner, parent: parent?.name };
    const tables =
      table && is2025
        ? `/n<table key="Hooks" headingA="Item"><![CDATA[${add('secret table', { ...truth, hidden: true })}\n]]></table>`
        : '';
    const { x, y } = centreOf(orientation, pin);
    xml.notes.push(
      `<note key="WORLD,${x}.0,${y}.0" ${is2025 ? 'originalViewLevel="WORLD"' : `viewLevel="WORLD" x="${x}.0" y="${y}.0"`} filename="${add("note's file", { hidden: true })}.html" parent="${parent?.uuid ?? ''}" color="1.0,1.0,0.0,1.0" title="${owner}"${more}>\n<notetext><![CDATA[${html('note', truth, ways)}]]></notetext>${tables}${since2025(place(pin))}</note>`,
    );
  }

  function lore(way, { hidden = false, title, ways = [], more = '', child = () => '', owner } = {}) {
    const name = title ?? add(`lore entry, ${way}`, { hidden, owner, isKeyed: true });
    const uuid = `10000000-0000-4000-8000-${String(words.length).padStart(12, '0')}`;
    const text = html('lore entry', { hidden, owner: owner ?? name }, ways);
    return `<information uuid="${uuid}" type="Information" title="${name}"${more}><![CDATA[${text}]]>\n${child(name)}\n</information>`;
  }

  const allWays = Object.keys(SECRET_HTML);
  const unknownAttribute = ` plot="${add('unknown attribute', { hidden: true })}"`;
  const inn = feature('public', open(), { tags: add('tags', { hidden: true }), more: unknownAttribute });
  note('public', { parent: inn, ways: allWays, table: true });
  note('with one section', {
    parent: feature('public', open(), { customType: true, layer: layers.signs }),
    ways: ['section'],
  });
  note('pinned in fog', { parent: feature('public', open()), pin: fogged() });
  note('alone', { pin: open(), hidden: false, ways: ['wrapped section'] });
  note('alone in fog', { pin: fogged(), hidden: false });
  note('GM-only', { pin: open(), hidden: true, more: ' isGMOnly="true"' });
  note('with a secret title', { pin: open(), hidden: true, title: 'Hooks' });
  note('whose feature is gone', {
    parent: { uuid: '00000000-0000-4000-8000-999999999999' },
    pin: open(),
    hidden: true,
  });
  note('of a fogged feature', { parent: feature('in fog', fogged(), { customType: true }), pin: open() });
  feature('beyond a fogged rim', { column: COLUMNS + 1, row: random.between(1, ROWS - 2) });
  feature('off at every level', open(), { shown: SHOWN.replaceAll('true', 'false') });
  feature('with a GM-only name', open(), { label: { flag: 'true' } });
  feature('with its name on a hidden layer', open(), { label: { layer: layers.hidden } });
  for (const [way, hiding] of Object.entries(HIDINGS)) {
    const parent = feature(way, open(), { ...hiding, customType: way === 'GM-only' });
    if (way !== 'with an unreadable flag') note(`of a feature ${way}`, { parent });
    label(way, open(), hiding);
    shape(way, open(), hiding);
  }
  label('transparent', open(), { alpha: '0.0' });
  for (const [way, cell] of [
    ['public', open],
    ['public', open],
    ['in fog', fogged],
  ]) {
    label(way, cell());
    shape(way, cell());
  }
  xml.lore.push(
    lore('public', {
      ways: [random.pick(allWays), 'section'],
      child: (owner) => lore('with a secret title', { hidden: true, title: 'Hooks', owner }),
    }),
    lore('GM-only', { hidden: true, more: ' isGMOnly="true"' }),
  );

  const terrains = [builtIn('Hills'), builtIn('Flat Farmland'), builtIn('Flat Swamp')];
  const tiles = Array.from({ length: COLUMNS }, () =>
    Array.from({ length: ROWS }, () => random.between(0, 2)),
  );
  for (const [way, cell] of [
    ['public', open()],
    ['in fog', fogged()],
  ]) {
    const type = add(`custom terrain, ${way}`, { cells: [cell], isTerrain: true });
    tiles[cell.column][cell.row] = terrains.push(type) - 1;
    define('terrain', type, 'similarTerrain="Hills" color="0.6,0.2,0.8,1.0" ');
  }
  terrains.push(add('unused terrain', { hidden: true }));
  const extraTile = (way, cell, flag) => {
    const { x, y } = centreOf(orientation, cell);
    const name = add(`extra terrain, ${way}`, { hidden: flag, cells: [cell], isExtra: true });
    return `\t\t<terrainAndLocation name="${name}" elevation="0" icy="false" gmOnly="${flag}" resources="Z" location="${x - 150}.0,${y - 150}.0" />`;
  };
  // A layer of the user's own stays as long as anything on it does.
  entryOf(layers.signs).cells = words.find(({ layer }) => layer === layers.signs).cells;

  const layer = (name, visible = true, opacity = '1.0') =>
    `<maplayer name="${name}" isVisible="${visible}"${since2025(` opacity="${opacity}"`)}/>`;
  const section = (tag, lines) => [`<${tag}>`, ...lines, `</${tag}>`];
  const secretly = (way) => add(way, { hidden: true });
  const lines = [
    `<?xml version='${is2025 ? '1.1' : '1.0'}' encoding='utf-16'?>`,
    `<map type="WORLD" ${is2025 ? 'release="2025" version="2.06" schema="1.06"' : 'version="1.77"'} lastViewLevel="WORLD" traceImageFileName="${secretly('trace image')}.png" hexWidth="46.18" hexHeight="40.0" hexOrientation="${orientation}" mapProjection="FLAT" triangleSize="12">`,
    '<gridandnumbering numberFirstCol="0" numberFirstRow="0" numberOrder="COL_ROW" numberPosition="BOTTOM" numberPrePad="DOUBLE_ZERO" numberSeparator="." />',
    `<terrainmap>${terrains.map((name, index) => `${name}\t${index}`).join('\t')}</terrainmap>`,
    layer(layers.hidden, false),
    ...(is2025 ? [layer(layers.faded, true, '0.0')] : []),
    ...[
      layers.lairs,
      layers.signs,
      'Labels',
      'Grid',
      'Features',
      'Above Terrain',
      'Terrain Land',
      'Terrain Water',
    ].map((name) => layer(name)),
    `<tiles viewLevel="WORLD" tilesWide="${COLUMNS}" tilesHigh="${ROWS}">`,
    ...tiles.flatMap((column, at) =>
      section(
        'tilerow',
        column.map(
          (index) => `${index}\t${100 * random.between(1, 40)}\t0\t${Number(at >= FIRST_FOGGED)}\t0\tZ`,
        ),
      ),
    ),
    '</tiles>',
    ...section('features', [...xml.features, `<!-- ${secretly('XML comment')} -->`]),
    ...(is2025
      ? section('extraTerrain', [
          '\t<mapLayer name="Above Terrain">',
          extraTile('public', open(), false),
          extraTile('GM-only', open(), true),
          extraTile('in fog', fogged(), false),
          '\t</mapLayer>',
        ])
      : []),
    ...section('labels', [...xml.labels, `<plot>${secretly('unknown element')}</plot>`]),
    ...section('shapes', xml.shapes),
    ...section('notes', xml.notes),
    ...section('informations', xml.lore),
    ...section('configuration', [
      ...Object.entries(xml.types).flatMap(([kind, types]) => section(`${kind}-config`, types)),
      ...section('text-config', [xml.labelStyle]),
    ]),
    '</map>',
  ];
  return { xml: lines.join('\n'), family: is2025 ? '2025' : 'classic', orientation, words };
}
