/**
 * The layer switches. Switching off a layer of things hides it from players too, so that the preview and the handouts
 * never hold what the game master took off the screen. No switch shows players more than the file does.
 */
import { element } from '../atlas-ui.ts';
import type { LayerInfo } from '../messages.ts';
import { byId } from './dom.ts';
import type { MapView } from './map-view.ts';
import { editMap, onUpdate, state } from './state.ts';

/** Groups of the picture that are not layers of the map. */
const AIDS: LayerInfo[] = ['Grid lines', 'Hex numbers'].map((name) => ({
  name,
  isVisible: true,
  canHideFromPlayers: false,
}));

export function setUpLayers(view: MapView): void {
  const choices = new Map<string, boolean>();

  function switchFor({ name, isVisible, canHideFromPlayers }: LayerInfo): HTMLElement {
    const checked = isVisible && !state.map?.edits.layersOff.includes(name);
    const box = element('input', { type: 'checkbox', checked });
    choices.set(name, checked);
    box.onchange = () => {
      view.switchLayers(choices.set(name, box.checked));
      if (canHideFromPlayers) editMap((map) => map.switchLayer(name, box.checked));
    };
    return element('label', {}, box, name);
  }

  onUpdate((before) => {
    if (state.loaded === before.loaded) return;
    const layers = state.loaded ? [...state.loaded.layers, ...AIDS] : [];
    const group = (heading: string, forPlayers: boolean): Node[] => {
      const switches = layers
        .filter(({ canHideFromPlayers }) => canHideFromPlayers === forPlayers)
        .map(switchFor);
      return switches.length > 0 ? [element('fieldset', {}, element('legend', {}, heading), switches)] : [];
    };
    choices.clear();
    byId('layer-switches').replaceChildren(
      ...group('For you and your players', true),
      ...group('Only in your view', false),
    );
    byId('layers').hidden = !state.loaded;
    view.switchLayers(choices);
  });
}
