// What a player copy does with XML that the application does not show: unknown content, and custom types.
import { describe, expect, test } from 'vitest';
import { at, bareMap, extra, feature, KEEP_ALL, note, ofKind, runPlayer, withFog } from './player-tools.js';

describe('unknown content', () => {
  test.each([
    ['plot="he lies"', ['plot of <feature>']],
    ['rotate="left"', ['rotate of <feature>']],
    ['a="x1" b="1x" c="true x" d="E"', ['a', 'b', 'c', 'd'].map((name) => `${name} of <feature>`)],
    [
      'a="" b="true" c="-1.5E-3" d="0.1, 0.2" e="0xFF00AA40" f="null" g="ROUND" color0="null" rotate="NaN"',
      [],
    ],
  ])('of the attributes %s, these go: %j', async (attributes, gone) => {
    const { xml, warnings, decisions } = await runPlayer(
      bareMap({ features: feature(`${attributes} z="9"`) }),
    );
    expect(xml).toContain(`<feature type="Well" ${gone.length > 0 ? '' : `${attributes} `}z="9">`);
    expect(warnings).toEqual(
      gone
        .slice(0, 1)
        .map(() => `Left out, because it is no part of the format and may hold secrets: ${gone.join(', ')}.`),
    );
    expect(decisions.filter((line) => line.endsWith(': no part of the format'))).toHaveLength(gone.length);
  });

  test('elements and loose text go, also from a shape that the fog cuts', async () => {
    const shapes = '<shape plot="HUSH"><p x="150" y="150"/><p x="750" y="150"/><oval>HUSH</oval></shape>';
    const map = bareMap({ features: `${feature('', '<aura size="2"/>', at(150, 450))}HUSH`, shapes });
    const { xml, records, warnings, report } = await runPlayer(withFog(map, ['1,0']));
    expect([/HUSH|aura/.test(xml + JSON.stringify(records)), ofKind(records, 'shape').length]).toEqual([
      false,
      2,
    ]);
    expect(warnings).toEqual([expect.stringMatching(/: <aura>, loose text, <oval>, plot of <shape>\.$/)]);
    expect(report.removed).toMatchObject({ 'unknown element': 3, 'unknown attribute': 1 });
  });
});

describe('an attribute that the application needs', () => {
  const doubtsOf = async (sections) => (await runPlayer(bareMap(sections), KEEP_ALL)).report.doubts;

  test.each([
    [feature('uuid="3f2a-91, u-2"'), []],
    [feature('uuid="the-lich"'), ['uuid "the-lich" of <feature>']],
    [feature('uuid="a!b"'), ['uuid "a!b" of <feature>']],
    [feature('', '', at(1, 1).replace('WORLD', 'Z')), []],
    [feature('', '', at(1, 1).replace('WORLD', '2.06')), []],
    [feature('', '', at(1, 1).replace('WORLD', '2 a 2')), ['viewLevel "2 a 2" of <location>']],
  ])('is named if it holds words: %s', async (features, doubts) => {
    expect(await doubtsOf({ features })).toEqual(doubts);
  });

  test("is named if it is a note's key or a shape's type that is not the application's", async () => {
    const sections = { shapes: '<shape type="Lair"/>', notes: note('key="Lair"') };
    expect(await doubtsOf(sections)).toEqual(['type "Lair" of <shape>', 'key "Lair" of <note>']);
  });

  test('makes one short warning however many there are, with its advice apart', async () => {
    const features = Array.from({ length: 1002 }, (_, index) => feature(`uuid="the lich's own, ${index}"`));
    const map = bareMap({ features: features.join('') + features[0] });
    const named = [0, 1, 2, 3].map((index) => `uuid "the lich's own, ${index}" of <feature>`).join(', ');
    const opening = `This stays though players do not see it, and may hold secrets: ${named}`;
    const parts = [];
    const listing = await runPlayer(map);
    const quiet = await runPlayer(map, { onDecision: undefined, onWarning: (_, given) => parts.push(given) });
    expect(listing.warnings).toEqual([`${opening}, and 998 more, which "player --dry-run" lists.`]);
    expect(parts).toEqual([
      { problem: `${opening}, and over 996 more`, advice: 'which "player --dry-run" lists' },
    ]);
    expect([listing.report.doubts.length, quiet.report.doubts.length]).toEqual([1002, 1000]);
  });
});

describe('the definition of a custom type', () => {
  const defined = (kind, definitions) => `<${kind}-config>${definitions.join('')}</${kind}-config>`;
  const plain = (kind, types) =>
    defined(
      kind,
      types.map((type) => `<${kind}type type="${type}" isDefault="false" >AAAA</${kind}type>`),
    );
  const withTypes = (sections, ...configs) =>
    bareMap({ ...sections, map: `<configuration>${configs.join('')}</configuration>` });
  const line = (texture, attributes = '') =>
    `<shape strokeTexture="${texture}" ${attributes}><p x="150" y="150"/><p x="1050" y="150"/></shape>`;

  test('stays if and only if something that stays uses it', async () => {
    const map = withTypes(
      {
        terrainmap: '\tAsh\t7',
        features: feature('') + feature('isGMOnly="true"').replace('Well', 'Barrow'),
        extraTerrain: extra('name="Grid"', 'Fen'),
        shapes: line('Moss') + line('Bone', 'isGMOnly="true"'),
      },
      plain('terrain', ['Ash', 'Fen', 'Hills', 'Well']),
      plain('feature', ['Well', 'Barrow']),
      plain('texture', ['Moss', 'Bone']),
    );
    const { xml, warnings, decisions, report } = await runPlayer(withFog(map, ['2,0']));
    expect(xml.match(/(?<=<\w+type type=")\w+(?=" isDefault="false" >AAAA)/g)).toEqual([
      'Fen',
      'Hills',
      'Well',
      'Moss',
    ]);
    expect([warnings, report.removed['custom type'], report.removed['custom type setting']]).toEqual([
      [],
      4,
      undefined,
    ]);
    expect(decisions).toContain('removed custom feature "Barrow": nothing that stays uses it');
  });

  test.each([
    ['terrain', 'type="Fen" similarTerrain="HUSH:::Flat Moor:::Fen">A', 'similarTerrain="Flat Moor:::Fen">A'],
    ['terrain', 'type="Fen" similarTerrain="HUSH" by="HUSH">A', 'similarTerrain="" by="">A'],
    ['feature', 'type="Well" alternateIcon="HUSH">A', 'alternateIcon="null">A'],
    ['feature', 'type="Well"><![CDATA[A]]><!--HUSH--><a>HUSH</a>', '"Well"><![CDATA[A]]></'],
  ])('loses what names a secret: %s %s', async (kind, definition, left) => {
    const sections = { features: feature(''), extraTerrain: extra('name="Grid"', 'Fen') };
    const { xml, records } = await runPlayer(
      withTypes(sections, defined(kind, [`<${kind}type ${definition}</${kind}type>`])),
    );
    expect(xml + JSON.stringify(records)).not.toContain('HUSH');
    expect(xml).toContain(left);
  });
});
