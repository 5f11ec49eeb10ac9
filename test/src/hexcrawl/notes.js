// Maps with notes, and notes with their words. Neither comes from the code under test.
import { centreOf, randomOf } from '../../generate.js';

const escaped = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');
const location = ([column, row]) => {
  const { x, y } = centreOf('COLUMNS', { column, row });
  return `<location viewLevel="WORLD" x="${x}.0" y="${y}.0" />`;
};
const uuid = (index) => `00000000-0000-4000-8000-${String(index + 1).padStart(12, '0')}`;

/** A map of 6 by 4 hexes. A note's `parent` is the index of a place, and `at` is where it is pinned. */
export function mapWith({ places = [], labels = [], notes = [], lore = [] }) {
  const label = ({ name, at }) => `<label mapLayer="Labels">${location(at)}${escaped(name)}</label>`;
  const feature = (place, index) =>
    `<feature type="Classic/Settlement Village" uuid="${uuid(index)}" mapLayer="Labels" isGMOnly="${place.secret === true}">${location(place.at)}${label(place)}</feature>`;
  const note = ({ title, html, parent, at = places[parent].at }, index) =>
    `<note key="${index}" originalViewLevel="WORLD" parent="${parent === undefined ? '' : uuid(parent)}" title="${escaped(title)}"><notetext><![CDATA[${html}]]></notetext>${location(at)}</note>`;
  const entry = ({ title, html = '' }, index) =>
    `<information uuid="${uuid(100 + index)}" type="Information" title="${escaped(title)}"><![CDATA[${html}]]></information>`;
  return [
    "<?xml version='1.1' encoding='utf-16'?>",
    '<map type="WORLD" release="2025" version="2.06" schema="1.06" hexWidth="46.18" hexHeight="40.0" hexOrientation="COLUMNS">',
    '<gridandnumbering numberFirstCol="0" numberFirstRow="0" numberOrder="COL_ROW" numberPrePad="DOUBLE_ZERO" numberSeparator="." />',
    '<terrainmap>Classic/Hills\t0</terrainmap>',
    '<maplayer name="Labels" isVisible="true"/>',
    '<tiles viewLevel="WORLD" tilesWide="6" tilesHigh="4">',
    `<tilerow>\n${'0\t1\t0\t0\t0\tZ\n'.repeat(4)}</tilerow>\n`.repeat(6),
    '</tiles>',
    `<features>${places.map(feature).join('\n')}</features>`,
    `<labels>${labels.map(label).join('\n')}</labels>`,
    `<notes>${notes.map(note).join('\n')}</notes>`,
    `<informations>${lore.map(entry).join('\n')}</informations>`,
    '</map>',
  ].join('\n');
}

/** As Obsidian pastes a link to one of its pages. */
export const pasted = (name, words = name) =>
  `<a class="internal-link" href="${name}" data-href="${name}">${words}</a>`;

/** Pasted headings and links, a note that is pinned away from its place, and what rich editors write. */
export const DALE = {
  places: [
    { name: 'Harrowgate', at: [1, 1] },
    { name: "Wren's Rest", at: [2, 1] },
    { name: 'Stonewatch', at: [4, 2] },
    { name: 'The Lair', at: [5, 3], secret: true },
  ],
  notes: [
    {
      title: 'Harrowgate',
      parent: 0,
      html:
        '<html><head></head><body><h1 data-heading="Harrowgate">Harrowgate</h1>\n<p>A toll town.</p><hr><h2>Hooks</h2>' +
        '<ul><li><strong>HUSH</strong> The miller lies.</li></ul><h3>If pressed</h3><p>HUSH He flees.</p><h2>Roads</h2>' +
        `<p>${["Wren's_Rest", 'The_Guild', 'House_Orm'].map((name) => pasted(name)).join(' | ')}</p></body></html>`,
    },
    { title: 'The watch', parent: 2, at: [0, 3], html: '<p>Twelve bows.</p>' },
    {
      title: 'Wanderers',
      parent: 1,
      html:
        '<table><tr><th colspan="2">Die</th><th>Finds</th></tr><tr><td rowspan="2">4</td><td>dawn</td><td>Boars</td></tr>' +
        '<tr><td>dusk</td><td>Owls</td></tr></table><ol start="3"><li>Crypt</li><ul><li>Bats</li></ul><li>Tower</li></ol>' +
        '<p><b>Toll:</b>2 sp. <b>B</b><b>eware</b> of <del>80 gp</del> 9 gp and 10<sup>2</sup> cp.</p>' +
        '<aside>left</aside><aside>right</aside><p>At https://example.org/_a_/~b#c.</p>',
    },
    { title: 'The hoard', parent: 3, html: '<p>HUSH Gold.</p>' },
  ],
  lore: [
    {
      title: 'The Guild',
      html: `<h1>The Guild</h1><h2>Seat</h2><p>In ${pasted('Harrowgate', 'the town')}.</p>`,
    },
  ],
};

