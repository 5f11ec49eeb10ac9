import { mountAtlas } from '../../src/hexcrawl/atlas/page/mount.ts';
import island from '../island.wxx';
import { clearDetails, showProblems, showSummary } from './details.js';
import '../../src/hexcrawl/atlas/page/atlas.css';
import './style.css';

const byId = (id) => document.getElementById(id);
let mounted = new AbortController();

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
      map.worker.postMessage({ job, file: map.file, player: byId('player').checked });
    });
  map.queue = map.queue.then(start, start);
  return map.queue;
}

const reportingErrors = (action) => (argument) => action(argument).catch((error) => say(error.message, true));

function unmount() {
  mounted.abort();
  mounted = new AbortController();
  byId('atlas').replaceChildren();
}

/** Shows the picture and the data of the map's atlas, with this page's own copy of the atlas's code. */
async function draw(map) {
  const html = await (await run(map, 'Drawing…', 'atlas')).text();
  if (map !== current) return;
  const atlas = new DOMParser().parseFromString(html.replace(/<style>.*?<\/style>/s, ''), 'text/html');
  unmount();
  byId('atlas').append(atlas.querySelector('svg'));
  mountAtlas(
    byId('atlas'),
    JSON.parse(atlas.getElementById('atlas-data').textContent),
    atlas.title,
    mounted.signal,
  );
  say(
    map.problems === 0
      ? 'Ready.'
      : `Ready. The details list ${map.problems === 1 ? 'a problem' : `${map.problems} problems`}.`,
  );
}

const open = reportingErrors(async (file) => {
  if (!file) return;
  current?.worker.terminate();
  const map = { file, worker: new Worker('worker.bundle.js'), queue: Promise.resolve() };
  current = map;
  unmount();
  history.replaceState(null, '', location.pathname);
  byId('hint').hidden = byId('player').disabled = byId('downloads').disabled = true;
  byId('about').disabled = false;
  clearDetails(file.name);
  const problems = await run(map, 'Checking…', 'check');
  map.problems = problems.count;
  showProblems(problems);
  showSummary(await run(map, 'Reading…', 'describe'));
  byId('player').disabled = byId('downloads').disabled = false;
  await draw(map);
});

const download = reportingErrors(async ({ target }) => {
  const ending = { atlas: '.html', xml: '.xml', json: '.json', player: '-player.wxx' }[target.value];
  if (!ending) return;
  const name = current.file.name.replace(/\.\w+$/, '') + ending;
  const href = URL.createObjectURL(await run(current, `Writing ${name}…`, target.value));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  say(`Wrote ${name}.`);
});

byId('open').onclick = () => byId('file').click();
byId('file').onchange = ({ target }) => {
  open(target.files[0]);
  target.value = '';
};
byId('example').onclick = () => open(new File([island], 'island.wxx'));
byId('about').onclick = () => byId('details').showModal();
byId('player').onchange = reportingErrors(() => draw(current));
byId('downloads').onclick = download;
document.ondragover = (event) => event.preventDefault();
document.ondrop = (event) => {
  event.preventDefault();
  open(event.dataTransfer.files[0]);
};
