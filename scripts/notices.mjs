// The licences of the code that is copied into dist/, which must travel with it.
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const read = (path) => readFileSync(resolve(root, path), 'utf8');

/** The files whose code is in an esbuild bundle. A file of dist/ names its own sources in comments. */
function sourcesOf({ outputs }) {
  const inputs = Object.values(outputs).flatMap((output) => Object.entries(output.inputs));
  return inputs
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([path]) => (path.startsWith('dist/') ? (read(path).match(/(?<=^\/\/ )\S+$/gm) ?? []) : path));
}

function licenceOf(folder) {
  const { name, version } = JSON.parse(read(`${folder}/package.json`));
  const file = readdirSync(resolve(root, folder)).find((each) => /^licen[cs]e/i.test(each));
  if (!file) throw new Error(`${name} is bundled, but has no licence file`);
  return `${name} ${version}\n\n${read(`${folder}/${file}`).trim()}`;
}

/** The licence texts for bundles with these esbuild metafiles: ours, each library's, and zlib's where it applies. */
export function licencesFor(...metafiles) {
  const sources = metafiles.flatMap(sourcesOf);
  const folders = sources.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  const licences = ['.', ...new Set(folders.sort())].map(licenceOf);
  if (sources.some((path) => /node_modules\/pako\/|src\/gzip\/exact\//.test(path)))
    licences.push(`zlib\n\n${/```text\n(.*?)\n```/s.exec(read('NOTICES.md'))[1]}`);
  return `${licences.join('\n\n\n')}\n`;
}
