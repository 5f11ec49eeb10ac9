// What holds of every player copy, on generated maps, and then the rules that those maps do not reach.
import { describe, expect, test } from 'vitest';
import { generateMap, seeds } from '../../generate.js';
import { bareMap, ofKind, recordsOf, runPlayer, withFog } from './player-tools.js';

const KEEP = { keepNotes: true, keepLore: true, keepTags: true };
const small = (seed, choices) =>
  generateMap(seed, { columns: 5, rows: 4, things: 8, levels: 1 + (seed % 2), fog: 0.3, ...choices });
const tokensOf = (things) => things.map(({ token }) => token).sort();
const heldBy = (text, things) => tokensOf(things.filter(({ token }) => text.includes(token)));
const pointThings = (map) => [...map.features, ...map.labels, ...map.notes, ...map.extraTerrain];
const terrainNames = (records) => ofKind(records, 'terrainTable')[0].entries.map(({ name }) => name);

function tilesIn(records) {
  const { entries } = ofKind(records, 'terrainTable')[0];
  const nameOf = (at) => entries.find(({ index }) => index === at).name.replace('Classic/', '');
  return ofKind(records, 'tileColumn').flatMap(({ terrain, elevation, gmOnly }) =>
    [...terrain].map((index, row) => `${nameOf(index)} ${elevation[row]} ${gmOnly[row]}`),
  );
}

describe.each(seeds(9))('on generated map %i', (seed) => {
  const map = small(seed);
  const input = recordsOf(map.xml);

  test('a thing stays if and only if it is no secret, and a second copy is the same', async () => {
    const { xml, records, warnings, report } = await runPlayer(input, KEEP);
    const things = [...pointThings(map), ...map.lore];
    const shown = things.filter((thing) => !thing.secret && !thing.secretName);
    expect(heldBy(xml, things)).toEqual(tokensOf(shown));
    expect(heldBy(JSON.stringify(records), things)).toEqual(tokensOf(shown));
    expect(ofKind(records, 'feature')).toHaveLength(map.features.filter(({ secret }) => !secret).length);
    const openShapes = map.shapes.filter(
      ({ secret, points }) => !secret && points.some(({ fogged }) => !fogged),
    );
    expect(heldBy(xml, [...openShapes, ...map.shapes.filter(({ secret }) => secret)])).toEqual(
      tokensOf(openShapes),
    );
    expect(xml).not.toMatch(/Drafts|Faded/);
    expect(report.doubts).toEqual([]);
    expect(warnings).toEqual(
      map.levels.slice(1).map(() => expect.stringMatching(/^Each view level has its own fog/)),
    );
    const again = await runPlayer(xml, KEEP);
    expect([again.xml === xml, again.report.removed, again.warnings]).toEqual([true, {}, []]);
  });

  test('a GM-only tile is blank, every other is as it was, and the table names no more', async () => {
    const markFog = seed % 4 < 2;
    const { records, report } = await runPlayer(input, { markFog });
    const tiles = map.levels.flatMap((level) => level.tiles.flat());
    const blank = map.family === 'early' ? 'Empty' : 'Blank';
    expect(tilesIn(records)).toEqual(
      tiles.map((tile) =>
        tile.gmOnly ? `${blank} 0 ${Number(markFog)}` : `${tile.terrain} ${tile.elevation} 0`,
      ),
    );
    expect(report.removed['GM-only tile']).toBe(tiles.filter(({ gmOnly }) => gmOnly).length);
    expect(new Set(terrainNames(records).map((name) => name.replace('Classic/', '')))).toEqual(
      new Set([blank, ...tiles.filter(({ gmOnly }) => !gmOnly).map(({ terrain }) => terrain)]),
    );
  });

  test('notes, lore and tags go unless they are asked for, and keepFogged keeps what only fog hides', async () => {
    const { xml, report } = await runPlayer(input, { keepFogged: true });
    const unmarked = [...map.features, ...map.labels, ...map.extraTerrain].filter(
      (thing) => !thing.marked && !thing.secretName,
    );
    expect(heldBy(xml, [...pointThings(map), ...map.lore, ...map.shapes])).toEqual(tokensOf(unmarked));
    const { note, feature = 0, tag = 0 } = report.removed;
    expect([note, feature, tag]).toEqual([
      map.notes.length,
      map.features.filter(({ marked }) => marked).length,
      map.shapes.filter(({ marked }) => !marked).length,
    ]);
  });
});

