// A derivation tree, in which a node can be chosen.

const LEVEL = 54;
const LINE = 15;
const GAP = 10;
const FONTS = { type: 'italic 15px serif', rule: '11px sans-serif', word: 'bold 15px serif' };
// An empty category that another has subsumed is not kept.
const FORGOTTEN = { type: '', rule: null, word: null, daughters: [], category: null };

const ruler = document.createElement('canvas').getContext('2d');

function labelWidth([kind, text]) {
  ruler.font = FONTS[kind];
  return ruler.measureText(text).width;
}

// Each mother comes before its daughters. A word is a node of its own, with no edge.
function treeNodes(edges, root) {
  const nodes = [];
  const pending = [{ edge: edges[root], depth: 0 }];
  while (pending.length) {
    const node = pending.pop();
    const { edge, depth } = node;
    nodes.push(node);
    node.daughters = [];
    if (edge) {
      node.labels = [['type', edge.type], ...(edge.rule === null ? [] : [['rule', edge.rule]])];
      node.daughters = edge.rule === null
        ? [{ labels: [['word', edge.word ?? '∅']], depth: depth + 0.7 }]
        : edge.daughters.map((index) => ({ edge: edges[index] ?? FORGOTTEN, depth: depth + 1 }));
    }
    node.width = Math.max(...node.labels.map(labelWidth)) + 10;
    node.top = 2 + depth * LEVEL;
    node.bottom = node.top + LINE * node.labels.length + 6;
    pending.push(...[...node.daughters].reverse());
  }
  return nodes;
}

// Daughters move together until their outlines meet, and their mother is centred above them.
function placeNodes(nodes) {
  for (const node of [...nodes].reverse()) {
    const outline = [];
    for (const daughter of node.daughters) {
      const needs = daughter.outline.map(([left], level) => (outline[level]?.[1] ?? -Infinity) + GAP - left);
      daughter.offset = outline.length ? Math.max(...needs) : 0;
      daughter.outline.forEach(([left, right], level) => {
        outline[level] = [outline[level]?.[0] ?? left + daughter.offset, right + daughter.offset];
      });
    }
    const middle = (node.daughters.at(-1)?.offset ?? 0) / 2;
    for (const daughter of node.daughters) daughter.offset -= middle;
    const own = [-node.width / 2, node.width / 2];
    // A word keeps the place below it free, so that the words stay in order.
    node.outline = [own, ...(node.edge ? outline.map((sides) => sides.map((x) => x - middle)) : [own])];
  }
  nodes[0].x = 2 - Math.min(...nodes[0].outline.map(([left]) => left));
  for (const node of nodes) for (const daughter of node.daughters) daughter.x = node.x + daughter.offset;
  return nodes[0].x + Math.max(...nodes[0].outline.map(([, right]) => right)) + 2;
}

function drawTree(nodes, choose) {
  const width = placeNodes(nodes);
  const height = nodes.reduce((lowest, { bottom }) => Math.max(lowest, bottom), 0) + 2;
  const tree = figure('svg', { class: 'tree', viewBox: `0 0 ${width} ${height}`, width });
  tree.style.minWidth = `${width * 0.7}px`;
  for (const node of nodes) {
    const { x, top, bottom, edge } = node;
    for (const daughter of node.daughters) {
      tree.append(figure('line', { x1: x, y1: bottom, x2: daughter.x, y2: daughter.top }));
    }
    const labels = node.labels.map(([kind, text], line) => figure('text',
      { x, y: top + LINE * (line + 1), class: kind, style: `font: ${FONTS[kind]}` }, text));
    const group = tree.appendChild(figure('g', edge ? { class: 'node', tabindex: 0, role: 'button' } : {}, ...labels));
    if (!edge) continue;
    group.prepend(figure('rect', { x: x - node.width / 2, y: top, width: node.width, height: bottom - top, rx: 5 }));
    const select = () => {
      markOnly('chosen', tree, [group]);
      choose(edge);
    };
    group.addEventListener('click', select);
    group.addEventListener('keydown', ({ key }) => key === 'Enter' && select());
    if (node === nodes[0]) select();
  }
  return tree;
}
