import zlib from 'node:zlib';
import { FAST_SEGMENT, type SegmentCompressor } from './segment-deflater.ts';

const DICTIONARY = 32 * 1024;
/** On maps, zlib is twice as fast at level 5 as at 6, and 5% larger. Level 4 is 13% larger. */
const LEVEL = 5;

/**
 * Deflates segments side by side. Each is primed with the end of the one before and ends on a byte
 * boundary, so together they are one ordinary deflate stream.
 */
export function zlibCompressor(): SegmentCompressor {
  let dictionary: Uint8Array | undefined;
  return {
    // Node's thread pool has four threads; one more segment waits, so that none is idle.
    capacity: 5,
    compress(segment, last) {
      const finishFlush = last ? zlib.constants.Z_FINISH : zlib.constants.Z_SYNC_FLUSH;
      const options = {
        level: LEVEL,
        finishFlush,
        chunkSize: FAST_SEGMENT / 4,
        ...(dictionary && { dictionary }),
      };
      dictionary = segment.slice(-DICTIONARY);
      return new Promise((resolve, reject) => {
        zlib.deflateRaw(segment, options, (error, result) => {
          if (error) reject(error);
          else
            resolve({
              output: new Uint8Array(result.buffer, result.byteOffset, result.length),
              buffer: segment.buffer,
            });
        });
      });
    },
  };
}
