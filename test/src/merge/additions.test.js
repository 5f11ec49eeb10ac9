// Both sides write in one text: what is kept, and what is a conflict.
import { describe, expect, test } from 'vitest';
import { mergeSequence } from '../../../src/merge/merge-sequence.ts';
import { PARAGRAPHS, ROWS } from '../../../src/merge/sequence-edits.ts';
import { randomOf, seeds } from '../../generate.js';
import { hasShared, KEEP, player, write } from '../../helpers.js';
import { descriptions, merge, mergeEdits, sharedCase } from './merging.js';

describe('paragraphs', () => {
  // A word in capitals is a heading of level 2, or of the level that follows it. `*word` is bold, and `_` is blank.
  function html(word) {
    const [, heading, level] = /^([A-Z]+)(\d?)$/.exec(word) ?? [];
    if (heading) return `<h${level || 2}>${heading}</h${level || 2}>`;
    if (word.startsWith('*')) return `<p><b>${word.slice(1)}</b></p>`;
    return word === '_' ? '<p><br></p>' : `<p>${word.replaceAll('+', ' ')}</p>`;
  }
  const paragraphs = (words) => words.split(' ').filter(Boolean).map(html);
  const merged = (base, ours, theirs, winner = 'ours') =>
    mergeSequence(
      { base: paragraphs(base), ours: paragraphs(ours), theirs: paragraphs(theirs) },
      winner,
      PARAGRAPHS,
    );

  test.each([
    ['a b', 'a x b', 'a y b', 'a x y b'],
    ['a', 'a A x', 'a B y', 'a A x B y'],
    ['A a', 'A a x', 'A a B y', 'A a x B y'],
    ['A a', 'A a B x', 'A a y', 'A a y B x'],
    ['A a', 'A a B x', 'A a C3 y', 'A a C3 y B x'],
    ['A a', 'A a B3 x', 'A a C y', 'A a B3 x C y'],
    ['A a D d', 'A a B x _ D d', 'A a _ C y D d', 'A a B x _ _ C y D d'],
    ['a b', 'a x b', 'a B y b', 'a x B y b'],
    ['a', 'a *one x', 'a *two y', 'a *one x *two y'],
    ['a b', 'a *one x b', 'a *two y b', 'a *one x *two y b'],
    ['a _', 'a x', 'a y z', 'a x y z'],
    ['a', 'a A LOOT3 none', 'a B LOOT3 none', 'a A LOOT3 none B LOOT3 none'],
    ['a', 'a A x', 'a A y', 'a A x y'],
    ['a', 'a x end', 'a y end', 'a x y end'],
    ['a', 'a A x Z z', 'a B y Z z', 'a A x B y Z z'],
    ['a', 'a x y z', 'a x z', 'a x y z'],
    ['a', 'a y', 'a x y z', 'a x y z'],
    ['old+mill', 'old+inn A x', 'old+mill B y', 'old+inn A x B y'],
  ])('added at one place are both kept: %s, %s and %s give %s', (base, ours, theirs, expected) => {
    for (const winner of ['ours', 'theirs'])
      expect(merged(base, ours, theirs, winner)).toEqual({
        merged: paragraphs(expected),
        clashes: [],
        combined: true,
      });
  });

  test.each([
    ['either order puts a paragraph under the other heading', 'a', 'a x A y', 'a z B w'],
    ['each put a heading over the same old text', 'a b _ c', 'a b A x _ c', 'a b B y _ c'],
    ['both have the same paragraphs in another order', 'a', 'a x y', 'a y x'],
    ['one renamed the heading, and the other added under it', 'A a', 'B a', 'A a x'],
    ['one renamed the heading, and the other rewrote under it', 'A a b', 'B a b', 'A a x'],
    ['one renamed the heading, and the other added a subheading', 'A a', 'B a', 'A a C3 x'],
    ['one renamed the heading, and the other wrote under a subheading', 'A a C3 c', 'B a C3 c', 'A a C3 c x'],
    [
      'one renamed a bold line, and the other wrote after the next',
      '*one a *two b',
      '*uno a *two b',
      '*one a *two b x',
    ],
    ['one renamed a heading, and the other put old text under it', 'A a B b', 'C a B b', 'A a b'],
    ['one rewrote a paragraph that the other rewrote, and added more', 'a', 'x y', 'z'],
  ])('conflict if %s', (_, base, ours, theirs) => {
    expect(merged(base, ours, theirs)).toMatchObject({
      merged: paragraphs(ours),
      clashes: [{}],
      combined: false,
    });
    expect(merged(base, ours, theirs, 'theirs').merged).toEqual(paragraphs(theirs));
  });

  test.each([
    ['A a', 'B a', 'A a C x', 'B a C x'],
    ['A a C c', 'B a C c', 'A a C c x', 'B a C c x'],
    ['A a b', 'B a b', 'A a', 'B a'],
    ['A a', 'B a', 'A a _', 'B a _'],
    ['A a', 'B a', 'B a x', 'B a x'],
    ['a A b', 'a B b', 'a x A b', 'a x B b'],
    ['A a b', 'A a *one b', 'A a b x', 'A a *one b x'],
    ['*one a b', '*one a *two b', '*one a b x', '*one a *two b x'],
  ])(
    'go with a new heading that they are not written under: %s, %s and %s give %s',
    (base, ours, theirs, expected) => {
      for (const sides of [
        [ours, theirs],
        [theirs, ours],
      ])
        expect(merged(base, ...sides)).toEqual({
          merged: paragraphs(expected),
          clashes: [],
          combined: false,
        });
    },
  );

  test.each([
    ['a renamed heading', 'z A a b C c', 'z B a b C c', 'Z+z A a b x C c y', 'Z+z B a b C c y', 'A a b x'],
    [
      'a renamed bold line',
      'z *one a *two b',
      'z *uno a *two b',
      'y *one a *two x',
      'y *uno a *two b',
      '*one a *two x',
    ],
    ['a removed heading', 'A a B b C c', 'A a b C c', 'A a B b x C y', 'A a b C y', 'B b x'],
    ['a section that ends early', 'A a b C c', 'A a B b C c', 'A a b x C y', 'A a B b C y', 'b x'],
    ['a moved paragraph', 'a b c d e f', 'a c d b e f', 'a x c d e y', 'a c d b e y', 'x c d'],
  ])('a conflict over %s leaves the rest of the text merged', (_, base, ours, theirs, expected, lost) => {
    expect(merged(base, ours, theirs)).toMatchObject({
      merged: paragraphs(expected),
      clashes: [{ theirs: paragraphs(lost) }],
    });
  });

  test.each(seeds(27))('never leave a heading that their writer saw, in a clean merge (%i)', (seed) => {
    const random = randomOf(seed);
    const base = 'a A b c B3 d C e'.split(' ');
    function changed(letters) {
      const words = [...base];
      for (const letter of letters) {
        const heading = letter.toUpperCase() + random.pick(['', '3']);
        const added = random.pick([[letter], [heading], [heading, letter], []]);
        words.splice(
          random.pick([words.length, random.between(0, words.length)]),
          random.between(0, 1),
          ...added,
        );
      }
      return paragraphs(words.join(' '));
    }
    function headingsOver(paragraph, list) {
      const open = [];
      for (const item of list.slice(0, list.indexOf(paragraph)).filter((item) => item[1] === 'h')) {
        open.length = Number(item[2]);
        open.push(item);
      }
      return open.filter(Boolean);
    }
    let checked = 0;
    for (let round = 0; round < 60; round++) {
      const lists = { base: paragraphs(base.join(' ')), ours: changed('uv'), theirs: changed('xy') };
      const result = mergeSequence(lists, 'ours', PARAGRAPHS);
      for (const side of result.clashes.length === 0 ? [lists.ours, lists.theirs] : []) {
        for (const added of side.filter((item) => /<p>[u-y]/.test(item))) {
          expect(result.merged).toContain(added);
          expect(headingsOver(added, result.merged)).toEqual(
            expect.arrayContaining(headingsOver(added, side)),
          );
          checked++;
        }
      }
    }
    expect(checked).toBeGreaterThan(10);
  });

  test('are compared a few times each, though 1,000 have blank ones between and all are edited', () => {
    const base = Array.from({ length: 1000 }, (_, at) => [html(`day+${at}`), html('_')]).flat();
    const editing = (parity) =>
      base.map((item, at) => (at % 4 === parity ? item.replace('day', 'night') : item));
    let reads = 0;
    const counting = { ...ROWS, keyOf: (item) => ++reads && item };
    const result = mergeSequence({ base, ours: editing(0), theirs: editing(2) }, 'ours', counting);
    expect(result.merged).toEqual(base.map((item) => item.replace('day', 'night')));
    expect(reads).toBeLessThan(20 * base.length);
  });
});

