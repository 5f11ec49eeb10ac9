// Packs a file to standard output with the public stage, as a program of a user's would.
import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { GzipStream } from 'wxx-streams';

await pipeline(
  ReadableStream.from(createReadStream(process.argv[2])).pipeThrough(new GzipStream()),
  process.stdout,
);
