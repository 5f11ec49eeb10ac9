// Which engine a stage gets, on Node and in the browser build.
import { gunzipSync } from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { run } from '../../../src/core/codec.ts';
import { Gzip } from '../../../src/gzip/gzip.ts';
import { pakoInflateEngine } from '../../../src/gzip/pako-inflater.ts';
import { inflateEngine } from '../../../streams/engines/inflate.ts';
import * as onNode from '../../../streams/engines/native.ts';
import * as inBrowser from '../../../streams/engines/no-native.ts';
import { PlatformGunzip } from '../../../streams/engines/platform-gunzip.ts';
import { ISLAND } from '../../helpers.js';

test('Node unpacks with zlib, unless it is asked for pako', () => {
  expect(inflateEngine({})).toBe(onNode.nativeInflateEngine);
  expect(inflateEngine({ engine: 'zlib' })).toBe(onNode.nativeInflateEngine);
  expect(inflateEngine({ engine: 'pako' })).toBe(pakoInflateEngine);
  expect(() => inflateEngine({ engine: 'gzip' })).toThrow('engine must be one of pako, zlib, not "gzip"');
});

test("without zlib, it is the platform's stream, and without that, pako", () => {
  const reader = inflateEngine({}, null).createReader({});
  expect(reader).toBeInstanceOf(PlatformGunzip);
  reader.close();
  expect(() => inflateEngine({ engine: 'zlib' }, null)).toThrow(
    expect.objectContaining({
      code: 'NOT_IMPLEMENTED',
      message: 'This runtime has no zlib engine; use pako.',
    }),
  );
  vi.stubGlobal('DecompressionStream', undefined);
  onTestFinished(() => void vi.unstubAllGlobals());
  expect(inflateEngine({}, null)).toBe(pakoInflateEngine);
});

test("a browser writes Worldographer's bytes, and with fast, other bytes that are at most 5% more", () => {
  const data = gunzipSync(ISLAND);
  const [exact, fast] = [inBrowser.exactEngine, inBrowser.fastEngine].map((engine) =>
    Buffer.concat([...run(new Gzip(engine), [data])]),
  );
  expect([exact.equals(ISLAND), fast.equals(ISLAND), gunzipSync(fast).equals(data)]).toEqual([
    true,
    false,
    true,
  ]);
  expect(fast.length).toBeLessThan(1.05 * exact.length);
});
