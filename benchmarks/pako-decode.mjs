// Decodes stdin to stdout with the engine that browsers use.
import { createReadStream, writeFileSync } from 'node:fs';
import { DecodeWxxStream } from 'wxx-streams';

const source = ReadableStream.from(createReadStream('', { fd: 0, highWaterMark: 1 << 18 }));
for await (const text of source.pipeThrough(new DecodeWxxStream({ engine: 'pako', encoding: 'utf-8' }))) {
  writeFileSync(1, text);
}
