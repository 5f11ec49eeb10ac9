import { element } from '../../atlas-ui.ts';
import type { Change, Excerpt, Mark } from '../../messages.ts';
import { capitalised, listOf } from '../dom.ts';
import type { MapView } from '../map-view.ts';

const SIGNS: Record<Mark, string> = { changed: '~', added: '+', removed: '−', conflict: '!' };

/** A change that has a place on the map is a button that goes there. */
export function changeList(changes: Excerpt<Change>, view: MapView): HTMLElement {
  return listOf(changes, ({ mark, description, cell }) => {
    const content = [
      element('span', { className: `mark ${mark}`, ariaHidden: 'true' }, SIGNS[mark]),
      element('span', {}, capitalised(description)),
    ];
    if (!cell) return element('div', { className: 'change' }, content);
    const onclick = (): void => {
      view.choose(cell);
      view.camera.goTo(cell);
    };
    return element('button', { type: 'button', className: 'change', onclick }, content);
  });
}
