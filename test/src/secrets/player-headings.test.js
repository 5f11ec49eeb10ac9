// Secret headings.
import { expect, test } from 'vitest';
import { randomOf, seeds } from '../../generate.js';
import { bareMap, ofKind, runPlayer } from './player-tools.js';

const OPTIONS = { keepNotes: true, keepLore: true, secretHeadings: ['hooks', 'For the GM'] };
const note = (html, title = 'Inn', more = '') =>
  `<note title="${title}"><notetext><![CDATA[${html}]]></notetext>${more}<location x="150" y="150"/></note>`;
const run = (html, options) => runPlayer(bareMap({ notes: note(html) }), { ...OPTIONS, ...options });
const left = async (html, options) => ofKind((await run(html, options)).records, 'note')[0].body.text;

test.each(seeds(10))('a part goes if and only if a heading above it is secret (%i)', async (seed) => {
  const random = randomOf(seed);
  const above = [];
  const parts = Array.from({ length: 12 }, (_, index) => {
    const level = random.between(1, 6);
    const secret = random.chance(0.25);
    const title = secret
      ? random.pick(['Hooks', ' HOOKS: ', '<b>H</b>ooks', 'for&nbsp;the\ngm'])
      : `Part ${index}`;
    above.length = level;
    above[level] = secret;
    const body = random.pick([
      '<p>@</p>',
      '<ul><li>@<li>more</ul>',
      '@<br>\n',
      '<table><tr><td>@</td></tr></table>',
    ]);
    const html = `<h${level} width="${index}">${title}</h${level}>${body.replace('@', `Text ${index}.`)}`;
    return { html, stays: !above.includes(true) };
  });
  const page = (some) =>
    `<html dir="ltr"><head></head><body>Intro${some.map(({ html }) => html).join('')}</body></html>`;
  const lore = `<information><information><![CDATA[${page(parts)}]]></information></information>`;
  const { records } = await runPlayer(bareMap({ notes: note(page(parts)), informations: lore }), OPTIONS);
  const expected = page(parts.filter(({ stays }) => stays));
  expect(ofKind(records, 'note')[0].body.text).toBe(expected);
  expect(ofKind(records, 'lore')[0].children[0].text.trim()).toBe(expected);
});

test.each([
  ['a<H2>🪝 Hóo&shy;ks!</H2>x<h2>B</h2>', 'a<h2>B</h2>'],
  ['<h2>Hooks</h2>x<h2><br></h2><h2>&nbsp;</h2>x', ''],
  ['<h2>Hooks<br>x</h2>x', ''],
  ['## Hooks\n# of guards: 12\nx\n## B', '## B'],
  ['## hooks\nx\n## b', '## b'],
  ['a\n&gt; [!warning]- Hooks\n&gt; x\n## B', 'a\n## B'],
  ['<h2>Hooks</h3>x<h2>B</h2>', '<h2>B</h2>'],
  ['<h2>Hooks<p>x<h2>B', '<h2>B'],
  ['<h2>Hooks</h2><blockquote><h1>x</h1></blockquote>x<h2>B</h2>', '<h2>B</h2>'],
  ['<h2>Hooks</h2><!-- <h1>x</h1> --><script>"<h1>x</h1>"</script><p># x</p><p><b>x</b></p>', ''],
  ['<div>a<h2>Hooks</h2>x</div><div title="x">x<h2>B</h2></div>', '<div>a</div><div><h2>B</h2></div>'],
  ['<ul><li><h3>Hooks</h3>x</li><li><h3>B</h3></li></ul>', '<ul><li></li><li><h3>B</h3></li></ul>'],
  ['<h3>a</h3><p><b>Hooks</b>:</p>x<p><b>x</b></p><h3>B</h3>', '<h3>a</h3><h3>B</h3>'],
  ['<h2>a</h2><p><b>Hooks</b></p><h3>x</h3>x<h2>B</h2>', '<h2>a</h2><h2>B</h2>'],
  ['<h1>a</h1><p><b>Hooks</b></p><h3>x</h3>x<h2>B</h2>', '<h1>a</h1><h2>B</h2>'],
  ['<h2>Hooks</h2><div class="internal-embed"><h1>x</h1>x</div>x<h2>B</h2>', '<h2>B</h2>'],
  ['a<div class="callout"><div>Hooks</div>x</div>x<h1>B</h1>', 'a<div></div><h1>B</h1>'],
  ['<p>a<br><span style="font-weight: bold;">Hooks</span><br>x</p>', '<p>a</p>'],
  ['a<details><summary>Hooks</summary>x</details>', 'a<details></details>'],
  ['a\n## Hooks\nx\n### x\nx\n## B\nb', 'a\n## B\nb'],
  ['a\n**Hooks**\nx', 'a\n'],
  ['a&#10;## Hooks&#10;x&#10;## B', 'a&#10;## B'],
  ['<h3>a</h3><p>Hooks:</p><p>x</p><h4>x</h4><h3>B</h3>', '<h3>a</h3><h3>B</h3>'],
  [
    '<h2>Hooks</h2><h1><p>x</p><ul><li>x</li></ul></h1><h2>B</h2><h1><p>b</p></h1>',
    '<h2>B</h2><h1><p>b</p></h1>',
  ],
  ['<h2>Hooks</h2><h1>x<p># x</p>x</h1><h2>B</h2>', '<h2>B</h2>'],
  ['<h1><p>a</p><h2>Hooks</h2><p>x</p><h2>B</h2></h1>', '<h1><p>a</p><h2>B</h2></h1>'],
  ['<h2><p><b>Hooks</b></p></h2><h3>x</h3><p># X</p><h2>B</h2>', '<h2></h2><h2>B</h2>'],
  ['<h1><p>a\n## Hooks\nx\n## B</p></h1>', '<h1><p>a\n## B</p></h1>'],
  ['<h2>Hooks</h2><h1>The reeve is “a smuggler.”</h1>x<h2>St. Ives</h2>', '<h2>St. Ives</h2>'],
  [`<h2>Hooks</h2><h1>${'x'.repeat(81)}</h1><h1> ${'b'.repeat(80)}</h1>`, `<h1> ${'b'.repeat(80)}</h1>`],
  ['<h2>Hooks</h2>x<h2><div> </div>B</h2>', '<h2>B</h2>'],
  ['<h2>Hooks</h2><h2 hidden>x</h2>x<h2>B</h2>', '<h2>B</h2>'],
  ['a<i hidden>x</i><h2 hidden>Hooks</h2>x<h2>B</h2>', 'a<h2>B</h2>'],
  ['<h3>Hooks</h3>x<p># Hooks</p><h2>x</h2><h1>B</h1>', '<h1>B</h1>'],
  [`${'<i>'.repeat(600)}<h2>Hooks</h2>x`, '<i>'.repeat(600)],
])('%j becomes %j', async (html, expected) => {
  expect(await left(html)).toBe(expected);
});

