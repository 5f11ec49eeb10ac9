// The cases that every runtime must pass. They use nothing but the web platform and the built package.

function same(actual, expected) {
  const [a, b] = [actual, expected].map((value) =>
    value instanceof Uint8Array ? value.join() : JSON.stringify(value),
  );
  if (a !== b) throw new Error(`Expected ${b?.slice(0, 200)}, but got ${a?.slice(0, 200)}`);
}

function chunked(whole, size = whole.length) {
  let at = 0;
  return new ReadableStream({
    pull(controller) {
      if (at >= whole.length) return controller.close();
      controller.enqueue(whole.slice(at, at + size));
      at += size;
    },
  });
}

async function chunksOf(source, ...stages) {
  const chunks = [];
  const output = stages.reduce((stream, stage) => stream.pipeThrough(stage), source);
  await output.pipeTo(new WritableStream({ write: (chunk) => void chunks.push(chunk) }));
  return chunks;
}

const join = async (parts) => new Uint8Array(await new Blob(parts).arrayBuffer());
const bytesOf = async (...pipeline) => join(await chunksOf(...pipeline));
const textOf = async (...pipeline) => (await chunksOf(...pipeline)).join('');
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

function cases(wxx, handleWxxRequest, file, expected) {
  const gunzip = (engine) => new wxx.GunzipStream({ engine });
  const large = () => wxx.writeMap(wxx.createMap({ columns: 700, rows: 700 }), { fast: true });
  const forEachEngine = (check) => () => Promise.all([undefined, 'pako'].map(check));
  return {
    async 'the seven stages give the same bytes'() {
      const names = [
        'Gunzip',
        'BomSniff',
        'Utf16Decoder',
        'XmlHeader',
        'VersionDispatch',
        'Utf16Encoder',
        'Gzip',
      ];
      for (const size of [1, 7, 4096])
        same(await bytesOf(chunked(file, size), ...names.map((name) => new wxx[`${name}Stream`]())), file);
    },
    async 'records, JSON and the model give the same bytes'() {
      const stages = [
        new wxx.ReadMapStream(),
        new wxx.JsonWriterStream(),
        new wxx.JsonParserStream(),
        new wxx.WriteMapStream(),
      ];
      same(await bytesOf(chunked(file, 500), ...stages), file);
      for (const source of [new Blob([file]), new Response(file)])
        same(await wxx.writeMap(await wxx.readMap(source)), file);
    },
    async 'astral characters survive every split'() {
      const text = 'a🏰\ufeff𝄞山';
      for (const width of ['Utf16', 'Utf32']) {
        const encoded = await bytesOf(chunked(text, 1), new wxx[`${width}EncoderStream`]());
        for (const size of [1, 3, 5])
          same(await textOf(chunked(encoded, size), new wxx[`${width}DecoderStream`]()), text);
      }
    },
    async 'a declared code page is read'() {
      const input = await join([
        '<?xml version="1.0" encoding="windows-1252"?><map>',
        Uint8Array.of(0x80, 0xe9),
      ]);
      same((await textOf(chunked(input), new wxx.DecodeWxxStream())).slice(-2), '€é');
    },
    'members and padding are read': forEachEngine(async (engine) => {
      const once = await bytesOf(chunked(file), gunzip(engine));
      const twice = await join([file, file, new Uint8Array(9)]);
      for (const size of [file.length - 8, file.length, 1e6])
        same(await bytesOf(chunked(twice, size), gunzip(engine)), await join([once, once]));
    }),
    'errors have the same codes': forEachEngine(async (engine) => {
      const inputs = {
        EMPTY_INPUT: [],
        TRUNCATED: [file.subarray(0, 999)],
        CORRUPT_GZIP: [file.subarray(0, 10), new Uint8Array(20).fill(255)],
        BAD_CHECKSUM: [file.subarray(0, -8), new Uint8Array(8)],
        BAD_LENGTH: [file.subarray(0, -4), new Uint8Array(4)],
        TRAILING_JUNK: [file, 'junk'],
        MISSING_FINAL_BYTE: [Uint8Array.of(0xfe, 0xff, 0, 60, 0)],
        LONE_SURROGATE: [Uint8Array.of(0xfe, 0xff, 0, 60, 0xdc, 0)],
        INVALID_UTF8: ['<map', Uint8Array.of(0xc0, 0xaf)],
        MALFORMED_XML: ['<map version="1.73"></a>'],
        UNSUPPORTED_VERSION: ['<map version="9"/>'],
      };
      for (const [code, parts] of Object.entries(inputs)) {
        const error = await chunksOf(chunked(await join(parts)), new wxx.ReadMapStream({ engine })).catch(
          (reason) => reason,
        );
        same([error instanceof wxx.WxxError, error.code], [true, code]);
      }
    }),
    'a stalled reader stops the source, and a cancel reaches it': forEachEngine(async (engine) => {
      const member = await large();
      let pulls = 0;
      let cancel;
      const cancelled = new Promise((resolve) => {
        cancel = resolve;
      });
      const pull = (controller) => {
        pulls++;
        controller.enqueue(member);
      };
      const source = new ReadableStream({ pull, cancel });
      const reader = source.pipeThrough(gunzip(engine)).pipeThrough(new wxx.Utf16DecoderStream()).getReader();
      const { value } = await reader.read();
      await pause(100);
      same([pulls <= 3, value.length <= 65_536], [true, true]);
      await reader.cancel('enough');
      same(await cancelled, 'enough');
    }),
    'a large map passes whole': forEachEngine(async (engine) => {
      const [info] = await chunksOf(
        chunked(await large()),
        new wxx.ReadMapStream({ engine }),
        new wxx.MapInfoStream(),
      );
      same(info.terrain, { Blank: 490_000 });
    }),
    async 'stages are TransformStreams, and their output can be iterated'() {
      const stages = [gunzip(), new wxx.VersionDispatchStream(), new wxx.PlayerStream()];
      same(stages.filter((stage) => !(stage instanceof TransformStream)).length, 0);
      let length = 0;
      for await (const chunk of ReadableStream.from([file]).pipeThrough(gunzip())) length += chunk.length;
      same(length, new DataView(file.buffer).getUint32(file.length - 4, true));
    },
    async 'a large map packs to the bytes of classic zlib'() {
      const once = await bytesOf(chunked(file), gunzip());
      const packed = await bytesOf(chunked(await join(Array(40).fill(once)), 100_000), new wxx.GzipStream());
      same([...new Uint8Array(await crypto.subtle.digest('SHA-1', packed))], expected.digest);
    },
    async 'fast packs the same data into other bytes'() {
      const data = await bytesOf(chunked(file), gunzip());
      const packed = await bytesOf(chunked(data), new wxx.GzipStream({ fast: true }));
      same(await bytesOf(chunked(packed), gunzip()), data);
      same(packed.join() === file.join(), false);
    },
    async 'the tools that load a library work'() {
      const records = (...stages) => [chunked(file), new wxx.ReadMapStream(), ...stages];
      const known = [new wxx.FogStream({ hide: ['0,0,12,15'] }), new wxx.PlayerStream({ keepNotes: true })];
      same(await textOf(...records(...known, new wxx.KeyStream())), expected.key);
      const picture = records(
        new wxx.PngRenderStream(),
        new wxx.ImportStream({ columns: 9 }),
        new wxx.CsvWriterStream(),
      );
      const table = await join([await textOf(...picture)]);
      same((await wxx.readMap(await chunksOf(chunked(table), new wxx.ImportStream()))).columns, 9);
    },
    async 'the handler streams a body, and names a fault'() {
      const get = (bytes) =>
        handleWxxRequest(new Request('http://localhost/map.wxx?as=csv'), {
          fetch: () => new Response(bytes),
        });
      same((await (await get(await large())).text()).split('\n').length, 490_002);
      same((await get(file.subarray(0, 999))).status, 422);
    },
  };
}

