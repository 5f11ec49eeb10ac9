// A test runner for Stryker that loads the tests once. Vitest would load them again for each mutant, and that takes
// far longer than most of our tests do.

import { existsSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { isSampled } from './sample.mjs';

const { WXX_MUTATION_TESTS, WXX_MUTATION_MODULES } = process.env;
const COLLECTOR = resolve('test/mutation/collect-tests.js');
/** Stryker's codes for how a test ended. */
const [SUCCESS, FAILED] = [0, 1];

/** The instrumented source reads the active mutant from this object, and writes there what each test reaches. */
globalThis.__stryker__ ??= {};
const stryker = globalThis.__stryker__;

const standInForVitest = {
  name: 'stand-in-for-vitest',
  enforce: 'pre',
  transform: (code, path) =>
    path === COLLECTOR ? undefined : code.replace("from 'vitest'", `from ${JSON.stringify(COLLECTOR)}`),
};

/** The message of a test that fails, or nothing. */
async function failureOf(test) {
  try {
    await test.run();
    return undefined;
  } catch (error) {
    return String(error?.message ?? error).slice(0, 2000);
  }
}

class Runner {
  #server;
  #modules;
  #collected;
  /** The tests that killed the latest mutants, which are the likeliest to kill the next. */
  #killers = [];
  /** How long each test last took to pass, so that the quickest can go first. */
  #times = new Map();

  /** Otherwise Stryker restarts the process for each mutant in code that also runs while a test file loads. */
  capabilities() {
    return { reloadEnvironment: true };
  }

  async init() {
    if (!existsSync('node_modules')) symlinkSync(WXX_MUTATION_MODULES, 'node_modules', 'junction');
    const { createServer, createServerModuleRunner } = await import('vite');
    const { forVite } = await import('../../scripts/bundle-plugin.mjs');
    this.#server = await createServer({
      configFile: false,
      logLevel: 'error',
      plugins: [forVite, standInForVitest],
      optimizeDeps: { noDiscovery: true },
      server: { middlewareMode: true, ws: false, watch: null },
    });
    this.#modules = createServerModuleRunner(this.#server.environments.ssr, {
      hmr: false,
      sourcemapInterceptor: false,
    });
    await this.#load();
  }

  async dryRun() {
    const tests = [];
    for (const [index, test] of this.#collected.tests.entries()) {
      const [id, start] = [String(index), performance.now()];
      stryker.currentTestId = id;
      const failureMessage = await failureOf(test);
      const status = failureMessage === undefined ? SUCCESS : FAILED;
      tests.push({ id, name: test.name, status, failureMessage, timeSpentMs: performance.now() - start });
    }
    stryker.currentTestId = undefined;
    return { status: 'complete', tests, mutantCoverage: stryker.mutantCoverage };
  }

  async mutantRun({ activeMutant, testFilter, hitLimit }) {
    if (!isSampled(activeMutant)) return { status: 'error', errorMessage: 'Not in the sample' };
    const all = this.#collected.tests.map((_, index) => String(index));
    const result = await this.#tryMutant(activeMutant, testFilter ?? all, hitLimit);
    if (result.status === 'killed' || stryker.hitCount > 0) return result;
    // No test reached the mutant, so it is in code that fills a cache. It gets a second run, with empty caches.
    await this.#load();
    const second = await this.#tryMutant(activeMutant, all, undefined, true);
    await this.#load();
    return second;
  }

  async dispose() {
    await this.#unload();
    await this.#server?.close();
  }

  /** Runs tests on a mutant until one fails: the latest killers first, and then the quickest. */
  async #tryMutant(mutant, testIds, hitLimit, isFresh = false) {
    const quickestFirst = testIds.toSorted((a, b) => (this.#times.get(a) ?? 0) - (this.#times.get(b) ?? 0));
    const ids = new Set([...this.#killers.filter((id) => testIds.includes(id)), ...quickestFirst]);
    Object.assign(stryker, { activeMutant: mutant.id, hitLimit, hitCount: 0 });
    for (const id of ids) {
      const test = this.#collected.tests[id];
      const start = performance.now();
      const failureMessage = await failureOf(test);
      if (failureMessage === undefined) {
        this.#times.set(id, performance.now() - start);
        continue;
      }
      this.#killers = [id, ...this.#killers.filter((other) => other !== id)].slice(0, 3);
      stryker.activeMutant = undefined;
      // A test that fails without the mutant too has met a wrong value that this or an earlier one left in a cache.
      const isCacheSpoiled = (await failureOf(test)) !== undefined;
      if (isCacheSpoiled) await this.#load();
      if (isCacheSpoiled && !isFresh) return this.#tryMutant(mutant, testIds, undefined, true);
      return { status: 'killed', killedBy: [id], failureMessage, nrOfTests: ids.size };
    }
    stryker.activeMutant = undefined;
    return { status: 'survived', nrOfTests: ids.size };
  }

  async #load() {
    await this.#unload();
    this.#collected = await this.#modules.import(COLLECTOR);
    for (const path of JSON.parse(WXX_MUTATION_TESTS)) await this.#modules.import(resolve(path));
    for (const hook of this.#collected.hooks.beforeAll) await hook();
  }

  async #unload() {
    for (const hook of this.#collected?.hooks.afterAll ?? []) await hook();
    this.#modules?.clearCache();
  }
}

export const strykerPlugins = [{ kind: 'TestRunner', name: 'loaded-once', factory: () => new Runner() }];