test.each(seeds(3))('a map without secrets is left as it is spelled (%i)', async (seed) => {
  const xml = small(seed * 3, { secrets: false, fog: 0, columns: 9 }).xml.replace(
    /<maplayer name="(Drafts|Faded)".*\n/g,
    '',
  );
  const odd = xml.replaceAll(' isGMOnly="false"', "  isGMOnly='false'");
  const result = await runPlayer(odd, KEEP);
  expect([result.xml === odd, result.report.removed, result.warnings]).toEqual([true, {}, []]);
  const sources = (records) => records.map(({ source }) => source?.text);
  expect(sources(result.records)).toEqual(sources(recordsOf(odd)));
});

const at = (x, y) => `<location viewLevel="WORLD" x="${x}" y="${y}"/>`;
const label = (text, attributes = '', place = at(450, 150)) => `<label ${attributes}>${place}${text}</label>`;
const feature = (attributes, inside = '', place = at(450, 150)) =>
  `<feature type="Well" ${attributes}>${place}${inside}</feature>`;
const note = (attributes, html = '') =>
  `<note ${attributes}><notetext><![CDATA[${html}]]></notetext>${at(150, 450)}</note>`;
const extra = (layer, name, attributes = '') =>
  `<mapLayer ${layer}><terrainAndLocation name="${name}" ${attributes} location="300.0,0.0"/></mapLayer>`;
const PLAIN = { 'hidden layer': 2 };
const isAboutThings = (decision) => !/^\w+ layer /.test(decision);

test('each decision names its thing, its cell and its reason', async () => {
  const map = bareMap({
    features:
      feature('uuid="a1" isGMOnly="true"', label('Den')) +
      feature('', label('Cult', 'isGMOnly="true"')) +
      feature('', label('Inn')),
    extraTerrain:
      extra('name="Drafts"', 'Pit') +
      extra('name="Grid" isGMOnly="true"', 'Bog') +
      extra('name="Grid"', 'Fen'),
    labels: label('Far', '', at(1050, 750)),
    notes: note('title="Gold" parent="a1"') + note(''),
    informations:
      '<information title="Gods"/><information title="Cults" isGMOnly="true"><information/></information>',
  });
  const { decisions, report, xml } = await runPlayer(withFog(map, ['3,2']), KEEP);
  expect(decisions.filter(isAboutThings)).toEqual([
    'removed feature "Den" at 1,0 (001.000): GM-only',
    'kept feature "Well" at 1,0 (001.000)',
    'removed the label of feature "Cult" at 1,0 (001.000): GM-only, or on a hidden layer',
    'kept feature "Inn" at 1,0 (001.000)',
    'removed extra terrain tile "Pit" at 1,0 (001.000): on a hidden layer',
    'removed extra terrain tile "Bog" at 1,0 (001.000): on a hidden layer',
    'kept extra terrain tile "Fen" at 1,0 (001.000)',
    'removed label "Far" at 3,2 (003.002): on a GM-only tile',
    'removed note "Gold" at 1,0 (001.000): its feature goes',
    'kept note at 0,1 (000.001)',
    'kept lore entry "Gods"',
    'removed lore entry "Cults": GM-only',
  ]);
  expect(decisions.slice(0, 3)).toEqual([
    'removed layer "Drafts": hidden',
    'removed layer "Faded": hidden',
    'kept layer "Labels"',
  ]);
  expect(report.removed).toEqual({
    ...PLAIN,
    'GM-only tile': 1,
    feature: 1,
    'feature label': 1,
    'extra terrain tile': 2,
    label: 1,
    note: 1,
    'lore entry': 2,
  });
  expect(xml.match(/<mapLayer /g)).toHaveLength(1);
  expect((await runPlayer(map)).decisions.slice(-2)).toEqual([
    'removed lore entry "Gods": lore is not kept',
    'removed lore entry "Cults": lore is not kept',
  ]);
  expect((await runPlayer(map)).decisions).toContain('removed note at 0,1 (000.001): notes are not kept');
});

test('a label on a hidden layer goes, alone or from a feature that stays', async () => {
  const hidden = label('HUSH', 'mapLayer="Drafts"');
  const { xml, records } = await runPlayer(
    bareMap({ features: feature('mapLayer="Features"', hidden), labels: hidden }),
  );
  expect([xml.includes('HUSH'), ofKind(records, 'feature').length]).toEqual([false, 1]);
});

