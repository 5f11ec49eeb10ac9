import { openMap } from './opening.ts';

/** Lets a map be dropped anywhere on a document. A part of it may take the drop first, with `takeDrops`. */
export function openDropsOn(target: Document): void {
  const showHint = (isShown: boolean): boolean => document.body.classList.toggle('dropping', isShown);
  target.addEventListener('dragover', (event) => {
    event.preventDefault();
    showHint(event.dataTransfer?.types.includes('Files') === true);
  });
  target.addEventListener('dragleave', () => showHint(false));
  target.addEventListener('drop', () => showHint(false), { capture: true });
  takeDrops(target, openMap);
}

export function takeDrops(target: GlobalEventHandlers, use: (file: File) => void): void {
  target.addEventListener('drop', (event) => {
    event.preventDefault();
    event.stopPropagation();
    const file = event.dataTransfer?.files[0];
    if (file && !document.querySelector('dialog[open]')) use(file);
  });
}
