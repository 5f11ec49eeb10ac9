// Fills the side panel. Text from a map enters the page only as text nodes.

const KEPT_TAGS = /^(P|DIV|BR|B|STRONG|I|EM|U|UL|OL|LI|BLOCKQUOTE|TABLE|THEAD|TBODY|TR|TH|TD)$/;
const DROPPED_TAGS = /^(SCRIPT|STYLE|TEMPLATE|TITLE|IFRAME|OBJECT|NOSCRIPT)$/i;

function element(tag, ...children) {
  const made = document.createElement(tag);
  for (const child of children.flat(Infinity)) made.append(child);
  return made;
}

/** Builds plain formatting anew from a note's inert document. No attribute and no other element crosses over. */
function rebuild(node) {
  if (node.nodeType === Node.TEXT_NODE) return node.data;
  if (node.nodeType !== Node.ELEMENT_NODE || DROPPED_TAGS.test(node.nodeName)) return [];
  const children = [...node.childNodes].map(rebuild);
  if (/^H[1-6]$/.test(node.nodeName)) return element('p', element('b', children));
  return KEPT_TAGS.test(node.nodeName) ? element(node.nodeName, children) : children;
}

function noteTable({ key = '', rows = [], ...table }) {
  const headings = [...'ABCDE'].map((letter) => table[`heading${letter}`] ?? '');
  const width =
    rows.reduce(
      (most, cells) => Math.max(most, cells.findLastIndex(Boolean)),
      headings.findLastIndex(Boolean),
    ) + 1;
  const row = (tag, cells) =>
    element(
      'tr',
      cells.slice(0, width).map((cell) => element(tag, cell)),
    );
  return element(
    'table',
    element('caption', key),
    row('th', headings),
    rows.map((cells) => row('td', cells)),
  );
}

function noteElement({ title, html = '', tables = [] }) {
  const note = element('details', element('summary', title || 'Untitled'));
  const fill = () =>
    note.append(
      element('div', rebuild(new DOMParser().parseFromString(html, 'text/html').body), tables.map(noteTable)),
    );
  note.addEventListener('toggle', fill, { once: true });
  return note;
}

function showPairs(id, pairs) {
  const rows = pairs.flatMap(([name, value]) => [
    element('dt', name),
    element('dd', value.toLocaleString('en')),
  ]);
  document.getElementById(id).replaceChildren(...rows);
}

function showList(id, tag, { items, count }, show) {
  const rest = count === 0 ? ['None.'] : count > items.length ? [`And ${count - items.length} more.`] : [];
  document.getElementById(id).replaceChildren(...items.map(show), ...rest.map((text) => element(tag, text)));
}

export function clearDetails(name) {
  for (const id of ['summary', 'problems', 'notes', 'terrain']) document.getElementById(id).replaceChildren();
  document.getElementById('name').textContent = name;
  document.getElementById('details').hidden = false;
}

export function showSummary({ info, notes }) {
  const { features, labels, shapes, lore } = info.counts;
  const facts = {
    Version: info.version,
    Orientation: info.orientation,
    Size: `${info.columns} × ${info.rows}`,
  };
  showPairs(
    'summary',
    Object.entries({ ...facts, Features: features, Labels: labels, Shapes: shapes, Lore: lore }),
  );
  showPairs('terrain', Object.entries(info.terrain).slice(0, 200));
  showList('notes', 'p', notes, noteElement);
}

export function showProblems(problems) {
  showList('problems', 'li', problems, ({ severity, message, position }) => {
    const item = element(
      'li',
      element('b', `${severity}: `),
      message,
      position?.line ? ` (line ${position.line})` : '',
    );
    item.className = severity;
    return item;
  });
}
