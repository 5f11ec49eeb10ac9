// Compiles AssemblyScript to WebAssembly. The compiler takes seconds to load, so each result is kept under a hash of
// all that went into it. The source must therefore be one file, without imports.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

const CACHE = fileURLToPath(new URL('../node_modules/.cache/wxx-streams/', import.meta.url));
const FLAGS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert'];
const { version } = createRequire(import.meta.url)('assemblyscript/package.json');

async function compile(source) {
  const { default: asc } = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await asc.main(['source.ts', '--outFile', 'out.wasm', ...FLAGS], {
    readFile: (name) => (name === 'source.ts' ? source : null),
    writeFile: (_, contents) => (binary = contents),
  });
  if (error) throw new Error(`AssemblyScript: ${error.message}\n${stderr}`);
  return binary;
}

async function compileOnce(source, hash) {
  const path = `${CACHE}${hash}.wasm`;
  if (!existsSync(path)) {
    mkdirSync(CACHE, { recursive: true });
    // A build and the tests may run at once, and neither must read half a file.
    writeFileSync(`${path}.${process.pid}`, await compile(source));
    renameSync(`${path}.${process.pid}`, path);
  }
  return readFileSync(path);
}

/** By hash, so that the bundles of one build share one compilation. */
const compilations = new Map();

export function compileWasm(path) {
  const source = readFileSync(path, 'utf8');
  const hash = createHash('sha256')
    .update([version, ...FLAGS, source].join('\n'))
    .digest('hex');
  if (!compilations.has(hash)) compilations.set(hash, compileOnce(source, hash));
  return compilations.get(hash);
}
