// A service worker may not call `import()`, and Vite and webpack keep each one as a chunk that is loaded with it.
// So the browser build turns every `import('x')` of the source into a static import. Bundlers still leave out the
// modules of the stages that a program does not use.
import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';

// An `import` would first scan all of TypeScript's 9 MB for the names of its exports.
const ts = createRequire(import.meta.url)('typescript');

function importCallsIn(node, calls = []) {
  if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) calls.push(node);
  else ts.forEachChild(node, (child) => void importCallsIn(child, calls));
  return calls;
}

export function withStaticImports(code, path) {
  const file = ts.createSourceFile(path, code, ts.ScriptTarget.Latest);
  let [body, imports, copied] = ['', '', 0];
  for (const [index, call] of importCallsIn(file).entries()) {
    const [specifier] = call.arguments;
    if (!ts.isStringLiteralLike(specifier))
      throw new Error(`${path} calls import() with a computed name, which a service worker cannot load`);
    imports += `import * as lazyModule${index} from ${JSON.stringify(specifier.text)};\n`;
    body += `${code.slice(copied, call.getStart(file))}Promise.resolve(lazyModule${index})`;
    copied = call.end;
  }
  return `${body}${code.slice(copied)}\n${imports}`;
}

export const staticImports = {
  name: 'static-imports',
  setup(builder) {
    builder.onLoad({ filter: /\.ts$/, namespace: 'file' }, async ({ path }) => {
      const code = await readFile(path, 'utf8');
      return /\bimport\s*\(/.test(code)
        ? { contents: withStaticImports(code, path), loader: 'ts' }
        : undefined;
    });
  },
};
