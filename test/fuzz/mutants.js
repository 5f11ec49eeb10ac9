import fc from 'fast-check';

export const NUMBERS = [
  '0',
  '-1',
  '2',
  '1.5',
  '1e999',
  '1e300',
  '99999999999',
  '4294967296',
  '-2147483648',
  'null',
  'NaN',
  '',
];
export const XML_PIECES = [
  ...'<>&"\'/=\t\n\r Z,\0\x85\u2028',
  '&#1;',
  '&#9;',
  '&#13;',
  '<a/>',
  '<!---->',
  '<![CDATA[',
  ']]>',
  '<tilerow/>',
  '<tiles/>',
  '<location/>',
  '__proto__',
  '\ud800',
  '🏰',
];
export const JSON_PIECES = [
  ...'{}[]",:\\\n',
  'true',
  '{}',
  '[]',
  '"kind":"end",',
  '"__proto__":{},',
  '"source":1,',
  '\\ud800',
  '\\u0000',
];

export const place = fc.noBias(fc.nat(1e6));

/** Splices a piece in, changes a value, or moves, repeats or drops a line. */
export function mutantsOf(samples, pieces) {
  const splice = fc.tuple(place, fc.nat(3), fc.constantFrom(...pieces)).map(
    ([at, gone, piece]) =>
      (whole) =>
        whole.slice(0, at % whole.length) + piece + whole.slice((at % whole.length) + gone),
  );
  const value = fc.tuple(place, fc.constantFrom(...NUMBERS, ...pieces)).map(([at, piece]) => (whole) => {
    const values = [...whole.matchAll(/(?<==")[^"]*|(?<=":)("[^"]*"|\{[^{}]*\}|\w+)|-?\d[\d.]*/g)];
    const { 0: old, index } = values[at % values.length] ?? { 0: '', index: 0 };
    return whole.slice(0, index) + piece + whole.slice(index + old.length);
  });
  const line = fc.tuple(place, place, fc.nat(1), fc.boolean()).map(([from, to, gone, copied]) => (whole) => {
    const lines = whole.split('\n');
    const moved = lines[from % lines.length];
    lines.splice(from % lines.length, gone);
    if (copied) lines.splice(to % lines.length, 0, moved);
    return lines.join('\n');
  });
  const steps = fc.array(fc.oneof(splice, value, value, line), { minLength: 1, maxLength: 3 });
  return fc
    .tuple(fc.constantFrom(...samples), steps)
    .map(([sample, list]) => list.reduce((whole, step) => step(whole), sample));
}
