// The packages whose code is copied into dist/, and their licences, which must travel with it.
import { readdirSync, readFileSync } from 'node:fs';

/** Node 20 cannot `require` these, so each is built as a file of its own, which only its job loads. */
export const MODULES_ONLY = [
  'clipper2-ts',
  'mdast-util-gfm-strikethrough',
  'mdast-util-gfm-table',
  'mdast-util-to-markdown',
];
/** Part of the command's one script. */
export const IN_COMMAND = ['commander', 'pako', 'string-width'];

const manifestOf = (name) => JSON.parse(readFileSync(`node_modules/${name}/package.json`, 'utf8'));

function noticeOf(name) {
  const { version, license } = manifestOf(name);
  const file = readdirSync(`node_modules/${name}`).find((each) => /^licen[cs]e/i.test(each));
  if (!file) throw new Error(`${name} is bundled, but has no licence file`);
  return `${name} ${version} (${license})\n\n${readFileSync(`node_modules/${name}/${file}`, 'utf8').trim()}\n`;
}

/** The licence of each bundled package, and of all that it depends on. */
export function bundledLicences(inBrowserFiles) {
  const names = new Set([...IN_COMMAND, ...MODULES_ONLY, ...inBrowserFiles]);
  for (const name of names)
    for (const needed of Object.keys(manifestOf(name).dependencies ?? {})) names.add(needed);
  return [...names]
    .sort()
    .map(noticeOf)
    .join(`\n${'-'.repeat(80)}\n\n`);
}
