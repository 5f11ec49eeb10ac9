/** The script of an atlas. */
import { mountAtlas } from './mount.ts';

const data = JSON.parse(document.getElementById('atlas-data')?.textContent ?? '');
mountAtlas(document.getElementById('atlas') as HTMLElement, data, document.title);
