// The libraries whose code the build copies into dist/, and how it leaves out their unused parts.
import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';

/**
 * Every build holds these, so an install needs neither them nor their many dependencies. For the command, each is a
 * file in dist/libraries that only its job loads.
 */
export const ALWAYS_BUNDLED = [
  'clipper2-ts',
  'htmlparser2',
  'mdast-util-gfm-strikethrough',
  'mdast-util-gfm-table',
  'mdast-util-to-markdown',
];
/** Part of the command's one script. */
export const IN_COMMAND = ['commander', 'pako', 'string-width'];

/** Makes replacements in one file of a library. The build fails if a new version no longer has a pattern. */
function rewrite(builder, filter, replacements) {
  builder.onLoad({ filter }, async ({ path }) => {
    let contents = await readFile(path, 'utf8');
    for (const [pattern, replacement] of replacements) {
      if (contents.search(pattern) < 0)
        throw new Error(`${path} has no ${pattern}; see scripts/libraries.mjs`);
      contents = contents.replace(pattern, replacement);
    }
    return { contents };
  });
}

/** The entry of htmlparser2 also brings a DOM, with a second table of entities. We use the parser alone. */
export const htmlParserAlone = {
  name: 'html-parser-alone',
  setup(builder) {
    builder.onResolve({ filter: /^htmlparser2$/ }, () => ({
      path: resolve('node_modules/htmlparser2/dist/esm/Parser.js'),
    }));
  },
};

/** Clipper's functions are members of one object, which a bundler keeps whole. This makes them plain exports. */
export const shakableClipper = {
  name: 'shakable-clipper',
  setup(builder) {
    rewrite(builder, /clipper2-ts[\\/]dist[\\/]Clipper\.js$/, [
      [/^export var Clipper;\n\(function \(Clipper\) \{$/m, ''],
      [/^\}\)\(Clipper \|\| \(Clipper = \{\}\)\);$/m, ''],
      [/^ {4}Clipper\.(\w+) = (\w+);$/gm, 'export { $2 as $1 };'],
    ]);
    rewrite(builder, /clipper2-ts[\\/]dist[\\/]index\.js$/, [
      [/^(export|import) \{ Clipper \} from .*/gm, ''],
      [/^export const (\{.*\}) = Clipper;/m, "export $1 from './Clipper.js';"],
    ]);
  },
};

/** Fields of pako's streams that no user of ours sees, so that the browser build may shorten their names. */
export const PAKO_FIELDS =
  /^((next|avail|total)_(in|out)|data_type|(len|dist)(code|bits|dyn)|w(size|have|next|bits)|n(code|len|dist)|dmax)$/;

/** Keeps pako's deflater, and its reading of gzip and zlib headers, out of a browser program that only unpacks. */
export const shakablePako = {
  name: 'shakable-pako',
  setup(builder) {
    rewrite(builder, /pako\.mjs$/, [
      // Bundlers cannot tell that making these tables has no other effect.
      [/new Config\(/g, '/* @__PURE__ */ $&'],
      [/^(var \w+ = )(new Uint\d+Array\(|makeTable\()/gm, '$1/* @__PURE__ */ $2'],
      [/^(var \w+ = )(new Array\(.*\));\nzero\$1\(\w+\);/gm, '$1/* @__PURE__ */ (() => $2.fill(0))();'],
      // We read headers and checksums ourselves, and give pako only raw deflate streams to inflate.
      [
        /^\t\tcase HEAD:.*?(?=^\t\tcase TYPE:)/ms,
        "case HEAD: if (state.wrap) throw new Error('This build of pako inflates only raw streams');\n" +
          'state.mode = TYPEDO; break;\n',
      ],
      [/^\t\tcase CHECK:.*?(?=^\t\tcase DONE:)/ms, 'case CHECK: state.mode = DONE;\n'],
      [/^\tif \(state\.wrap & 4 && _out\).*/m, ''],
      // Nor do we read these statistics.
      [/^\tstrm\.data_type = state\.bits .*/m, ''],
      [/^\t+(if \(state\.mode === TYPE\) )?state\.(back|was) \+?= .*/gm, ''],
    ]);
  },
};
