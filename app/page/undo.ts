/** The Undo and Redo buttons, and their keys. */
import { byId } from './dom.ts';
import { editMap, onUpdate, state } from './state.ts';

function actionFor({ ctrlKey, metaKey, shiftKey, key }: KeyboardEvent): 'undo' | 'redo' | undefined {
  if (!ctrlKey && !metaKey) return undefined;
  if (key.toLowerCase() === 'z') return shiftKey ? 'redo' : 'undo';
  return key.toLowerCase() === 'y' ? 'redo' : undefined;
}

export function setUpUndo(): void {
  byId('undo').onclick = () => editMap((map) => map.undo());
  byId('redo').onclick = () => editMap((map) => map.redo());
  addEventListener('keydown', (event) => {
    const action = actionFor(event);
    // The search box has an undo of its own.
    if (!action || state.isPreview || document.querySelector('[type=search]:focus, dialog[open]')) return;
    event.preventDefault();
    editMap((map) => map[action]());
  });
  onUpdate(() => {
    byId('undo').ariaDisabled = String(!state.map?.canUndo);
    byId('redo').ariaDisabled = String(!state.map?.canRedo);
  });
}
