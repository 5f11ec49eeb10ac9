import { expect, test } from 'vitest';
import { limitsOf } from '../../../src/core/limits.ts';
import { XmlMender } from '../../../src/repair/xml/xml-mender.ts';

/** The mended text, with `GAP` and `CUT` where the listener heard of them, and its notes. */
function mend(chunks, limits) {
  let xml = '';
  const notes = [];
  const mender = new XmlMender(limitsOf({ limits }), {
    log: (list, _topic, sentence) => notes.push(`${list}: ${sentence}`),
    gap() {
      xml += 'GAP';
    },
    cut(inside) {
      xml += `CUT(${inside})`;
    },
  });
  for (const chunk of chunks) for (const text of mender.push(chunk)) xml += text;
  for (const text of mender.end()) xml += text;
  return [xml, ...notes];
}

const inMap = (text) => `<map>${text}</map>`;
const labels = (text) => inMap(`<labels>${text}</labels>`);
const HOLE = '\0\0\0';
const ZEROS = 'lost: What stood where the file now has zeros';

test.each([
  ['sound markup', `<?xml version="1.0"?><!-- a -->${inMap('<?b c?><new x="1"/>')}\n`, undefined],
  [
    'a bare bracket',
    labels('<label>a < b</label>'),
    labels('<label>a &lt; b</label>'),
    'fixed: A bare "<" is now escaped',
  ],
  [
    'words that start like a tag',
    labels('<label>the <label on it</label>'),
    labels('<label>the &lt;label on it</label>'),
    'fixed: A bare "<" is now escaped',
  ],
  [
    'an end tag in words',
    labels('<label>a</b></label>'),
    labels('<label>a&lt;/b></label>'),
    'fixed: A bare "<" is now escaped',
  ],
  [
    'an end tag of ours that closes nothing',
    labels('<label>a</notes></label>'),
    labels('<label>a</label>'),
    'fixed: Dropped a </notes> that closed nothing',
  ],
  ['an unknown one among records', labels('</b>'), labels(''), 'fixed: Dropped a </b> that closed nothing'],
  [
    'a stray in a tag',
    labels('<lab&el>a</label>'),
    labels('<label>a</label>'),
    'fixed: Dropped a stray "&" within a tag',
  ],
  [
    'a stray in an end tag',
    labels('<label>a</la&bel>'),
    labels('<label>a</label>'),
    'fixed: Dropped a stray "&" within a tag',
  ],
  [
    'an unfinished end tag',
    inMap('<labels></labels\n<notes/>'),
    inMap('<labels></labels>\n<notes/>'),
    'fixed: Completed </labels>',
  ],
  [
    'a missing section',
    inMap('<note/></notes>'),
    inMap('<notes><note/></notes>'),
    'fixed: Added the missing <notes>',
  ],
  ['a record in another section', labels('<note/>'), undefined],
  [
    'a broken section',
    inMap('<labels a="1" "></labels>'),
    inMap('<labels a="1"></labels>'),
    'lost: Some settings of the labels',
  ],
  [
    'a broken record',
    labels('<label>a</label><label tags="b" "><location/>c < d</b></label><label>e</label>'),
    labels('<label>a</label>GAP\n<label>e</label>'),
    'lost: The label "b"',
  ],
  [
    'a broken record after one without its end',
    labels('<label>a<label x="1" ">b</label>'),
    labels('<label>a</label>GAP\n'),
    'fixed: Added the missing </label>',
    'lost: The label',
  ],
  [
    'a hole, after which a label may be that of a feature',
    inMap(`<features><feature type="Inn">${HOLE}x<label>a</label></feature><shape/></shapes>`),
    inMap('<features>GAP\n</features><shapes><shape/></shapes>'),
    ZEROS,
    'lost: The feature "Inn"',
    'fixed: Added the missing <shapes>',
    'fixed: Added the missing </features>',
  ],
  [
    'a hole in the tiles',
    inMap(`<tiles><tilerow>\n1\n2${HOLE}3\n</tilerow><tilerow>4</tilerow></tiles><labels/>`),
    inMap('<tiles><tilerow>\n1\n</tilerow></tiles>GAP\n<labels/>'),
    ZEROS,
  ],
  [
    'a control character',
    labels('<label>a\x01b</label>'),
    labels('<label>ab</label>'),
    'lost: The character U+0001, which a map cannot hold',
  ],
  [
    'CDATA without its end',
    inMap('<notes><note><notetext><![CDATA[a]]</notetext></note></notes>'),
    inMap('<notes><note><notetext><![CDATA[a]]></notetext></note></notes>'),
    'fixed: Added the missing end of a CDATA section',
  ],
  [
    'words like an unknown tag',
    labels('<label>a <b c="1" d</label>'),
    labels('<label>a &lt;b c="1" d</label>'),
    'fixed: A bare "<" is now escaped',
  ],
  [
    'words like one but for a stray',
    labels('<label><b&>c</label>'),
    labels('<label>&lt;b&amp;>c</label>'),
    'fixed: A bare "<" is now escaped',
    'fixed: A bare "&" is now escaped',
  ],
  [
    'a record that is broken from its first attribute',
    labels('<label "">a</label>'),
    labels('GAP\n'),
    'lost: The label',
  ],
  ['a broken root', '<map "" a="1"></map>', '<map a="1"></map>', 'lost: Some settings of the map'],
  ['an end tag after the map', `${inMap('')}</b>`, inMap(''), 'fixed: Dropped a </b> that closed nothing'],
  [
    'one in an unknown element',
    inMap('<new></b></new>'),
    inMap('<new></new>'),
    'fixed: Dropped a </b> that closed nothing',
  ],
  ['a DOCTYPE', `<!DOCTYPE map>${inMap('')}`, inMap(''), 'lost: The stray text "<!DOCTYPE map>"'],
  [
    'what follows the map',
    `${inMap('')}<a/>b`,
    inMap(''),
    'lost: Something called "a", after the end of the map',
    'lost: The text "b", outside the map',
  ],
  [
    'a cut in a start tag',
    '<map><notes><note title="Inn" x',
    '<map><notes>CUT(notes)</notes></map>',
    'lost: The note "Inn"',
  ],
  [
    'a cut within a record',
    '<map><notes><note title="Inn"><notet',
    '<map><notes>CUT(notes)</notes></map>',
    'lost: The note "Inn"',
  ],
  [
    'a cut in CDATA',
    '<map><notes><note><notetext><![CDATA[a',
    '<map><notes>CUT(notes)</notes></map>',
    'lost: The note',
  ],
  ['a cut in an end tag', '<map><notes></not', '<map><notes>CUT(notes)</notes></map>'],
  ['a cut after a bracket', '<map><notes><', '<map><notes>CUT(notes)</notes></map>'],
])('%s', (_, damaged, mended = damaged, ...notes) => {
  expect(mend([damaged])).toEqual([mended, ...notes]);
  // A hole is two zeros or more, so zeros go in together.
  expect(mend(damaged.match(/\0+|./gs))).toEqual([mended, ...notes]);
});

test('the gap is reported before whatever directly follows a hole', () => {
  expect(mend([labels(HOLE)])[0]).toBe(labels('GAP\n'));
});

test('a hole that spans chunks is one hole', () => {
  expect(mend(['<map><labels>', HOLE, HOLE, '</labels></map>']).slice(1)).toEqual([ZEROS]);
});

test('a character is reported at its own line', () => {
  const places = [];
  const mender = new XmlMender(limitsOf({}), {
    log: (...note) => places.push([note[3].line, note[3].column]),
  });
  for (const chunk of ['<map>\n<labels', '>\n<label>a\x01']) Array.from(mender.push(chunk));
  expect(places).toEqual([[3, 9]]);
});

test('what it holds back is limited', () => {
  expect(() =>
    mend(['<map><labels><label>', 'a'.repeat(60), '<!--', 'a'.repeat(60)], { maxRecordSize: 100 }),
  ).toThrow('maxRecordSize');
  expect(() => mend(['<map><a><b><c>'], { maxDepth: 3 })).toThrow('maxDepth');
});
