import { describe, expect, test } from 'vitest';
import { Reveals } from '../../../src/secrets/reveals.ts';

const feature = (text) => ({ kind: 'feature', type: 'Tower', label: { text } });
const note = (text, more) => ({ kind: 'note', title: 'Mill', body: { text }, ...more });
const lore = (text, more) => ({ kind: 'lore', title: 'Gods', text, ...more });
const as = (secrecy) => (thing) => ({ thing, secrecy });
const [secret, secretName, shown] = ['secret', 'secretName', 'shown'].map(as);

function resultOf(show, opening) {
  const reveals = new Reveals();
  const warnings = [];
  show(reveals);
  reveals.warn({ onWarning: (warning) => warnings.push(warning) }, opening);
  return { tally: reveals.tally, warnings };
}

const ofThing = (sources, result) => resultOf((reveals) => reveals.thing(sources, result));
const ofLore = (sources, result) => resultOf((reveals) => reveals.lore(sources, result));
const NOTHING = { tally: {}, warnings: [] };
const leftHeading = (names) => ({
  tally: {},
  warnings: [
    `Some text has come out from under its heading or title, which matters if that is a secret one: ${names}.`,
  ],
});

describe('things', () => {
  const lair = feature('Lair');

  test.each([
    [[secret(lair)], shown(lair), { feature: 1 }, '1 feature. Check feature "Lair"'],
    [[secret(lair), secret(lair)], secretName(lair), { feature: 1 }, '1 feature. Check feature "Lair"'],
    [[secretName(lair), secret(lair)], shown(lair), { name: 1 }, '1 name. Check the name of feature "Lair"'],
    [
      [shown(feature('Cave')), secret(lair)],
      shown(lair),
      { name: 1 },
      '1 name. Check the name of feature "Lair"',
    ],
    [
      [secret({ kind: 'extraTerrain' })],
      shown({ kind: 'extraTerrain' }),
      { 'extra tile': 1 },
      '1 extra tile. Check extra terrain tile',
    ],
  ])('one that no source shows is named: %#', (sources, result, tally, words) => {
    expect(ofThing(sources, result)).toEqual({
      tally,
      warnings: [`This shows players what was secret: ${words}.`],
    });
  });

  test.each([
    ['is new', [], shown(lair)],
    ['stays secret', [secret(lair)], secret(lair)],
    ['keeps its secret name', [secretName(lair)], secretName(lair)],
    ['one source shows', [secret(lair), shown(lair)], shown(lair)],
    ['is renamed', [shown(feature('Cave'))], shown(lair)],
  ])('nothing is said of one that %s', (_, sources, result) => {
    expect(ofThing(sources, result)).toEqual(NOTHING);
  });
});

describe('the text of notes and lore', () => {
  const [old, longer] = [note('<p>Flour.</p>'), note('<p>Flour.</p><p>A ghoul.</p>')];

  test('what was written in secret is revealed, though the other source shows the note', () => {
    expect(ofThing([shown(old), secret(longer)], shown(longer)).warnings).toEqual([
      'This shows players what was secret: 1 note text. Check the text of note "Mill".',
    ]);
    expect(ofThing([shown(longer), secret(old)], shown(note('<div>Flour. </div>')))).toEqual(NOTHING);
  });

  test('so is a new title, and a row of a table', () => {
    for (const more of [{ title: 'Den' }, { tables: [{ key: 'Loot', rows: [['1', 'Gold']] }] }]) {
      const changed = { ...old, ...more };
      expect(ofThing([shown(old), secret(changed)], shown(changed)).tally).toEqual({ 'note text': 1 });
    }
  });

  test('text that leaves its heading or title is named by that', () => {
    const hooks = note('<h2>Hooks</h2><p>A ghoul.</p>');
    const after = (result) => ofThing([shown(hooks)], shown(result));
    expect(after(note('<p>A ghoul.</p>'))).toEqual(leftHeading('"Hooks" in note "Mill"'));
    expect(after(note('<h2>Hooks</h2><h2>Trade</h2><p>A ghoul.</p>'))).toEqual(
      leftHeading('"Hooks" in note "Mill"'),
    );
    expect(after({ ...hooks, title: 'Den' })).toEqual(leftHeading('"Mill" in note "Den"'));
    expect(after(note('<h1>HOOKS:</h1><h3>Cellar</h3><p>A ghoul.</p><p>More.</p>'))).toEqual(NOTHING);
  });

  test('a heading that one source renamed matters only for what the other wrote under it', () => {
    const [renamed, written] = ['<h2>Talk</h2><p>One.</p>', '<h2>Hooks</h2><p>One.</p><p>Two.</p>'];
    const sources = [shown(note(renamed)), shown(note(written))];
    expect(ofThing(sources, shown(note(`${renamed}<p>Three.</p>`)))).toEqual(NOTHING);
    expect(ofThing(sources, shown(note(`${renamed}<p>Two.</p>`)))).toEqual(
      leftHeading('"Hooks" in note "Mill"'),
    );
  });

  test('lore is secret by its flag, and by that of an entry around it', () => {
    const child = { title: 'Moth', domains: 'Lies' };
    expect(
      ofLore([lore('', { isGMOnly: true, children: [child] })], lore('', { title: '', children: [child] }))
        .warnings,
    ).toEqual(['This shows players what was secret: 1 lore entry. Check the text of lore entry.']);
    expect(ofLore([lore('Old')], lore('Old'))).toEqual(NOTHING);
    expect(ofLore([lore('Old', { isGMOnly: true })], lore('Old<p>New', { isGMOnly: true }))).toEqual(NOTHING);
    expect(ofLore([lore('', { children: [child] })], lore('', { title: 'Kin', children: [child] }))).toEqual(
      leftHeading('"Gods" in lore entry "Kin"'),
    );
  });
});

test('tiles that lose their fog are named, after the things', () => {
  const { tally, warnings } = resultOf((reveals) => {
    reveals.column(4, Uint8Array.of(1, 1, 0, 0, 1), Uint8Array.of(0, 1, 1, 0, 0));
    reveals.thing([secret(feature('Lair'))], shown(feature('Lair')));
  }, 'The backup reveals');
  expect(tally).toEqual({ tile: 2, feature: 1 });
  expect(warnings).toEqual([
    'The backup reveals: 2 tiles, 1 feature. Check feature "Lair", and the fog at 4,0; 4,4.',
  ]);
});

test('a long list is counted whole, and named in part', () => {
  const { warnings } = resultOf((reveals) =>
    reveals.column(0, new Uint8Array(1011).fill(1), new Uint8Array(1011)),
  );
  expect(warnings[0]).toMatch(/: 1,011 tiles\. Check the fog at 0,0; .* 0,9 and 1,001 more\.$/);
});
