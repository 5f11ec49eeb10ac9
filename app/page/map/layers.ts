import { byId, element } from '../dom.ts';

/** The switches for the layers of the picture. What is chosen holds for later pictures of the same map. */
export class Layers {
  readonly #chosen = new Map<string, boolean>();

  reset(): void {
    this.#chosen.clear();
  }

  showFor(picture: SVGSVGElement | undefined): void {
    const groups = [...(picture?.querySelectorAll<SVGGElement>('[data-layer]') ?? [])];
    const switches = groups
      .filter((group) => group.childElementCount > 0)
      .map((group) => this.#switchFor(group));
    byId('layer-switches').replaceChildren(...switches.reverse());
    byId('layers').hidden = switches.length === 0;
  }

  #switchFor(group: SVGGElement): HTMLElement {
    const name = group.dataset.layer ?? '';
    const box = element('input', {
      type: 'checkbox',
      checked: this.#chosen.get(name) ?? !group.hasAttribute('display'),
    });
    const apply = (): void => group.setAttribute('display', box.checked ? 'inline' : 'none');
    box.onchange = () => {
      this.#chosen.set(name, box.checked);
      apply();
    };
    apply();
    return element('label', {}, box, name || 'No layer');
  }
}
