/** "Players' view": the screen of the players' window, with a feed of its own, in place of all else on this page. */
import { PlayersScreen } from '../../players/screen.ts';
import { byId } from '../dom.ts';
import type { MapView } from '../map-view.ts';
import { onUpdate, state, update } from '../state.ts';
import { PlayersFeed } from './feed.ts';

/** Gives the function that prints the map for players. */
export function setUpPreview(view: MapView): () => Promise<void> {
  const screen = new PlayersScreen(byId('preview'), (request) => feed.hear(request));
  const feed: PlayersFeed = new PlayersFeed((message) => screen.receive(message));

  onUpdate((before) => {
    feed.follow(state.isPreview ? state.map : undefined);
    if (state.isPreview && !before.isPreview && !view.camera.isFitted) feed.sendView(view.camera.view);
  });

  return async () => {
    update({ isPreview: true });
    await feed.catchUp();
    await byId('preview').querySelector('img')?.decode();
    // The user may have gone back to the secrets meanwhile.
    if (!state.isPreview) return;
    addEventListener('afterprint', () => update({ isPreview: false }), { once: true });
    print();
  };
}
