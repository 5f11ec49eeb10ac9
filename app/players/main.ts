/**
 * The script of the players' window. It has no map file and no worker. It hands the game master's window one end of a
 * channel, and shows what comes through that (`messages.ts`).
 */
import type { ToPlayers } from './messages.ts';
import { PlayersScreen } from './screen.ts';

const { port1, port2 } = new MessageChannel();
const screen = new PlayersScreen(document.querySelector('main') as HTMLElement, (request) =>
  port1.postMessage(request),
);
port1.onmessage = ({ data }: MessageEvent<ToPlayers>) => screen.receive(data);
screen.receive({ kind: 'blank', reason: 'waiting' });
opener?.postMessage('ready', '*', [port2]);

// A browser would open a file that is dropped here, in front of the players.
for (const type of ['dragover', 'drop']) addEventListener(type, (event) => event.preventDefault());
