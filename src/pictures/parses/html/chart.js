// The chart: a bar under each run of words that has edges.

function edgeName(edge) {
  const rule = edge.rule === null ? [] : [' ', element('span', 'rule', edge.rule)];
  return [element('span', 'type', edge.type), ...rule];
}

class Chart {
  constructor({ words, edges, chartSize }, choose) {
    const spans = new Map();
    const inChart = Object.entries(edges).filter(([, edge]) => edge.from !== null);
    for (const [index, { from, to }] of inChart) {
      const key = `${from} ${to}`;
      if (!spans.has(key)) spans.set(key, { from, to, indices: [] });
      spans.get(key).indices.push(index);
    }
    this.spans = spans;
    this.grid = element('div', 'spans');
    this.grid.style.gridTemplateColumns = `repeat(${words.length}, minmax(max-content, 9em))`;
    for (const word of words) this.grid.append(element('span', 'word', word));
    const choices = element('div', 'edges');
    const edgeButton = (index) => button('', ({ currentTarget }) => {
      markOnly('chosen', choices, [currentTarget]);
      choose(index);
    }, ...edgeName(edges[index]));
    const byWidth = (one, other) => one.to - one.from - (other.to - other.from) || one.from - other.from;
    for (const span of [...spans.values()].sort(byWidth)) {
      const { from, to, indices } = span;
      const types = [...new Set(indices.map((index) => edges[index].type))].join(', ');
      const count = indices.length > 1 ? [element('span', 'count', indices.length)] : [];
      span.bar = button('span', () => {
        markOnly('chosen', this.grid, [span.bar]);
        choices.replaceChildren(...indices.map(edgeButton));
        choices.firstChild.click();
      }, ...count, element('span', 'type', types));
      span.bar.title = `${words.slice(from, to).join(' ')}: ${types}`;
      span.bar.style.gridColumn = `${from + 1} / ${to + 1}`;
      this.grid.append(span.bar);
    }
    const part = inChart.length < chartSize ? `, ${inChart.length} shown` : '';
    const heading = element('summary', '', `Chart: ${chartSize} edge${chartSize === 1 ? '' : 's'}${part}`);
    this.element = element('details', 'chart', heading, element('div', 'scroller', this.grid), choices);
  }

  markUsed(edges) {
    markOnly('used', this.grid, edges.flatMap(({ from, to }) => this.spans.get(`${from} ${to}`)?.bar ?? []));
  }

  clearChoice() {
    markOnly('chosen', this.element, []);
  }
}
