// The rules of a player copy that the generated maps do not reach.
import { describe, expect, test } from 'vitest';
import {
  at,
  bareMap,
  extra,
  feature,
  KEEP_ALL,
  label,
  note,
  ofKind,
  recordsOf,
  runPlayer,
  terrainNames,
  withFog,
} from './player-tools.js';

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
  const { decisions, report, xml } = await runPlayer(withFog(map, ['3,2']), KEEP_ALL);
  expect(decisions.filter(isAboutThings)).toEqual([
    'removed feature "Den" at 1,0 (001.000): GM-only',
    'kept feature "Well" at 1,0 (001.000)',
    'removed the label of feature "Cult" at 1,0 (001.000): GM-only, not drawn, or on a hidden layer',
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

test('a thing is judged by the fog of its own level, with a warning unless all later levels are wholly in fog', async () => {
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
    expect([ofKind(copy, 'label').map(({ text }) => text), warnings.length]).toEqual([
      [stays],
      rows === 4 ? 1 : 0,
    ]);
  }
});

test('no order of the sections lets a secret through', async () => {
  const map = bareMap({
    terrainmap: '\tHUSH\t7',
    features: feature('uuid="a1"', label('HUSH')) + feature('uuid="a2"', '', at(150, 150)),
    extraTerrain: extra('name="Grid"', 'HUSH'),
    notes: note('title="HUSH" parent="a1"') + note('title="Ale" parent="a2"'),
  });
  const [notes, features, terrain] = ['notes', 'features', 'extraTerrain'].map(
    (tag) => new RegExp(`<${tag}>.*</${tag}>`, 's').exec(map)[0],
  );
  const rest = map.replace(notes, '').replace(features, '').replace(terrain, '');
  const wordsWith = async (before, things) =>
    (await runPlayer(withFog(rest.replace(before, things + before), ['1,0']), KEEP_ALL)).xml.match(
      /HUSH|Ale/g,
    );
  expect(await wordsWith('</map>', notes + features + terrain)).toEqual(['Ale']);
  expect(await wordsWith('<tiles ', features + terrain + notes)).toEqual(['Ale']);
  // Here a note comes before anything is known of its feature.
  expect(await wordsWith('<tiles ', notes + features)).toBeNull();
});

test('a feature before the layers and the tiles is not judged until they are known', async () => {
  const early = `<features>${feature('uuid="a1" mapLayer="Inns"')}</features><maplayer name="Inns"/>`;
  const map = bareMap({ notes: note('title="Ale" parent="a1"') }).replace('<maplayer ', `${early}$&`);
  expect((await runPlayer(map, KEEP_ALL)).xml).toContain('Ale');
});

test('what stands in fog stays with keepFogged, and a map that is all fog has no warning about levels', async () => {
  const cells = Array.from({ length: 20 }, (_, at) => `${at % 5},${Math.floor(at / 5)}`);
  const { xml, warnings } = await runPlayer(withFog(bareMap({ labels: label('Tor') }), cells), {
    keepFogged: true,
  });
  expect([xml.includes('Tor'), warnings]).toEqual([true, []]);
});

test('a terrain name stays only if a tile or extra terrain that stays has it', async () => {
  const extraTerrain =
    extra('name="Grid"', 'Fen') +
    extra('name="Grid"', 'Pit', 'gmOnly="true"') +
    extra('name="Drafts"', 'Bog') +
    extra('name="Grid" isGMOnly="true"', 'Moor');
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
  const { xml, warnings, report } = await runPlayer(
    bareMap().replace(`"${name}" isVisible="true"`, `"${name}" isVisible="false"`),
  );
  expect(xml).toContain(`"${name}" isVisible="false"`);
  expect(report.doubts).toEqual(name === 'Labels' ? [] : [`the tiles of the hidden layer "${name}"`]);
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
  ['XML comment', '</map>', '<!-- HUSH -->'],
  ['XML comment', '?>', '<!-- HUSH -->'],
  ['unknown element', '<labels>', '<trap mapLayer="Drafts">HUSH</trap>'],
  ['unknown element', '<labels>', '<a><trap gmOnly="1">HUSH</trap></a>'],
  ['unknown element', '<labels>', '<a><notes>HUSH</notes></a>'],
  ['unknown attribute', '<map ', 'plot="HUSH" '],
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
    'filename=""',
    '[<!DOCTYPE html>a<i>b</i>]',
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
  const { xml, records } = await runPlayer(map, KEEP_ALL);
  expect([xml.includes('HUSH'), ofKind(records, 'label')[0].text]).toEqual([false, 'a <!-- b --> c']);
});

test('a map without tiles or terrain, and a caller who hears no warnings, are no trouble', async () => {
  const map =
    '<map version="1.77"><maplayer name="Terrain Land" isVisible="false"/><a/><labels>@</labels></map>';
  const records = [...recordsOf(map.replace('@', label('Tor')))].toSpliced(1, 0, { kind: 'terrainTable' });
  expect((await runPlayer(records, { onWarning: undefined })).report.removed).toEqual({
    'unknown element': 1,
  });
});

describe('what is not drawn', () => {
  test.each([
    ['color="0.0,0.0,0.0,0.0"', at(450, 150)],
    ['', at(450, 150).replace('/>', ' scale="0.0"/>')],
  ])('goes, alone or from its feature: %s %s', async (attributes, place) => {
    const unseen = label('HUSH', attributes, place);
    const features = feature('', unseen) + feature('', label('', attributes, place));
    const { xml, warnings, report } = await runPlayer(bareMap({ labels: unseen, features }));
    expect([xml.includes('HUSH'), warnings]).toEqual([false, []]);
    expect(report.removed).toEqual({ ...PLAIN, label: 1, 'feature label': 1 });
  });

  test('is not a label that shows on one level of two', async () => {
    const labels = label('Tor', 'isContinent="false"') + label('Den', 'isContinent="false" isWorld="false"');
    const { records } = await runPlayer(bareMap({ labels }, { levels: 2 }));
    expect(ofKind(records, 'label').map(({ text }) => text)).toEqual(['Tor']);
  });

  test('is not a label of a feature that is switched off, which a warning counts', async () => {
    const map = bareMap({
      features: feature('', label('Inn')) + feature(''),
      labels: label('Tor') + label('Weir'),
    });
    const copyWith = (shown) => runPlayer(map.replace('<map ', `<map showFeatureLabels="${shown}" `));
    expect(await copyWith(false)).toMatchObject({
      warnings: [expect.stringContaining('holds 1 label that')],
      report: { doubts: ['1 label of features, switched off for the whole map'] },
    });
    expect((await copyWith(true)).warnings).toEqual([]);
  });
});

test('what is on a missing layer, or has lost its feature, goes and is named', async () => {
  const map = bareMap({
    features: feature('mapLayer="Lost"', label('Den')) + feature('', label('Cult', 'mapLayer="Lost"')),
    extraTerrain: extra('name="Lost"', 'Pit'),
    labels: label('Tor', 'mapLayer="Below All"'),
    notes: note('title="Gold" parent="a1"'),
  });
  const { xml, warnings, decisions } = await runPlayer(map, KEEP_ALL);
  expect(xml.match(/Den|Cult|Pit|Gold|Lost|Tor/g)).toEqual(['Tor']);
  expect(warnings.map((warning) => warning.replace(/ at \d\S* \(.*?\)/g, ''))).toEqual([
    'Left out as secret, because the map lacks its layer or its feature: feature "Den", the label of feature "Cult", extra terrain tile "Pit", note "Gold".',
  ]);
  expect(decisions).toContain('removed the label of feature "Cult" at 1,0 (001.000): on a missing layer');
});

describe("a visible layer of the user's own", () => {
  const LAYERS = ['Lairs', 'Names', 'Pits', 'Mixed', 'Empty', 'Signs'];
  const map = bareMap({
    features:
      feature('mapLayer="Lairs" isGMOnly="true"') +
      feature('', label('Cult', 'mapLayer="Names" isGMOnly="true"')) +
      feature('', label('Inn', 'mapLayer="Signs"')),
    extraTerrain: extra('name="Pits"', 'Pit', 'gmOnly="true"'),
    labels: ['true', 'false', 'true']
      .map((flag) => label('a', `mapLayer="Mixed" isGMOnly="${flag}"`))
      .join(''),
    shapes: '<shape mapLayer="Grid" isGMOnly="true"/>',
  });
  const layers = LAYERS.map((name) => `<maplayer name="${name}" isVisible="true"/>`).join('');
  const left = (xml) => LAYERS.filter((name) => xml.includes(`<maplayer name="${name}"`));

  test('goes unless something that stays is on it', async () => {
    const { xml, decisions } = await runPlayer(map.replace('<tiles ', `${layers}<tiles `));
    expect([left(xml), xml.includes('"Grid"')]).toEqual([['Mixed', 'Signs'], true]);
    expect(decisions).toContain('removed layer "Lairs": nothing that stays is on it');
  });

  test('stays if it comes after its things, so that none of them loses it', async () => {
    expect(left((await runPlayer(map.replace('</map>', `${layers}</map>`))).xml)).toEqual(LAYERS);
  });
});