const STREAM_CLASSES = ['ReadableStream', 'WritableStream', 'TransformStream'];

/** Both searches write the same bytes, so only a spy can tell which one ran. */
function spyOnWebAssembly() {
  const seen = { searches: 0 };
  const { Instance } = WebAssembly;
  WebAssembly.Instance = new Proxy(Instance, {
    construct(_, settings) {
      const { exports } = new Instance(...settings);
      return { exports: { ...exports, find: (...values) => ++seen.searches && exports.find(...values) } };
    },
  });
  return seen;
}

/** `load` imports the polyfill entry and then the package. The result has "ok" or the failure for each case. */
export async function conform(load, file, expected, withoutNative) {
  const Native = globalThis.ReadableStream;
  if (withoutNative) for (const name of STREAM_CLASSES) globalThis[name] = undefined;
  const [wxx, { handleWxxRequest }] = await load();
  const seen = spyOnWebAssembly();
  const results = {
    'the polyfill acts only when needed':
      (ReadableStream !== Native) === withoutNative ? 'ok' : 'wrong class',
  };
  for (const [name, check] of Object.entries(cases(wxx, handleWxxRequest, file, expected))) {
    results[name] = await check().then(() => 'ok', String);
  }
  const isWorkerd = globalThis.navigator?.userAgent === 'Cloudflare-Workers';
  results['the search is in WebAssembly, except on workerd'] =
    seen.searches > 0 !== isWorkerd ? 'ok' : `${seen.searches} searches`;
  return results;
}
