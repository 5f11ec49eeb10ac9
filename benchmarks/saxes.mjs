// The peer for a campaign: a plain streaming tokenizer, which only counts the tags.
import { createReadStream } from 'node:fs';
import { createGunzip } from 'node:zlib';
import { SaxesParser } from 'saxes';

const parser = new SaxesParser();
const decoder = new TextDecoder('utf-16be');
let tags = 0;
parser.on('opentag', () => tags++);
for await (const chunk of createReadStream(process.argv[2]).pipe(createGunzip({ chunkSize: 1 << 16 })))
  parser.write(decoder.decode(chunk, { stream: true }));
parser.close();
console.log(tags);