const TEXTS = [
  ...'ale Ælfric 山 🐉 7 1. 2) - + --- === = == % %% $ $x$ # #tag * ** _ __ a_b ~ ~~ ` ``` | :- \\ ! ( ) . : " ^id'.split(
    ' ',
  ),
  ...[
    '[',
    ']',
    '[[Index]]',
    '![a](b)',
    '[a]: b',
    '<',
    '>',
    '<b>',
    '<img src=x>',
    '<!--',
    '&',
    '&amp;',
    '&#42;',
  ],
  ...['http://example.org/a_b', 'https://example.org/*_~#==', 'www.example.org', '[ ]', '[!note]'],
];
const INLINE = [
  'b',
  'strong',
  'i',
  'em',
  'u',
  's',
  'span',
  'span style="font-weight: 700"',
  'a href="Nowhere"',
  'a href="https://example.org/(a)%%|b"',
];

/** HTML, and the text that a browser shows for it, with some white space between each two words. */
export function generateNote(seed) {
  const { pick, between, chance } = randomOf(seed);
  const join = (parts) => ({
    html: parts.map(({ html }) => html).join(''),
    text: parts.map(({ text }) => text).join(''),
  });
  const some = (least, most, make) => join(Array.from({ length: between(least, most) }, make));
  const within = (tag, { html, text }, edge = '') => ({
    html: `<${tag}>${html}</${tag.split(' ')[0]}>`,
    text: edge + text + edge,
  });
  const block = (tag, content) => within(tag, content, ' ');
  const inline = (depth, inLink = false) =>
    some(1, 4, () => {
      if (chance(0.3)) return { html: pick([' ', ' ', '\n', '&nbsp;', '<br>', '<br><br>']), text: ' ' };
      const [tag, text] = [pick(INLINE), pick(TEXTS)];
      const isLink = tag.startsWith('a ');
      if (depth > 0 && chance(0.4) && !(isLink && inLink))
        return within(tag, inline(depth - 1, inLink || isLink));
      return { html: escaped(text), text };
    });
  const item = (depth) =>
    chance(0.2) ? list(depth - 1) : block(pick(['li', 'li', 'li value="4"']), flow(depth - 1));
  const list = (depth) =>
    block(
      pick(['ul', 'ol', 'ol start="7"', 'ol reversed']),
      some(1, 3, () => item(depth)),
    );
  const cell = (depth) =>
    block(pick(['td', 'td', 'th', 'td colspan="2"', 'td rowspan="2"']), flow(depth - 1));
  const row = (depth) =>
    block(
      'tr',
      some(1, 3, () => cell(depth)),
    );
  const makers = [
    () => inline(3),
    () => block('p', inline(3)),
    () => block(pick(['h1', 'h2', 'h5']), inline(2)),
    () => block('pre', inline(1)),
    () => ({ html: pick(['<hr>', '<div hidden>unseen</div><hr>', '<hr><script>run()</script>']), text: ' ' }),
    (depth) => block(pick(['div', 'article', 'blockquote']), flow(depth - 1)),
    list,
    (depth) =>
      block(
        'table',
        some(1, 3, () => row(depth)),
      ),
  ];
  const flow = (depth) => (depth <= 0 ? inline(2) : some(1, 3, () => pick(makers)(depth)));
  return flow(3);
}

export const wordsIn = (text) => text.split(/\s+/).filter(Boolean);
