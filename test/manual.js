import { readdirSync, readFileSync } from 'node:fs';
import { root } from './helpers.js';

export const read = (path) => readFileSync(root + path, 'utf8');
export const filesIn = (folder, ending) =>
  readdirSync(root + folder, { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name}`);
export const blocksOf = (page, language) =>
  [...read(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, code]) => code);
export const PAGES = ['README.md', ...filesIn('docs', '.md')];
