// Folds curly quotes, dashes and accents to ASCII, for a font that lacks them.
// Usage: node examples/fold-to-ascii.mjs INPUT.wxx OUTPUT.wxx
import { ReplaceTextStream } from 'wxx-streams';
import { openMap, saveMap } from 'wxx-streams/node';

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
await saveMap(output, openMap(input).pipeThrough(new ReplaceTextStream(fold)));