describe('in a note', () => {
  const saying = (text) => (map) => Object.assign(map.notes[0].body, { text });
  async function mergedText(...texts) {
    const result = await mergeEdits(...texts.map(saying));
    return { ...result, text: result.map.notes[0].body.text };
  }
  const page = (body) => `<html dir="ltr"><head></head><body contenteditable="true">${body}</body></html>`;
  const row = (word) => `<tr><td><p>${word}</p></td></tr>`;

  test.each([
    ['list items', (more) => page(`<ul>&#10;<li>a</li>${more}</ul>`), (word) => `<li>${word}</li>`],
    ['lists', (more) => page(`<ul><li>a</li></ul>${more}`), (word) => `<ul><li>${word}</li></ul>`],
    ['rows of an HTML table', (more) => `<table><tbody>${row('a')}${more}${row('b')}</tbody></table>`, row],
    ['first paragraphs', page, (word) => `<p>${word}</p>`],
    ['first texts', (more) => more && page(more), (word) => `<p>${word}</p>`],
    ['pictures', page, (word) => `<p><img src="${word}.png"></p>`],
    ['lines of plain text', (more) => `a${more}`, (word) => `\n${word}`],
    ['lines that end in a break', (more) => page(`a<br>b${more}`), (word) => `<br>${word}`],
    [
      'paragraphs in a wrapper',
      (more) => `<h2>A</h2><h1>&#10;<p>a</p>${more}</h1>`,
      (word) => `<p>${word}</p>`,
    ],
  ])('%s that both added are kept, ours first, and reported', async (_, around, item) => {
    expect(await mergedText(around(''), around(item('x')), around(item('y')))).toMatchObject({
      text: around(item('x') + item('y')),
      conflicts: [],
      warnings: [],
      combined: ['note "Cellar": both sides added to its text at the same place, and both are kept'],
    });
  });

  test('lines that both added within one paragraph conflict, since each ends it', async () => {
    const texts = ['', '<br>x', '<br>y'].map((more) => `<p>a${more}</p>`);
    expect(await mergedText(...texts)).toMatchObject({ text: texts[1], conflicts: [{ name: 'Cellar' }] });
  });

  test('a renamed heading conflicts with new text in the wrapper under it', async () => {
    const section = (title, more) => `<h2>${title}</h2><h1>&#10;<p>a</p>${more}</h1>`;
    const { conflicts, map } = await mergedText(
      section('Hooks', ''),
      section('Trade', ''),
      section('Hooks', '<p>HUSH</p>'),
    );
    expect(descriptions(conflicts)).toEqual(['note "Cellar": both sides changed its text']);
    expect(await player(await write(map.records()), { ...KEEP, secretHeadings: ['Hooks'] })).not.toContain(
      'HUSH',
    );
  });

  test('a heading that only got new case or markup was not renamed', async () => {
    const result = await mergedText(
      '<h2>Hooks</h2><p>a</p>',
      '<h2><i>HOOKS:</i></h2><p>a</p>',
      '<h2>Hooks</h2><p>a</p><p>x</p>',
    );
    expect(result).toMatchObject({ text: '<h2><i>HOOKS:</i></h2><p>a</p><p>x</p>', conflicts: [] });
    expect(result).not.toHaveProperty('combined');
  });

  test('rows and tables that both added are kept', async () => {
    const tables =
      (...lists) =>
      (map) =>
        Object.assign(map.notes[0], {
          tables: lists.map((cells) => ({ key: cells[0], rows: [...cells].map((cell) => [cell]) })),
        });
    const tablesOf = async (...sides) =>
      (await mergeEdits(...sides)).map.notes[0].tables.map(({ rows }) => rows.join(''));
    expect(await tablesOf(tables('a'), tables('ax'), tables('ay'))).toEqual(['axy']);
    expect(await tablesOf(tables('a'), tables('a', 'x'), tables('a', 'y'))).toEqual(['a', 'x', 'y']);
  });

  test.skipIf(!hasShared)('the shared case has the fourth evening and then the fifth', async () => {
    const { xml, conflicts } = await merge(
      ...(await sharedCase('valley-notes', 'merge/appended-ours', 'merge/appended-theirs')),
    );
    expect([conflicts, xml.match(/\w+ evening/g)]).toEqual([[], ['Fourth evening', 'Fifth evening']]);
  });
});
