/** Opens the players' window, and connects a feed to it. Its own script is `app/players/main.ts`. */
import type { FromPlayers } from '../../players/messages.ts';
import { byId } from '../dom.ts';
import type { MapView } from '../map-view.ts';
import { tell } from '../notices.ts';
import { onUpdate, state, update } from '../state.ts';
import { PlayersFeed } from './feed.ts';

/** A page on a disk has no second file to open. The window's own address also keeps a reload from loading this page. */
const WINDOW_URL = URL.createObjectURL(new Blob([PLAYERS_WINDOW_HTML], { type: 'text/html' }));
/** No event tells that a window was closed. */
const CLOSED_POLL_MS = 500;

export function setUpPlayersWindow(view: MapView): void {
  const followBox = byId<HTMLInputElement>('follow');
  let playersWindow: Window | null = null;
  let port: MessagePort | undefined;
  const feed = new PlayersFeed((message) => port?.postMessage(message));

  function sendView(): void {
    const showsOpenMap = !(state.tab === 'compare' && state.compared?.on);
    if (followBox.checked && showsOpenMap) feed.sendView(view.camera.view);
  }

  function render(): void {
    const isShared = state.sharedMap === state.map;
    feed.follow(playersWindow && isShared ? state.map : undefined);
    byId('players-window-text').textContent =
      playersWindow && !isShared ? 'Show this map to players' : 'Players’ window';
    byId('players-window').classList.toggle('primary', playersWindow !== null && !isShared);
    byId('follow-switch').hidden = !playersWindow || !isShared;
  }

  function watchForClosing(): void {
    const timer = setInterval(() => {
      if (!playersWindow?.closed) return;
      clearInterval(timer);
      playersWindow = null;
      port = undefined;
      feed.stop();
      render();
    }, CLOSED_POLL_MS);
  }

  byId('players-window').onclick = () => {
    if (playersWindow && !playersWindow.closed) playersWindow.focus();
    else {
      const wasWatched = playersWindow !== null;
      const opened = open(WINDOW_URL, '_blank', 'popup,width=1280,height=720');
      if (!opened)
        return tell('error', 'The browser blocked the players’ window. Allow pop-ups for this page.');
      playersWindow = opened;
      if (!wasWatched) watchForClosing();
    }
    update({ sharedMap: state.map });
    sendView();
  };

  // The window says this when it has loaded, and again after each reload.
  addEventListener('message', ({ source, ports }) => {
    if (!playersWindow || source !== playersWindow || !ports[0]) return;
    port = ports[0];
    port.onmessage = ({ data }: MessageEvent<FromPlayers>) => feed.hear(data);
    feed.restart();
    sendView();
  });
  // Left open, it would look alive and no longer follow the fog.
  addEventListener('pagehide', () => playersWindow?.close());
  followBox.onchange = sendView;
  view.addEventListener('move', sendView);
  onUpdate(render);
}
