import island from '../island.wxx';
import { clearDetails, showProblems, showSummary } from './details.js';
import { panZoom } from './pan-zoom.js';

const byId = (id) => document.getElementById(id);
const picture = byId('picture');
const view = panZoom(byId('viewport'), picture);

/** The open map. Its jobs run one after another, in a worker that ends when another map is opened. */
let current;

function say(message, failed = false) {
  byId('status').textContent = message;
  byId('status').className = failed ? 'error' : '';
}

function run(map, message, job) {
  const start = () =>
    new Promise((resolve, reject) => {
      if (map !== current) return;
      say(message);
      Object.assign(byId('progress'), { hidden: false, value: 0 });
      map.worker.onerror = () =>
        reject(new Error('The browser stopped the work; the map may be too large for it.'));
      map.worker.onmessage = ({ data }) => {
        if (map !== current) return;
        byId('progress').hidden = !('progress' in data);
        if ('progress' in data) byId('progress').value = data.progress;
        else if ('error' in data) reject(new Error(data.error));
        else resolve(data.result);
      };
      map.worker.postMessage({ ...job, file: map.file });
    });
  map.queue = map.queue.then(start, start);
  return map.queue;
}

const reportingErrors = (action) => (argument) => action(argument).catch((error) => say(error.message, true));

async function draw(map) {
  const options = { tiles: map.tiles, grid: byId('grid').checked, player: byId('player').checked };
  const blob = await run(map, 'Drawing…', { job: 'draw', ...options });
  URL.revokeObjectURL(picture.src);
  picture.src = URL.createObjectURL(blob);
  picture.className = blob.type === 'image/png' ? 'pixels' : '';
  await picture.decode();
  if (picture.hidden) view.fit();
  picture.hidden = false;
  byId('tools').disabled = false;
  return blob.type === 'image/png'
    ? 'Ready. This map is large, so the picture shows only its terrain.'
    : 'Ready.';
}

const open = reportingErrors(async (file) => {
  if (!file) return;
  current?.worker.terminate();
  const map = { file, worker: new Worker('worker.bundle.js'), queue: Promise.resolve() };
  current = map;
  picture.hidden = byId('hint').hidden = byId('tools').disabled = byId('downloads').disabled = true;
  clearDetails(file.name);
  showProblems(await run(map, 'Checking…', { job: 'check' }));
  const summary = await run(map, 'Reading…', { job: 'describe' });
  showSummary(summary);
  byId('downloads').disabled = false;
  map.tiles = summary.info.columns * summary.info.rows;
  say(await draw(map));
});

const download = reportingErrors(async ({ target }) => {
  const ending = { xml: '.xml', json: '.json', player: '-player.wxx' }[target.value];
  if (!ending) return;
  const name = current.file.name.replace(/\.\w+$/, '') + ending;
  const href = URL.createObjectURL(await run(current, `Writing ${name}…`, { job: target.value }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  say(`Wrote ${name}.`);
});

const redraw = reportingErrors(async () => say(await draw(current)));

byId('open').onclick = () => byId('file').click();
byId('file').onchange = ({ target }) => {
  open(target.files[0]);
  target.value = '';
};
byId('example').onclick = () => open(new File([island], 'island.wxx'));
byId('zoom-in').onclick = view.zoomIn;
byId('zoom-out').onclick = view.zoomOut;
byId('fit').onclick = view.fit;
byId('grid').onchange = byId('player').onchange = redraw;
byId('downloads').onclick = download;
document.ondragover = (event) => event.preventDefault();
document.ondrop = (event) => {
  event.preventDefault();
  open(event.dataTransfer.files[0]);
};
