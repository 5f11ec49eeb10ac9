import type { Worker } from 'node:worker_threads';
import { concatBytes } from '../src/core/chunks.ts';
import { run } from '../src/core/codec.ts';
import type { DeflateEngine } from '../src/gzip/engine.ts';
import {
  type BlockCompressor,
  BlockDeflater,
  type DeflatedBlock,
} from '../streams/engines/block-deflater.ts';
import { nativeDeflateEngine } from '../streams/engines/native.ts';

/** Worldographer's own bytes come from one core, but it need not be the one that reads and edits the map. */
function threadCompressor(): BlockCompressor {
  const waiting: { resolve(block: DeflatedBlock): void; reject(error: Error): void }[] = [];
  let worker: Worker | undefined;

  function start(): Worker {
    const threads = require('node:worker_threads') as typeof import('node:worker_threads');
    return new threads.Worker(`${__dirname}/deflate-worker.cjs`, {
      resourceLimits: { maxYoungGenerationSizeMb: 1 },
    })
      .on('message', (block) => waiting.shift()?.resolve(block))
      .on('error', (error) => {
        for (const { reject } of waiting.splice(0)) reject(error);
      });
  }

  return {
    capacity: 3,
    async compress(block, last) {
      // A map of one block is done sooner than a thread can start.
      if (last && !worker) {
        const { exactDeflateEngine } = await import('../src/gzip/exact/deflater.ts');
        return {
          output: concatBytes([...run(exactDeflateEngine.createDeflater(), [block])]),
          buffer: block.buffer,
        };
      }
      worker ??= start();
      worker.postMessage({ block, last }, [block.buffer as ArrayBuffer]);
      return new Promise((resolve, reject) => waiting.push({ resolve, reject }));
    },
    close: () => void worker?.terminate(),
  };
}

export function commandDeflateEngine(fast: boolean | undefined): DeflateEngine {
  const native = nativeDeflateEngine as DeflateEngine;
  return fast ? native : { crc32: native.crc32, createDeflater: () => new BlockDeflater(threadCompressor()) };
}
