// Putting each sentence's pictures together, when it is first opened.

const OPEN_AT_FIRST = 10;
const SHORT_SENTENCE = 8;

function categoryPanel(parts, edge) {
  if (!edge.category) return [element('p', '', 'Another empty category has subsumed this one.')];
  const category = new Category(parts, edge.category);
  const tools = element('div', 'tools',
    button('unfold-all', () => category.unfoldRows(MOST_ROWS), 'Unfold all'),
    button('fold-all', () => category.foldAll(), 'Fold all'));
  return [element('div', 'scroller', category.element), ...(category.unfoldable.length > 1 ? [tools] : [])];
}

function drawSentence(sentence) {
  const data = JSON.parse(sentence.querySelector('script').textContent);
  const [treePanel, matrixPanel] = [element('div', 'scroller'), element('div', 'panel')];
  const show = (index) => {
    const nodes = treeNodes(data.edges, index);
    treePanel.replaceChildren(drawTree(nodes, (edge) => matrixPanel.replaceChildren(...categoryPanel(data.parts, edge))));
    chart.markUsed(nodes.flatMap(({ edge }) => edge ?? []));
  };
  const numbers = element('div', 'parses');
  const chart = new Chart(data, (index) => {
    markOnly('chosen', numbers, []);
    show(index);
  });
  data.parses.forEach((index, place) => numbers.append(button('', ({ currentTarget }) => {
    markOnly('chosen', numbers, [currentTarget]);
    chart.clearChoice();
    show(index);
  }, `${place ? '' : 'Parse '}${place + 1}`)));
  if (data.chartSize) sentence.append(chart.element);
  sentence.append(numbers, element('div', 'pictures', treePanel, matrixPanel));
  chart.element.open = !data.parses.length || data.words.length <= SHORT_SENTENCE;
  numbers.firstChild?.click();
}

document.querySelectorAll('.sentence').forEach((sentence, place) => {
  if (place < OPEN_AT_FIRST) {
    sentence.open = true;
    drawSentence(sentence);
  } else {
    sentence.addEventListener('toggle', () => drawSentence(sentence), { once: true });
  }
});