test('a thing is judged by the fog of its own level', async () => {
  const on = (level) => label(`On ${level}`, '', at(450, 150).replace('WORLD', level));
  const records = recordsOf(bareMap({ labels: on('WORLD') + on('CONTINENT') }, { levels: 2 }));
  for (const [rows, stays] of [
    [4, 'On CONTINENT'],
    [8, 'On WORLD'],
  ]) {
    const fogged = records.map((record) =>
      record.gmOnly?.length === rows ? { ...record, gmOnly: record.gmOnly.map(() => 1) } : record,
    );
    const { records: copy, warnings } = await runPlayer(fogged);
    expect([ofKind(copy, 'label').map(({ text }) => text), warnings.length]).toEqual([[stays], 1]);
  }
});

test('the order of the sections does not matter', async () => {
  const map = bareMap({
    features: feature('uuid="a1"', label('HUSH')),
    notes: note('title="HUSH" parent="a1"'),
  });
  const [notes, features] = [/<notes>.*<\/notes>/s, /<features>.*<\/features>/s].map(
    (section) => section.exec(map)[0],
  );
  const rest = map.replace(notes, '').replace(features, '');
  for (const early of [notes + features, features + notes])
    expect(
      (await runPlayer(withFog(rest.replace('<tiles ', `${early}<tiles `), ['1,0']), KEEP)).xml,
    ).not.toContain('HUSH');
});

test('a terrain name stays only if a tile or extra terrain that stays has it', async () => {
  const extraTerrain =
    extra('name="Grid"', 'Fen') +
    extra('name="Grid"', 'Pit', 'gmOnly="true"') +
    extra('name="Drafts"', 'Bog');
  const map = bareMap({ extraTerrain, terrainmap: '\tFen\t7\tPit\t8\tBog\t9\tMoor\t10' });
  const { records, decisions, report } = await runPlayer(map);
  expect(terrainNames(records).filter((name) => !name.startsWith('Classic/'))).toEqual(['Fen']);
  expect(decisions).toContain('removed terrain name "Moor": no tile that stays uses it');
  expect([report.removed['terrain name'], /Moor/.test(JSON.stringify(records))]).toEqual([3, false]);
});

test("a style stays if a label that stays has it, or if it is the application's", async () => {
  const styles = (tag, names) =>
    names.map((name) => `<${tag} name="${name}" ${tag === 'shapestyle' ? 'tags="x"' : ''}/>`).join('');
  const map = bareMap({
    features: feature('', label('Inn', 'style="Inns"')),
    labels: label('Den', 'style="Dens" isGMOnly="true"'),
    map: `<configuration><text-config>${styles('labelstyle', ['Inns', 'Dens', 'City'])}</text-config><shape-config>${styles('shapestyle', ['Inns', 'Road'])}</shape-config></configuration>`,
  });
  const { records, decisions, report, xml } = await runPlayer(map);
  expect(['labelStyle', 'shapeStyle'].map((kind) => ofKind(records, kind).map(({ name }) => name))).toEqual([
    ['Inns', 'City'],
    ['Road'],
  ]);
  expect(decisions).toContain('removed label style "Dens": unused');
  expect([report.removed.tag, xml.includes('tags="x"')]).toEqual([undefined, false]);
});

test.each(['Terrain Land', 'Terrain Water', 'Labels'])('the hidden standard layer %s stays', async (name) => {
  const { xml, warnings } = await runPlayer(
    bareMap().replace(`"${name}" isVisible="true"`, `"${name}" isVisible="false"`),
  );
  expect(xml).toContain(`"${name}" isVisible="false"`);
  expect(warnings).toEqual(
    name === 'Labels' ? [] : [`The layer "${name}" is hidden, but tiles go only if they are marked GM-only.`],
  );
});

test.each([
  ['note file name', '<notes>', note('filename="HUSH.html"')],
  ['HTML comment', '<notes>', note('', '<!DOCTYPE  html >a<!-- HUSH -->b')],
  ['HTML comment', '<notes>', note('', 'a<?HUSH>b')],
  [
    'lore entry',
    '<informations>',
    '<information><information isGMOnly="true" title="HUSH"/><information/></information>',
  ],
  ['XML comment', '<labels>', '<?HUSH x?>'],
  ['XML comment', '<labels>', label('a', '', `<!-- HUSH -->${at(1, 1)}`)],
  ['XML comment', '<labels>', '<a><b/><c><!-- HUSH --></c></a>'],
  ['XML comment', '</map>', '<!-- HUSH -->'],
  ['XML comment', '?>', '<!-- HUSH -->'],
  ['unknown element', '<labels>', '<trap mapLayer="Drafts">HUSH</trap>'],
  ['unknown element', '<labels>', '<a><trap gmOnly="1">HUSH</trap></a>'],
  ['misplaced element', '<labels>', '<a><notes>HUSH</notes></a>'],
  ['trace image', '<map ', 'traceImageFileName="HUSH.png" traceWidth="4242.0" '],
  ['tag', '<labels>', label('a', 'tags="HUSH"')],
  ['tag', '<labels>', label('a', "tags = 'HUSH'")],
])('removes and counts the %s after %s in %s', async (noun, place, secret) => {
  const { records, xml, report } = await runPlayer(bareMap().replace(place, place + secret), {
    keepNotes: true,
    keepLore: true,
  });
  expect(xml + JSON.stringify(records)).not.toMatch(/HUSH|4242/);
  expect(report.removed).toEqual({ ...PLAIN, [noun]: 1 });
});

