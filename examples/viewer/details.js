// Fills the dialog of details. Text from a map enters the page only as text nodes.
import { element } from '../../src/hexcrawl/atlas/page/elements.ts';

function showPairs(id, pairs) {
  const rows = pairs.flatMap(([name, value]) => [
    element('dt', {}, name),
    element('dd', {}, value.toLocaleString('en')),
  ]);
  document.getElementById(id).replaceChildren(...rows);
}

export function clearDetails(name) {
  for (const id of ['summary', 'problems', 'terrain']) document.getElementById(id).replaceChildren();
  document.getElementById('name').textContent = name;
}

export function showSummary(info) {
  const { features, labels, shapes, notes, lore } = info.counts;
  const facts = {
    Version: info.version,
    Orientation: info.orientation,
    Size: `${info.columns} × ${info.rows}`,
  };
  showPairs(
    'summary',
    Object.entries({
      ...facts,
      Features: features,
      Labels: labels,
      Shapes: shapes,
      Notes: notes,
      Lore: lore,
    }),
  );
  showPairs('terrain', Object.entries(info.terrain).slice(0, 200));
}

export function showProblems({ items, count }) {
  const listed = items.map(({ severity, message, position }) =>
    element(
      'li',
      { className: severity },
      element('b', {}, `${severity}: `),
      message,
      position?.line && ` (line ${position.line})`,
    ),
  );
  const rest = count === 0 ? 'None.' : count > items.length && `And ${count - items.length} more.`;
  document.getElementById('problems').replaceChildren(...listed, ...(rest ? [element('li', {}, rest)] : []));
}
