import { singleSpaced } from './wording.ts';
/** Text without its case and accents, and with one kind of apostrophe and space, for comparing. */
export function folded(text: string): string {
  const lower = text.toLowerCase();
  const plain = /^[\0-\x7f]*$/.test(lower)
    ? lower
    : lower.normalize('NFKD').replace(UNPLAIN, (letter) => PLAIN[letter] ?? '');
  return singleSpaced(plain);
}

/** Marks, and the letters that Unicode does not take apart. */
const UNPLAIN = /[\u0300-\u036f\xdf\xe6\u0153\xf8\u0142\u0111\xf0\xfe\u0131\u03c2\u2018\u2019\u201c\u201d]/g;
const PLAIN: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ı: 'i',
  ς: 'σ',
  '‘': "'",
  '’': "'",
  '“': '"',
  '”': '"',
};

function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, length) => length);
  for (let row = 0; row < a.length; row++) {
    const line = [row + 1];
    for (let at = 0; at < b.length; at++) {
      const swap = (above[at] as number) + Number(a[row] !== b[at]);
      line.push(Math.min(swap, (above[at + 1] as number) + 1, (line[at] as number) + 1));
    }
    above = line;
  }
  return above[b.length] as number;
}

/** The name that was most likely meant. One that holds all the words given beats a near spelling. */
export function nearest(name: string, names: Iterable<string>): string | undefined {
  return nearestBy(folded, name, names);
}

/** `nearest` with another way to simplify names, for code that should not carry the table of letters in its bundle. */
export function nearestBy(
  simplify: (text: string) => string,
  name: string,
  names: Iterable<string>,
): string | undefined {
  const wanted = simplify(name.slice(0, 80));
  let best: string | undefined;
  let least = Infinity;
  for (const candidate of names) {
    const plain = simplify(candidate.slice(0, 80));
    const holds = wanted.split(' ').every((word) => plain.includes(word));
    const distance = holds ? (plain.length - wanted.length) / 100 : editDistance(wanted, plain);
    if (distance < least) [best, least] = [candidate, distance];
  }
  return best;
}
