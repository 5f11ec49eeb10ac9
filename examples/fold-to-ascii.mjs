// Folds curly quotes, dashes and accents to ASCII, for a font that lacks them.
// Usage: node examples/fold-to-ascii.mjs INPUT.wxx OUTPUT.wxx
import { createReadStream } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { ReadMapStream, ReplaceTextStream, WriteMapStream } from 'wxx-streams';

const PLAIN = {
  '‘': "'",
  '’': "'",
  '“': '"',
  '”': '"',
  '–': '-',
  '—': '--',
  '…': '...',
  ß: 'ss',
  æ: 'ae',
  Æ: 'Ae',
  ø: 'o',
  Ø: 'O',
};

// Only Latin letters lose their marks: in other scripts a mark can make a different letter.
const fold = (text) =>
  text
    .replace(/\p{Script=Latin}\p{M}*/gu, (letter) => letter.normalize('NFD').replace(/\p{M}/gu, ''))
    .replace(/[^ -~]/g, (character) => PLAIN[character] ?? character);

const [input, output] = process.argv.slice(2);
const records = ReadableStream.from(createReadStream(input)).pipeThrough(new ReadMapStream());
await writeFile(output, records.pipeThrough(new ReplaceTextStream(fold)).pipeThrough(new WriteMapStream()));
