// Reading and editing HTML while keeping its spelling.
import { expect, test } from 'vitest';
import { mapHtmlText, runsOf, wordsOf } from '../../../src/html/html-text.ts';
import { headingLevelOf, passagesOf, withoutSections } from '../../../src/html/sections.ts';
import { readTag } from '../../../src/html/tags.ts';

test.each([
  ['a < b<p title = "c>" x=\'d>\'>e', ['a < b', '<p title = "c>" x=\'d>\'>', 'e', '']],
  ['<!-->a<!-- > -->b<!-- c', ['', '<!-->', 'a', '<!-- > -->', 'b', '<!-- c']],
  [
    '<SCRIPT>"<b>"</Script ><styles>a<style>b',
    ['', '<SCRIPT>"<b>"</Script >', '', '<styles>', 'a', '<style>b'],
  ],
  ['<p a="b>c', ['', '<p a="b>c']],
])('the text and the markup of %j are %j', (html, runs) => {
  expect([...runsOf(html)].flat()).toEqual(runs);
});

test.each([
  [
    '<A HREF = "a b" c=\'d\' e=f/g h/>i=j',
    {
      name: 'a',
      isEnd: false,
      attributes: [
        ['href', 'a b'],
        ['c', 'd'],
        ['e', 'f/g'],
        ['h', ''],
      ],
    },
  ],
  ['</p>', { name: 'p', isEnd: true, attributes: [] }],
  ['<p a="b', { name: 'p', isEnd: false, attributes: [['a', 'b']] }],
  ['<!-- <p> -->', undefined],
])('the tag %j is %j', (markup, tag) => {
  expect(readTag(markup)).toEqual(tag);
});

test('an edit changes only text, escapes what it writes, and keeps the spelling of references', () => {
  const edit = (text) => text.replace('mill', '<é’ & é>').replace(/^ $/, 'x');
  expect(mapHtmlText('<p title="mill">mill&rsquo;s &#xe9;</p> <b>&#65;</b>', edit)).toBe(
    '<p title="mill">&lt;&#xe9;&rsquo; &amp; &#xe9;&gt;&rsquo;s &#xe9;</p> <b>&#65;</b>',
  );
});

test('only blocks split the words that are searched', () => {
  expect(wordsOf('<B>M</B>i<!-- x -->ll&amp;<span id=a>s</span><br>a<body>b')).toBe('Mill&s a b ');
});

test('each line is under the headings whose sections it is in', () => {
  const html =
    'a<h1>A</h1><h2> B\nb </h2><h1><p>c</p></h1><b>C</b>: <br>d\n### D\n<h2>It is e.</h2><h2>E</h2><b>f</b> g';
  expect(
    passagesOf(html).map(({ text, isHeading, under }) => `${under.join('/')}${isHeading ? '#' : ':'}${text}`),
  ).toEqual([
    ':a',
    '#A',
    'A#B\nb',
    'A/B\nb:c',
    'A/B\nb#C:',
    'A/B\nb/C::d',
    'A/B\nb/C:#### D',
    'A/B\nb/C:/### D:It is e.',
    'A#E',
    'A/E:f g',
  ]);
  expect(passagesOf('<p><b>a</b>'.repeat(40)).at(-1).under).toHaveLength(32);
});

test.each([
  ['<h3>a</h3>b', 3],
  [' ## a', 2],
  [' **a b**: ', 7],
  ['<span title="b" style="font-weight: 700">a</span>', 7],
  ['&gt; [!note]+ a', 7],
  ['<h2>a</h3><p>b', 2],
  [' &gt;[!a-b] c', 7],
  ['<h2><i>a</p>b</i></h2>', 2],
  ['a &gt; [!note] b', undefined],
  ['#a', undefined],
  ['<span style="font-weight: 400">a</span>', undefined],
  ['<h1><p>a</p></h1>', undefined],
  ['**a** b', undefined],
  ['b **a**', undefined],
  ['a ## b', undefined],
  ['', undefined],
])('the level of the heading that starts %j is %j', (html, level) => {
  expect(headingLevelOf(html)).toBe(level);
});

test('a cut lists the headings that went, and the lines that stay', () => {
  const html =
    '<h1><p>a</p></h1><h2>X</h2>b<p>**c**<p>&gt; [!note] d<h2>e</b>f</h2><h2>Mt. g.</h2><h2>X</h2>';
  expect(withoutSections(html, (heading) => heading === 'X')).toEqual({
    html: '<h1><p>a</p></h1><h2>e</b>f</h2><h2>Mt. g.</h2>',
    cut: ['X', 'X'],
    cutToEnd: true,
    kept: [
      { text: 'a', boldStart: '', isHeading: false },
      { text: 'ef', boldStart: '', isHeading: true },
      { text: 'Mt. g.', boldStart: '', isHeading: true },
    ],
  });
});

test.each([
  ['Who lives in it?', true],
  ['Mt. Ash.', true],
  ['It is a. b', true],
  ['It  is a.', false],
  ['(It is 山。)', false],
])('%j in an h2 is a heading: %s', (text, isHeading) => {
  expect(passagesOf(`<h2>${text}</h2>`)).toEqual([{ text, isHeading, under: [] }]);
});
