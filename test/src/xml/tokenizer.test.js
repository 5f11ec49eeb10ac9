import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { run } from '../../../src/core/codec.ts';
import { WxxError } from '../../../src/core/error.ts';
import { DEFAULT_LIMITS } from '../../../src/core/limits.ts';
import { plainLineCount } from '../../../src/xml/plain-text.ts';
import { Tokenizer } from '../../../src/xml/tokenizer.ts';
import { cut, SEEDED } from '../../helpers.js';

const tokenize = (xml, size = Infinity) => [...run(new Tokenizer(DEFAULT_LIMITS), cut(xml, size))];

function ourEvents(xml, size) {
  try {
    const tokens = tokenize(xml, size);
    expect(tokens.map((token) => token.source).join('')).toBe(xml);
    return tokens.flatMap(({ type, name, attributes, value }) => {
      if (type === 'open')
        return [[type, name, attributes.map((attribute) => [attribute.name, attribute.value])]];
      if (type === 'close') return [[type, name]];
      return ['cdata', 'comment'].includes(type) || (type === 'text' && value) ? [[type, value]] : [];
    });
  } catch (error) {
    if (error instanceof WxxError) return 'refused';
    throw error;
  }
}

function saxesEvents(xml) {
  const events = [];
  const parser = new SaxesParser();
  let depth = 0;
  parser.on('opentag', (tag) => events.push(['open', tag.name, Object.entries(tag.attributes)]) && depth++);
  parser.on('closetag', (tag) => events.push(['close', tag.name]) && depth--);
  parser.on('text', (value) => depth > 0 && events.push(['text', value]));
  for (const type of ['cdata', 'comment']) parser.on(type, (value) => events.push([type, value]));
  try {
    parser.write(xml).close();
    return events;
  } catch {
    return 'refused';
  }
}

const words = fc.string({
  unit: fc.constantFrom(
    'a',
    ' ',
    '\t',
    '\n',
    '\r',
    '\r\n',
    '>',
    ']',
    'é',
    '🏰',
    '\x85',
    '\u2028',
    '&amp;',
    '&#10;',
    '&#x1F3F0;',
    '&apos;',
  ),
  maxLength: 5,
});
const name = fc.constantFrom('a', 'b-c', 'é.1', '_x:y');
const attributes = fc.uniqueArray(
  fc.tuple(name, words, fc.constantFrom('"', "'"), fc.constantFrom('=', ' = ')),
  { selector: ([key]) => key },
);
const { element } = fc.letrec((tie) => ({
  element: fc
    .tuple(name, attributes, fc.array(tie('node'), { maxLength: 4 }))
    .map(([tag, list, children]) => {
      const start = `<${tag}${list.map(([key, value, mark, equals]) => ` ${key}${equals}${mark}${value}${mark}`).join('')}`;
      return children.length > 0 ? `${start}>${children.join('')}</${tag} >` : `${start}/>`;
    }),
  node: fc.oneof(
    { maxDepth: 3 },
    words,
    words.map((text) => `<![CDATA[${text}]]>`),
    words.map((text) => `<!--${text}-->`),
    words.map((text) => `<?pi ${text}?>`),
    tie('element'),
  ),
}));
const declaration = fc.constantFrom('', '<?xml version="1.0"?>\n', "<?xml version='1.1'?>");
const chunkSize = fc.integer({ min: 1, max: 40 });

test('reads documents as saxes does, at any chunk size', () => {
  let accepted = 0;
  const property = fc.property(declaration, element, chunkSize, (start, body, size) => {
    const events = ourEvents(start + body, size);
    if (events !== 'refused') accepted++;
    expect(events).toEqual(saxesEvents(start + body));
  });
  fc.assert(property, { ...SEEDED, numRuns: 1500 });
  expect(accepted).toBeGreaterThan(1000);
});

test('refuses just the damaged documents that saxes does', () => {
  const junk = fc.constantFrom(
    '',
    '<',
    '>',
    '&',
    '"',
    "'",
    '/',
    '=',
    '--',
    ']]>',
    '\x01',
    '\x7f',
    '&#1;',
    '&#0;',
    '&nbsp;',
    '<a>',
    '</a>',
    '\uffff',
    ' ',
  );
  let refused = 0;
  const property = fc.property(
    declaration,
    element,
    fc.nat(),
    fc.nat(2),
    junk,
    chunkSize,
    (start, body, place, gone, added, size) => {
      const characters = [...body];
      characters.splice(place % (characters.length + 1), gone, added);
      const xml = start + characters.join('');
      // saxes lets `<?pi?x?>` pass, though the standard wants a space after the name.
      fc.pre(!/<\?[^\s?]*\?[^>]/.test(xml));
      const events = ourEvents(xml, size);
      if (events === 'refused') refused++;
      expect(events).toEqual(saxesEvents(xml));
    },
  );
  fc.assert(property, { ...SEEDED, numRuns: 4000 });
  expect(refused).toBeGreaterThan(1500);
});

test('reads a pair of surrogate references as one character', () => {
  expect(tokenize('<a>&#55356;&#xDFF0;</a>')[1].value).toBe('🏰');
});

test('allows references to control characters only in XML 1.1 (fast-xml-parser#819)', () => {
  expect(tokenize('<?xml version="1.1"?><a>&#1;</a>')[2].value).toBe('\x01');
  expect(() => tokenize('<?xml version="1.0"?><a>&#1;</a>')).toThrow('XML 1.0');
});

test.each([
  ['<a>\n x & y</a>', 2, 4, '&amp;'],
  ['<a>&#55356;x</a>', 1, 4, '&#55356;'],
  ['<a b="1"\r\n   b="2"/>', 2, 4, 'repeated'],
  ['<a b=1/>', 1, 4, 'name="value"'],
  ['<a b="x>\n<c d="e"/></a>', 2, 1, 'never closed'],
  ['<a b="x><c/>"></a>', 1, 9, 'closing quote'],
  ['<a>\r\r</b>', 3, 1, '</a>'],
  ['<a/><b/>', 1, 5, 'second root'],
  ['<a/>\n junk', 2, 2, 'outside'],
  ['<a>\n<b>\nxy', 3, 3, 'before </b>'],
  ['<a>\n<![CDATA[x', 2, 1, 'CDATA'],
  [`<a>${'x\n'.repeat(400)}\x00</a>`, 401, 1, 'U+0000'],
])('places the fault in %j', (xml, line, column, cause) => {
  for (const size of [1, Infinity]) {
    expect(() => tokenize(xml, size)).toThrow(
      expect.objectContaining({ position: { line, column }, message: expect.stringContaining(cause) }),
    );
  }
});

test('the fast check for plain text judges every character rightly, in every lane', () => {
  for (let unit = 0; unit < 0x110; unit++) {
    const character = String.fromCharCode(unit);
    const plain = /[\t\n -~]/.test(character) && !'&]'.includes(character);
    for (let length = 300; length < 304; length++) {
      expect(plainLineCount(`\n${'1'.repeat(length)}${character}`)).toBe(
        plain ? 1 + Number(unit === 10) : -1,
      );
    }
  }
});
