import { expect, test } from 'vitest';
import { Pause } from '../../../src/core/codec.ts';
import { FAST_SEGMENT, SegmentDeflater } from '../../../streams/engines/segment-deflater.ts';
import { Stage } from '../../../streams/plumbing/stage.ts';
import { bytes, pause } from '../../helpers.js';

/** Holds each segment until a test finishes it. Its output is the segment's first byte, if it has one. */
function heldCompressor() {
  const calls = [];
  const compress = (segment, last) =>
    new Promise((resolve, reject) => {
      const finish = () => resolve({ output: segment.slice(0, 1), buffer: segment.buffer });
      calls.push({ segment, last, finish, reject });
    });
  return { capacity: 3, compress, calls };
}

const segmentOf = (byte) => new Uint8Array(FAST_SEGMENT).fill(byte);

test('it waits only when the compressor is full, gives the output in order, and fills its buffers again', async () => {
  const compressor = heldCompressor();
  const { calls } = compressor;
  const deflater = new SegmentDeflater(compressor);
  const first = segmentOf(1);
  for (const chunk of [first.subarray(0, 9), first.subarray(9), segmentOf(2)])
    expect([...deflater.push(chunk)]).toEqual([]);
  const output = deflater.push(segmentOf(3));
  expect(output.next().value).toBeInstanceOf(Pause);
  calls[1].finish();
  calls[0].finish();
  await pause(0);
  expect([...output]).toEqual([Uint8Array.of(1), Uint8Array.of(2)]);

  const rest = deflater.end();
  for (const { finish } of calls) finish();
  await pause(0);
  expect([...rest]).toEqual([Uint8Array.of(3)]);
  expect(calls.map(({ segment, last }) => [segment.length, last])).toEqual([
    ...Array(3).fill([2 ** 20, false]),
    [0, true],
  ]);
  expect(new Set(calls.map(({ segment }) => segment.buffer)).size).toBe(3);
});

test("a compressor's failure fails the stream", async () => {
  const compressor = { capacity: 3, compress: () => Promise.reject(new Error('Out of memory')) };
  await expect(bytes([segmentOf(1)], new Stage(new SegmentDeflater(compressor)))).rejects.toThrow(
    'Out of memory',
  );
});
