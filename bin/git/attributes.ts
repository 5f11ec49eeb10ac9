/** The line in `.gitattributes` that sends maps to our commands. */
import { lstatSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { listed, quote } from '../../src/core/wording.ts';
import { streamOf } from '../../streams/plumbing/sources.ts';
import { writeOutput } from '../output.ts';
import { Failure, fileFailure, warn } from '../terminal.ts';
import { git } from './run-git.ts';

/** `-text` keeps git from changing line ends in a map, whatever an earlier rule says of all files. */
const RULE = '*.wxx diff=wxx merge=wxx -text';
const WANTED: Record<string, string> = { diff: 'wxx', merge: 'wxx', text: 'unset' };
/** Our rule, or a part of it that was added by hand. `echo` in cmd leaves the quotes around it. */
const OUR_RULE = /^\s*'?\*\.wxx( diff=wxx| merge=wxx)+( -text)?'?\s*$/;
/** Stands for the maps that are yet to be made. */
const NEW_MAP = 'new-map.wxx';

/** The value of each of these attributes, for each map in the working tree. */
function attributesOfMaps(root: string, names: string[]): { map: string; name: string; value: string }[] {
  const maps = git(['ls-files', '-z', '--cached', '--others', '--exclude-standard', '*.wxx'], { cwd: root });
  const output = git(['check-attr', '-z', '--stdin', ...names], { cwd: root, input: `${maps}${NEW_MAP}\0` });
  const rows = output.matchAll(/([^\0]*)\0([^\0]*)\0([^\0]*)\0/g);
  return Array.from(rows, ([, map = '', name = '', value = '']) => ({ map, name, value }));
}

function mapsWithOtherRules(root: string): Set<string> {
  const found = attributesOfMaps(root, Object.keys(WANTED));
  return new Set(found.filter(({ name, value }) => value !== WANTED[name]).map(({ map }) => map));
}

export function usesLfs(root: string): boolean {
  return attributesOfMaps(root, ['filter']).some(({ value }) => value === 'lfs');
}

/** The file as Latin-1, a character for each byte, so that the user's lines are written back exactly. */
function readRules(path: string): string {
  try {
    const stats = lstatSync(path, { throwIfNoEntry: false });
    if (stats?.isSymbolicLink())
      throw new Failure('.gitattributes is a symbolic link, which git does not follow. Make it a file.');
    return stats ? readFileSync(path, 'latin1') : '';
  } catch (error) {
    throw fileFailure(error, 'read .gitattributes');
  }
}

/** Git cannot read UTF-16, in which Windows PowerShell's `>>` writes a new file, or the lines that it adds to one. */
function withoutUtf16(rules: string): string {
  if (!rules.startsWith('\xff\xfe') || !rules.endsWith('\0')) return rules.replace(/^\xff\xfe|\0/g, '');
  return Buffer.from(Buffer.from(rules.slice(2), 'latin1').toString('utf16le')).toString('latin1');
}

/** Of two rules for a file, the later wins. */
function withOurRuleLast(rules: string): string {
  const lineEnd = rules.includes('\r\n') ? '\r\n' : '\n';
  const others = (rules.match(/[^\n]*\n|[^\n]+/g) ?? []).filter((line) => !OUR_RULE.test(line)).join('');
  return others + (others === '' || others.endsWith('\n') ? '' : lineEnd) + RULE + lineEnd;
}

/** Makes our rule apply to every map, and returns a sentence for each change that this took. */
export async function setAttributes(root: string): Promise<string[]> {
  const path = join(root, '.gitattributes');
  const before = readRules(path);
  const readable = withoutUtf16(before);
  const hasRule = readable.split(/\r?\n/).includes(RULE);
  const after = hasRule && mapsWithOtherRules(root).size === 0 ? readable : withOurRuleLast(readable);
  if (after !== before) await writeOutput(path, streamOf([Buffer.from(after, 'latin1')]));
  const missed = [...mapsWithOtherRules(root)].map((map) => (map === NEW_MAP ? 'new maps' : quote(map)));
  if (missed.length > 0) {
    warn(
      `A rule in a subfolder's .gitattributes, or in .git/info/attributes, overrides ours for ${listed(missed)}. Add "${RULE}" at the end of that file.`,
    );
  }
  const changes = [];
  if (readable !== before)
    changes.push('Changed .gitattributes from UTF-16, which git cannot read, to UTF-8.');
  if (after !== readable) changes.push(`Put "${RULE}" at the end of .gitattributes. Commit that file.`);
  return changes;
}