test('a heading of signs alone is found as it is', async () => {
  expect(await left('<h2>???</h2>a<h2> 🔒 </h2>x', { secretHeadings: ['🔒'] })).toBe('<h2>???</h2>a');
});

test('a note, a lore entry or a table with that title goes whole', async () => {
  const tables = '<table key="Hooks"><![CDATA[HUSH\n]]></table><table key="Wares"><![CDATA[Ale\n]]></table>';
  const map = bareMap({
    notes: note('HUSH', 'HOOKS') + note('<h2> Hooks </h2>HUSH', 'Inn', tables),
    informations:
      '<information title="Hooks"><information title="HUSH"/></information><information title="Gods"><information title="For the GM">HUSH</information></information>',
  });
  const { xml, records, decisions, report, warnings } = await runPlayer(map, OPTIONS);
  expect(xml + JSON.stringify(records)).not.toContain('HUSH');
  expect(xml).toContain('Ale');
  expect(warnings).toEqual([
    'This stays, though it follows a secret section: table "Wares" in note "Inn" at 0,0 (000.000).',
  ]);
  expect(
    decisions.filter((line) => line.endsWith(': a secret heading')).map((line) => line.split(':')[0]),
  ).toEqual([
    'removed note "HOOKS" at 0,0 (000.000)',
    'removed section "Hooks" of note "Inn" at 0,0 (000.000)',
    'removed note table "Hooks" in note "Inn" at 0,0 (000.000)',
    'removed lore entry "Hooks"',
    'removed lore entry "For the GM" in lore entry "Gods"',
  ]);
  expect(report.removed).toMatchObject({ note: 1, 'secret section': 1, 'note table': 1, 'lore entry': 3 });
});

test('a table gives no warning where the secret section has ended before it', async () => {
  const table = '<table key="Wares"><![CDATA[Ale\n]]></table>';
  const map = bareMap({ notes: note('<h2>Hooks</h2>HUSH<h2>For sale</h2>', 'Inn', table) });
  const { xml, warnings } = await runPlayer(map, { ...OPTIONS, secretHeadings: ['hooks'] });
  expect([xml.includes('Ale'), warnings]).toEqual([true, []]);
});

test('what is only like a secret heading stays, with a warning', async () => {
  const lines = [
    '<h2>Plot hooks</h2>',
    '<p> Hooks: he lies</p>',
    '<p>Hooks - one</p>',
    '<ul><li>Hooks</li></ul>',
    '<p><b>Hooks</b> he lies</p>',
    '<h2>Hook</h2>',
  ];
  const harmless = '<h2>Fishhooks</h2><p>He sells hooks.</p><p>Hooks and lines</p>';
  const html = lines.join('') + harmless;
  const { records, report, warnings } = await run(html, { secretHeadings: ['Hooks', 'Traps'] });
  expect(ofKind(records, 'note')[0].body.text).toBe(html);
  expect(report.doubts.map((doubt) => doubt.split(' in note "Inn"')[0])).toEqual([
    '"Plot hooks"',
    '"Hooks: he lies"',
    '"Hooks - one"',
    '"Hooks"',
    '"Hooks he lies"',
    '"Hook"',
  ]);
  expect(warnings[0]).toMatch(/^This stays, though it is much like a secret heading: "Plot hooks" in note/);
});

test('a heading that is found nowhere gets a warning, unless no notes or lore stay', async () => {
  const warningsOf = async (html, options) =>
    (await run(html, { secretHeadings: ['Hoks'], ...options })).warnings;
  const missing = 'The secret heading "Hoks" is in none of the notes and lore that stay.';
  expect(await warningsOf('Hoksy<h1>Inn</h1><h2>Hooks</h2>', { keepLore: false })).toEqual([
    `${missing} The nearest is "Hooks".`,
  ]);
  expect(await warningsOf('a', { keepNotes: false })).toEqual([missing]);
  expect(await warningsOf('a', { keepNotes: false, keepLore: false })).toEqual([]);
});

test.each([
  ['Hooks', 'secretHeadings must be a list of texts, not "Hooks".'],
  [[' '], 'A secret heading must be some text, not " ".'],
  [[7], 'A secret heading must be some text, not 7.'],
])('%j is refused', async (secretHeadings, message) => {
  await expect(run('a', { secretHeadings })).rejects.toMatchObject({ code: 'INVALID_ARGUMENT', message });
});
