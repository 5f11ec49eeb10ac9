/** Small helpers for the document. Text from a map enters the page through `element`, and only as text. */
import { type Child, element } from '../atlas-ui.ts';
import type { Bytes, Excerpt } from '../messages.ts';
import { onUpdate, state } from './state.ts';

export function byId<Type extends HTMLElement = HTMLElement>(id: string): Type {
  return document.getElementById(id) as Type;
}

/** One of the symbols in `page.html`. */
export function icon(name: string): Node {
  return document.querySelector(`use[href="#i-${name}"]`)?.parentNode?.cloneNode(true) as Node;
}

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export const grouped = (count: number): string => count.toLocaleString('en');

/** Such as `1 hex`, `2 hexes` and `3 lore entries`. */
export function counted(count: number, noun: string): string {
  const plural = noun.replace(/(?<![aeiou])y$/, 'ie').replace(/[sx]$/, '$&e');
  return `${grouped(count)} ${count === 1 ? noun : `${plural}s`}`;
}

export function listOf<Item>({ items, count }: Excerpt<Item>, show: (item: Item) => Child): HTMLElement {
  const rest = count - items.length;
  return element(
    'ul',
    { className: 'lines' },
    items.map((item) => element('li', {}, show(item))),
    rest > 0 && element('li', {}, `And ${grouped(rest)} more.`),
  );
}

/** Folds away sentences that may name the parts of the file. */
export function technicalDetails(lines: (string | undefined)[]): HTMLElement | undefined {
  const paragraphs = lines.flatMap((line) => (line ? element('p', {}, line) : []));
  if (paragraphs.length === 0) return undefined;
  return element(
    'details',
    { className: 'technical' },
    element('summary', {}, 'Technical details'),
    paragraphs,
  );
}

export function saveFile(name: string, bytes: Bytes): void {
  const href = URL.createObjectURL(new Blob([bytes], { type: 'application/octet-stream' }));
  element('a', { href, download: name }).click();
  // The browser may still be asking where to put the file.
  setTimeout(() => URL.revokeObjectURL(href), 600_000);
}

/** Lets a button choose a file, through a hidden input. */
export function chooseFileWith(
  button: HTMLElement,
  input: HTMLInputElement,
  use: (file: File) => void,
): void {
  button.onclick = () => input.click();
  input.onchange = () => {
    const file = input.files?.[0];
    // Otherwise, choosing the same file again would go unnoticed.
    input.value = '';
    if (file) use(file);
  };
}

/**
 * Shows a dialog, and gives the value of the button that closed it, or an empty one for Escape. A dialog may name
 * secrets, so during the preview it waits.
 */
export async function ask(dialog: HTMLDialogElement): Promise<string> {
  if (state.isPreview) await new Promise<void>((resolve) => onUpdate(() => state.isPreview || resolve()));
  dialog.returnValue = '';
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => resolve(dialog.returnValue);
  });
}
