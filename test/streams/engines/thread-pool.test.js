// The pool's rules, with made-up threads and a clock of its own. `threads.test.js` has the real threads.
import { EventEmitter, once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { ThreadPool } from '../../../streams/engines/thread-pool.ts';

class FakeWorker extends EventEmitter {
  messages = [];
  keepsProcessAlive = true;
  terminations = 0;
  ref = () => (this.keepsProcessAlive = true);
  unref = () => (this.keepsProcessAlive = false);
  postMessage = (message) => this.messages.push(message);
  terminate = () => this.terminations++;
}

/** A pool on a made-up machine. */
function setUp({ cores = 2, hasFile = true, createWorker = () => new FakeWorker() } = {}) {
  const [workers, starts, timers] = [[], [], new Set()];
  const modules = {
    'node:os': { availableParallelism: () => cores },
    'node:fs': { existsSync: () => hasFile },
    'node:worker_threads': {
      Worker: new Proxy(Worker, {
        construct(_, settings) {
          starts.push(settings);
          workers.push(createWorker());
          return workers.at(-1);
        },
      }),
    },
    'node:timers': {
      clearTimeout: (timer) => timers.delete(timer),
      setTimeout: (action, delay) => ({ unref: () => [...timers.add({ action, delay })].at(-1) }),
    },
  };
  const spy = vi.spyOn(process, 'getBuiltinModule').mockImplementation((name) => modules[name]);
  onTestFinished(() => spy.mockRestore());
  const pool = new ThreadPool();
  /** Counts segments, and says whether a thread is then ready. */
  const count = (segments) => Array.from({ length: segments }, () => pool.countSegment()).at(-1);
  const parse = () => pool.parse(SEGMENT, SYMBOLS);
  function idle() {
    const [timer, ...others] = timers;
    expect([timer.delay, others]).toEqual([5000, []]);
    timers.clear();
    timer.action();
  }
  return { pool, workers, starts, count, parse, idle };
}

/** The same, with a thread ready on each spare core. */
function withThreads(options) {
  const machine = setUp(options);
  machine.count(11);
  for (let started = 0; started < 9; started++) {
    machine.count(1);
    machine.workers[started]?.emit('message', 'ready');
  }
  return machine;
}

const SEGMENT = { input: new Uint8Array(new SharedArrayBuffer(90), 0, 80), start: 10, stop: 70 };
const SYMBOLS = new Int32Array(new SharedArrayBuffer(360));

describe('starting', () => {
  test('one thread starts at the twelfth segment, and gets no work until it is ready', () => {
    const { workers, starts, count, parse } = setUp({ cores: 8 });
    expect([count(11), workers.length]).toEqual([false, 0]);
    expect([count(1), workers.length]).toEqual([false, 1]);
    expect([parse(), count(5), workers.length, workers[0].keepsProcessAlive]).toEqual([
      undefined,
      false,
      1,
      false,
    ]);
    workers[0].emit('message', 'ready');
    expect([count(1), workers.length]).toEqual([true, 2]);
    // A thread must not inherit flags such as --inspect, from the command line or from NODE_OPTIONS.
    expect(starts[0][0].pathname).toMatch(/\/wxx-deflate-thread\.cjs$/);
    expect(starts[0][1]).toEqual({ execArgv: [], env: {}, resourceLimits: { maxYoungGenerationSizeMb: 1 } });
  });

  test.each([
    [1, 0],
    [2, 1],
    [4, 3],
    [64, 4],
  ])('%i cores get %i threads', (cores, threads) => {
    const { pool, workers } = withThreads({ cores });
    expect([workers.length, pool.capacity]).toEqual([threads, 3 * threads + 2]);
  });

  test("there is none without the thread's file, as in a bundle", () => {
    const { workers, count } = setUp({ hasFile: false });
    expect([count(20), workers]).toEqual([false, []]);
  });

  test('where threads are forbidden, it tries once', () => {
    const { starts, count } = setUp({ createWorker: () => expect.fail('Access is restricted') });
    expect([count(20), starts.length]).toEqual([false, 1]);
  });

  test('there is none before Node 20.16, which has no getBuiltinModule', () => {
    const { getBuiltinModule } = process;
    onTestFinished(() => void Object.assign(process, { getBuiltinModule }));
    process.getBuiltinModule = undefined;
    const pool = new ThreadPool();
    for (let segment = 0; segment < 20; segment++) expect(pool.countSegment()).toBe(false);
  });
});

describe('working', () => {
  test('a thread gets shared buffers, answers in order, and keeps the process alive only until then', async () => {
    const { pool, workers, parse } = withThreads();
    const [worker] = workers;
    const answers = Promise.all([parse(), parse()]);
    expect(pool.allocate(8)).toEqual(new SharedArrayBuffer(8));
    expect(worker.messages[0]).toMatchObject({ length: 80, start: 10, stop: 70 });
    expect(worker.messages[0].bytes).toBe(SEGMENT.input.buffer);
    expect(worker.messages[0].symbols).toBe(SYMBOLS.buffer);
    worker.emit('message', 'first');
    expect(worker.keepsProcessAlive).toBe(true);
    worker.emit('message', 'second');
    expect([await answers, worker.keepsProcessAlive]).toEqual([['first', 'second'], false]);
  });

  test('the least busy thread gets a segment, and none holds more than three', () => {
    const { workers, parse } = withThreads({ cores: 3 });
    const loads = () => workers.map(({ messages }) => messages.length);
    for (let segment = 0; segment < 4; segment++) parse();
    expect(loads()).toEqual([2, 2]);
    expect([parse(), parse(), parse()]).toEqual([expect.any(Promise), expect.any(Promise), undefined]);
    expect(loads()).toEqual([3, 3]);
  });
});

describe('a dying thread', () => {
  /** What a promise has given by now. A test that awaited an answer that never comes would only time out. */
  const settled = (promise) =>
    Promise.race([promise, new Promise((resolve) => setImmediate(resolve, 'pending'))]);

  test.each(['error', 'messageerror', 'exit'])(
    'answers all that it owes after %s, and gets no more',
    async (event) => {
      const { workers, count, parse } = withThreads();
      const answers = Promise.all([parse(), parse()]);
      workers[0].emit(event, new Error('It died'));
      expect(await settled(answers)).toEqual([undefined, undefined]);
      workers[0].emit('exit');
      workers[0].emit('message', 'late');
      expect([count(1), parse(), workers[0].terminations]).toEqual([false, undefined, 1]);
    },
  );

  test('answers if the segment cannot be sent', async () => {
    const { workers, parse } = withThreads();
    workers[0].postMessage = () => expect.fail('It cannot be cloned');
    expect([await settled(parse()), workers[0].terminations]).toEqual([undefined, 1]);
  });

  test('answers when a real thread ends in the middle of a segment', async () => {
    const code = `const { parentPort } = require('node:worker_threads');
      parentPort.on('message', () => process.exit(1)).postMessage('ready');`;
    const worker = new Worker(code, { eval: true });
    const { count, parse } = setUp({ createWorker: () => worker });
    count(12);
    worker.ref();
    await once(worker, 'message');
    const answer = parse();
    await once(worker, 'exit');
    expect([answer, await settled(answer)]).toEqual([expect.any(Promise), undefined]);
  });
});

describe('five idle seconds', () => {
  test('end the threads, and twelve more segments start them again', () => {
    const { workers, count, idle } = withThreads();
    idle();
    expect([workers[0].terminations, count(11), workers.length]).toEqual([1, false, 1]);
    count(1);
    expect(workers.length).toBe(2);
  });

  test('end no thread while any still owes an answer', () => {
    const { workers, parse, idle } = withThreads({ cores: 3 });
    const terminations = () => workers.map((worker) => worker.terminations);
    parse();
    idle();
    expect(terminations()).toEqual([0, 0]);
    workers[0].emit('message', 'parsed');
    idle();
    expect(terminations()).toEqual([1, 1]);
  });
});
