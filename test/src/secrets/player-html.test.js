// What a player copy keeps of the markup of notes. test/src/html/hidden-html.test.js has the ways to hide text.
import { describe, expect, test } from 'vitest';
import { at, bareMap, feature, label, note, ofKind, runPlayer } from './player-tools.js';

const OPTIONS = { keepNotes: true, keepLore: true, secretHeadings: [] };
const textOf = ({ records }) => ofKind(records, 'note')[0].body.text;

test.each([
  '<html dir="ltr"><body contenteditable="true"><p ALIGN=center style=\'color: #800; font-family: &quot;Old Book&quot;;\'>a</p>',
  '<!DOCTYPE html><ol start="7" type="a" reversed><li value=" 4 "><font face="Old Book" color="rgb(1, 2, 3)">a</font>',
  '<input type="text" value="a b"><img src="https://example.org/a.png" width="50%"><img src="data:image/png;base64,AA">',
  '<a href="https://example.org/a b">a</a><a href=" mailto:a@example.org">b</a>',
])('%s stays as it is written', async (html) => {
  const result = await runPlayer(bareMap({ notes: note('', html) }), OPTIONS);
  expect([textOf(result), result.warnings, result.report.removed]).toEqual([html, [], { 'hidden layer': 2 }]);
});

test.each([
  ['<h2 data-heading="x" id=x class="a b" title="x" dir="ltr">a</h2 x>', '<h2 dir="ltr">a</h2>', 5],
  ['<p align="x y" face="x y" value="x y" src="https://example.org" dir=ltr dir=x>', '<p dir="ltr">', 5],
  [
    '<p style="--x: x; COLOR: red; /* x; x */ content: \'x\'; font-family: &quot;A&amp;B&quot;">',
    '<p style=" COLOR: red; font-family: &quot;A&amp;B&quot;">',
    1,
  ],
  ['<p style="background: URL(x;color:x); color: var(--x); x-color: x; color-x: x; ">', '<p>', 1],
  ['<img src="file:///x.png" alt="x"><img src="x/data:image/">', '<img><img>', 3],
  ['<area href="x"><b href="https://example.org"><a name="x">', '<area><b><a>', 3],
  ['a</ x>b<p title="x', 'ab<p>', 1],
])('%s becomes %s', async (html, left, count) => {
  const result = await runPlayer(bareMap({ notes: note('', html) }), OPTIONS);
  expect([textOf(result), result.warnings, result.report.removed['HTML attribute']]).toEqual([
    left,
    [],
    count,
  ]);
});

test('hidden text goes, is counted and is listed', async () => {
  const html = 'a<i hidden> one </i><div class="note SPOILER">two</div><p class="secretary">b</p>';
  const result = await runPlayer(bareMap({ notes: note('', html) + note('', '<style></style>') }), OPTIONS);
  expect([textOf(result), result.warnings, result.report.removed['hidden passage']]).toEqual([
    'a<p>b</p>',
    [],
    3,
  ]);
  expect(result.decisions).toContain('removed text "one" in note at 0,1 (000.001): hidden');
});

describe("a link's target", () => {
  const mapWith = (attributes) =>
    bareMap({
      features:
        feature('uuid="a2"', label('Old \nMill')) +
        feature('uuid="a1" isGMOnly="true"', label('Lair'), at(750, 750)) +
        feature('', label('Cult', 'isGMOnly="true"'), at(1050, 750)),
      labels: label('Mere: 100%') + label(''),
      shapes: '<shape tags="Road"/>',
      notes:
        note('', `<a ${attributes}>a</a>`) +
        note('title="Omen"') +
        note('title="Well" parent="a2"') +
        note('title="Hoard" parent="a1"') +
        note('title="Hooks"'),
      informations:
        '<information title="Gods"><information title="Moth"/><information title="Hooks"><information title="Plot"/></information></information><information title="Sect" isGMOnly="true"/>',
    });
  const run = (attributes, options) =>
    runPlayer(mapWith(attributes), { ...OPTIONS, secretHeadings: ['hooks'], ...options });

  test.each([
    ['class="internal-link" href="old_mill" data-href="old_mill"', 'old_mill'],
    ['href="app://x/x" data-href="Omen"', 'Omen'],
    ['href="X/Old%20Mill.md#X"', 'Old Mill'],
    ['href="obsidian://open?vault=X&amp;file=Moth"', 'Moth'],
    ['data-href="Mere: 100%"', 'Mere%3A 100%25'],
    ['href="Hex 003.002"', 'Hex 003.002'],
    ['href="001.000"', '001.000'],
    ['href="Well"', 'Well'],
    ['href="https://example.org" data-href="X"', 'https://example.org'],
  ])('stays as a bare title if it leads to something that stays: %s', async (attributes, href) => {
    const result = await run(attributes);
    expect([textOf(result), result.warnings]).toEqual([`<a href="${href}">a</a>`, []]);
    expect(result.decisions.join()).not.toContain('address');
    expect((await runPlayer(result.xml, OPTIONS)).report.removed).toEqual({});
  });

  test.each([
    'Lair',
    'Cult',
    'Hoard',
    'Hooks',
    'Plot',
    'Sect',
    'Road',
    'Hex 002.002',
    'Nowhere',
    '#x',
    'javascript:x()',
  ])('goes if it is %s', async (target) => {
    const result = await run(`href="${target}"`);
    expect([textOf(result), result.warnings]).toEqual(['<a>a</a>', []]);
    expect(result.decisions).toContain(
      `removed address "${target}" in note at 0,1 (000.001): it leads to nothing that stays`,
    );
  });

  test('goes if it is lore, or a note, that is not kept', async () => {
    expect(textOf(await run('href="Gods"', { keepLore: false }))).toBe('<a>a</a>');
    const links = '<information><![CDATA[<a href="Omen"><a href="Old Mill">]]></information>';
    const { xml } = await runPlayer(mapWith('').replace('</informations>', `${links}$&`), { keepLore: true });
    expect(xml).toContain('<a><a href="Old Mill">');
  });

  test('goes if the tiles come last, so that nothing is known in time', async () => {
    const map = mapWith('href="Omen"');
    const [tiles] = /<tiles .*<\/tiles>/s.exec(map);
    expect(textOf(await runPlayer(map.replace(tiles, '').replace('</map>', `${tiles}$&`), OPTIONS))).toBe(
      '<a>a</a>',
    );
  });
});
