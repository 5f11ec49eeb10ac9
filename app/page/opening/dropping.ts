/** Takes the files that are dropped on the page. */
import { tell } from '../notices.ts';
import { state, update } from '../state.ts';
import { openMap } from './opening.ts';

const isNamedAsMap = ({ name }: File): boolean => /\.wxx$/i.test(name);

/** The dropped files that may be maps. For a folder it gives none, and says why. */
function mapsIn(transfer: DataTransfer): File[] {
  const files = [...transfer.files];
  if (files.some(isNamedAsMap)) return files.filter(isNamedAsMap);
  const folder = [...transfer.items]
    .map((item) => item.webkitGetAsEntry())
    .find((entry) => entry?.isDirectory);
  if (!folder) return files;
  tell('error', `${folder.name} is a folder`, [
    { text: 'Open it, and drop the map that is in it: a file that ends in .wxx.' },
  ]);
  return [];
}

/** Hands the files that are dropped on a part of the page to `use`, unless there are more than `max`. */
export function takeDrops(
  target: GlobalEventHandlers,
  max: 1 | 2,
  use: (...files: [File, ...File[]]) => void,
): void {
  target.addEventListener('drop', (event) => {
    event.preventDefault();
    event.stopPropagation();
    if (!event.dataTransfer || state.isPreview || document.querySelector('dialog[open]')) return;
    const [first, ...rest] = mapsIn(event.dataTransfer);
    const text = max === 1 ? 'Drop one map here.' : 'Drop one map to open it, or two to compare them.';
    if (rest.length >= max) tell('error', `That was ${rest.length + 1} files`, [{ text }]);
    else if (first) use(first, ...rest);
  });
}

/** One dropped map is opened. Of two, the newer is opened and compared with the older. */
export function setUpDropping(compareWith: (file: File) => Promise<void>): void {
  const showHint = (isShown: boolean): boolean => document.body.classList.toggle('dropping', isShown);
  document.addEventListener('dragover', (event) => {
    event.preventDefault();
    showHint(event.dataTransfer?.types.includes('Files') === true);
  });
  document.addEventListener('dragleave', () => showHint(false));
  document.addEventListener('drop', () => showHint(false), { capture: true });
  takeDrops(document, 2, async (...files) => {
    const [newer, older] = files.sort((a, b) => b.lastModified - a.lastModified);
    if (!(await openMap(newer)) || !older) return;
    update({ tab: 'compare', isPanelFolded: false });
    await compareWith(older);
  });
}
