/** The thread that `deflate.ts` starts. It answers each block with what that added to the deflate stream. */
import { parentPort } from 'node:worker_threads';
import { concatBytes } from '../src/core/chunks.ts';
import { exactDeflateEngine } from '../src/gzip/exact/deflater.ts';

const deflater = exactDeflateEngine.createDeflater();

parentPort?.on('message', ({ block, last }: { block: Uint8Array<ArrayBuffer>; last: boolean }) => {
  const output = concatBytes([...deflater.push(block), ...(last ? deflater.end() : [])] as Uint8Array[]);
  parentPort?.postMessage({ output, buffer: block.buffer }, [output.buffer, block.buffer]);
});