test('what stands beside a secret stays', async () => {
  const map = bareMap({
    labels: `${label('Tor', 'tags="HUSH"  rotate = "1.50"')}<a>x<!-- HUSH --><b/></a>`,
    notes: note('filename="HUSH"', '<!DOCTYPE html>a<!-- HUSH --><i title="<!x>">b</i>'),
  });
  const { xml } = await runPlayer(map, { keepNotes: true });
  for (const kept of [
    'tags=""  rotate = "1.50"',
    '<a>x<b',
    'filename=""',
    '[<!DOCTYPE html>a<i title="<!x>">b</i>]',
    'hexWidth="46.18"',
  ])
    expect(xml).toContain(kept);
});

test('records that were made by a program, and have no source, are cleaned too', async () => {
  const made = recordsOf(bareMap({ labels: label('Tor', 'tags="HUSH"') })).map(
    ({ source: _, ...record }) => record,
  );
  const [kept] = ofKind((await runPlayer(made, { onDecision: undefined })).records, 'label');
  expect([kept.tags, 'source' in kept]).toEqual(['', false]);
});

test('what comes after a hidden layer of extra terrain stays', async () => {
  const { records } = await runPlayer(
    bareMap({ extraTerrain: extra('name="Drafts"', 'Pit'), labels: label('Tor') }),
  );
  expect(ofKind(records, 'label')).toHaveLength(1);
});

test('of several parts, just the secret one goes, even if it is the last', async () => {
  const parts = '<information title="a"/><information title="b"><![CDATA[<!-- HUSH -->]]></information>';
  const map = bareMap({
    informations: `<information>${parts}</information>`,
    labels: label('a &lt;!-- b --> c'),
  });
  const { xml, records } = await runPlayer(map, KEEP);
  expect([xml.includes('HUSH'), ofKind(records, 'label')[0].text]).toEqual([false, 'a <!-- b --> c']);
});

test('a map without tiles or terrain, and a caller who hears no warnings, are no trouble', async () => {
  const map =
    '<map version="1.77"><maplayer name="Terrain Land" isVisible="false"/><a/><labels>@</labels></map>';
  const records = [...recordsOf(map.replace('@', label('Tor')))].toSpliced(1, 0, { kind: 'terrainTable' });
  expect((await runPlayer(records, { onWarning: undefined })).report.doubts).toEqual(['<a>']);
});

describe('doubts', () => {
  const doubtsOf = async (sections, options) =>
    (await runPlayer(bareMap(sections), { ...KEEP, ...options })).report.doubts;
  const IN_NOTE = ' in note at 0,1 (000.001)';

  test.each([
    ['color="0.0,0.0,0.0,0.0"', at(450, 150)],
    ['', at(450, 150).replace('/>', ' scale="0.0"/>')],
    ['isWorld="false"', at(450, 150)],
    ['', ''],
  ])('name a label that is not drawn: %s %s', async (attributes, place) => {
    const labels = label('Den', attributes, place) + label(' ', attributes, place);
    expect(await doubtsOf({ labels })).toEqual([expect.stringMatching(/^label "Den"/)]);
  });

  test('name a feature whose label is not drawn, but no label that shows on one level', async () => {
    const sections = {
      features: feature('', label('Den', 'color="0.0,0.0,0.0,0.0"')),
      labels: label('Tor', 'isContinent="false"'),
    };
    const { report } = await runPlayer(bareMap(sections, { levels: 2 }));
    expect(report.doubts).toEqual(['feature "Den" at 1,0 (001.000)']);
  });

  test('count the labels of features that are switched off', async () => {
    const map = bareMap({
      features: feature('', label('Inn')) + feature(''),
      labels: label('Tor') + label('Weir'),
    });
    const warningsWith = async (shown) =>
      (await runPlayer(map.replace('<map ', `<map showFeatureLabels="${shown}" `))).warnings;
    expect([await warningsWith(false), await warningsWith(true)]).toEqual([
      [expect.stringContaining('holds 1 label that')],
      [],
    ]);
  });

  test.each([
    [feature('uuid="3f2a-91, u-2"'), []],
    [feature('uuid="the-lich"'), ['uuid "the-lich" of <feature>']],
    [feature('uuid="a!b"'), ['uuid "a!b" of <feature>']],
    [feature('color0="null" rotate="NaN" color="null"'), ['color0 of <feature>']],
    [feature('rotate="left"'), ['rotate of <feature>']],
    [feature('plot="he lies"'), ['plot "he lies" of <feature>']],
    [feature('', '', at(1, 1).replace('WORLD', 'Z')), []],
    [feature('', '', at(1, 1).replace('WORLD', '2.06')), []],
    [feature('', '', at(1, 1).replace('WORLD', '2 a 2')), ['viewLevel "2 a 2" of <location>']],
    [feature('', '<aura size="2"><glow/></aura>'), ['<aura>']],
    [
      '<a><b c="he lies"/></a><d> she,  too </d>x',
      ['<a> with "he lies"', '<d> with "she,  too"', 'loose text'],
    ],
    [
      '<a>GM</a><b>地下</b><c>Secret</c><d>dogma 12 40</d>',
      ['<a> with "GM"', '<b> with "地下"', '<c> with "Secret"', '<d>'],
    ],
  ])('of %s are %j', async (features, doubts) => {
    expect(await doubtsOf({ features })).toEqual(doubts);
  });

  test("name a note's key and a shape's type, if they are not the application's", async () => {
    const sections = { shapes: '<shape type="Lair"/>', notes: note('key="Lair"') };
    expect(await doubtsOf(sections)).toEqual(['type "Lair" of <shape>', 'key "Lair" of <note>']);
  });

  test.each([
    ['<p dir="ltr" style="opacity: 0.5; font-size:09px">a</p><!DOCTYPE html>', []],
    ['<p hidden>', ['hidden HTML, by hidden=""']],
    ...[
      'display:none',
      'display : none',
      'visibility:hidden',
      'visibility : hidden',
      'opacity:0',
      'opacity: 0.00',
      'font-size : 0px',
    ].map((style) => [`<p STYLE='${style}'>`, [`hidden HTML, by style="${style}"`]]),
    [
      '<p style=/*x*/ id=display:none color=url(x)>',
      ['the HTML style="/*x*/"', 'the HTML id="display:none"'],
    ],
    ['<template>a</template>', ['the HTML "<template>"']],
    [
      '<style>a{}</style><a class="one two" id=x href=y title="he lies"><title></title><script>x</script><style>display:none</style>',
      [
        '"<script>x</script>"',
        '"<style>display:none</style>"',
        'title="he lies"',
        '"<title>"',
        'href="y"',
        '"<style>a{}</style>"',
        'class="one two"',
        'id="x"',
      ].map((what) => `the HTML ${what}`),
    ],
  ])('of the HTML %s are %j', async (html, doubts) => {
    expect(await doubtsOf({ notes: note('', html) })).toEqual(doubts.map((doubt) => doubt + IN_NOTE));
  });

  test('make one short warning, with the likeliest secret first, however much markup comes before it', async () => {
    const markup = Array.from({ length: 1002 }, (_, index) => `<p id=${index}></p>`).join('');
    const map = bareMap({ notes: note('', `${markup}<p style="display:none">`) });
    const opening =
      'This stays though players do not see it, and may hold secrets: hidden HTML, by style="display:none"';
    const named = `${opening}${IN_NOTE}, the HTML id="0"${IN_NOTE}, the HTML id="1"${IN_NOTE}`;
    const [listing, quiet] = [
      await runPlayer(map, KEEP),
      await runPlayer(map, { ...KEEP, onDecision: undefined }),
    ];
    expect(listing.warnings).toEqual([`${named}, and 1,000 more, which "player --dry-run" lists.`]);
    expect(quiet.warnings).toEqual([`${named}, and over 998 more, which "player --dry-run" lists.`]);
    expect([listing.report.doubts.length, quiet.report.doubts.length]).toEqual([1003, 1001]);
  });

  test('shorten one that is long by itself', async () => {
    const long = 'x'.repeat(99);
    const { warnings } = await runPlayer(
      bareMap({ notes: note(`title="${long}"`, `<p ${long}="${long}">`) }),
      KEEP,
    );
    expect(warnings).toEqual([expect.stringMatching(/secrets: the HTML x.{150}…\.$/)]);
  });
});
