// What browser.rs runs in a page, whose address names the check. The verdict goes into an output element.

const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const shown = (selector, within) => all(selector, within).filter((one) => one.checkVisibility());
const texts = (selector, within) => shown(selector, within).map((one) => one.textContent);
const send = (target, event) => target.dispatchEvent(new MouseEvent(event, { bubbles: true }));

function expect(what, actual, expected) {
  const [found, wanted] = [actual, expected].map((value) => JSON.stringify(value));
  if (found !== wanted) throw new Error(`${what}: ${found}, and not ${wanted}`);
}

function checkTree(sentence) {
  const lefts = all('.tree .word', sentence).map((word) => word.getBoundingClientRect().left);
  expect('the order of the words', lefts, [...lefts].sort((one, other) => one - other));
  const boxes = all('.tree g', sentence).map((node) => node.getBoundingClientRect());
  const meet = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  expect('nodes overlap', boxes.some((one) => boxes.some((other) => meet(one, other))), false);
}

function checkFolding(sentence) {
  sentence.querySelector('.unfold-all').click();
  const rows = shown('.feature', sentence).length;
  expect('folded matrices', all('.folded', sentence).length, 0);
  sentence.querySelector('.matrix > .type').click();
  expect('rows of a folded matrix', shown('.feature', sentence).length, 0);
  sentence.querySelector('.matrix > .type').click();
  expect('rows after unfolding', shown('.feature', sentence).length, rows);
}

function checkTags(sentence) {
  const tags = all('.tag', sentence);
  const colour = (tag) => getComputedStyle(tag).backgroundColor;
  const unlit = colour(tags[0]);
  expect('there are many tags', tags.length > 20, true);
  for (const tag of tags) {
    send(tag, 'mouseover');
    const same = tags.map((other) => other.textContent === tag.textContent);
    expect('lit tags', tags.map((other) => colour(other) !== unlit), same);
    expect('a tag has a partner', same.filter(Boolean).length > 1, true);
    expect('lit values', all('.shared.lit', sentence).length, 1);
  }
  const reference = tags.find((tag) => !tag.parentNode.dataset.defines);
  sentence.querySelector('.fold-all').click();
  expect('rows at the top', texts('.feature', sentence), ['head_dtr', 'other_dtr', 'synsem']);
  send(reference, 'mouseover');
  expect('a folded matrix lights up for its tags', shown('.folded.lit', sentence).length > 0, true);
  reference.click();
  expect('a click shows the value', shown('.shared.lit', sentence).length, 1);
}

const checks = {
  awkward() {
    const [markup, , spaced, ring, apart, list, unknown] = all('.sentence');
    expect('elements made of words', all('i, b, zork').length, 0);
    expect('other files', all('[src], [href]').map((one) => one.getAttribute('src') ?? one.href), ['data:,', 'checks.js']);
    expect('words', texts('.tree .word', markup), ['</script><i>', '\\end{forest}]']);
    expect('features', texts('.feature', markup), ['left', '</script>', 'a&b', 'right']);
    expect('atoms', texts('.atom', spaced), ["'tab\\there'", "'<!--'"]);
    expect('an empty category', texts('.tree .word', ring), ['ring', '∅']);
    expect('a cycle', texts('.shared', ring), ['11,42|1']);
    expect('an inequation', texts('.inequation', apart), ['2≠1']);
    expect('lists', texts('.list', list), ['42,,seven|list', '']);
    expect('an unknown word', texts('.outcome', unknown), ['no parse; unknown word: <zork>']);
  },

  signs() {
    const [parsed, unparsed] = all('.sentence');
    const rootType = (sentence) => texts('.category .type', sentence)[0];
    expect('the first parse', rootType(parsed), 'utterance');
    all('.parses button', parsed)[1].click();
    expect('the second parse', rootType(parsed), 'head_filler');
    expect('words', texts('.tree .word', parsed).join(' '), 'this sonata ines hoped to perform');
    [checkTree, checkFolding, checkTags].forEach((check) => check(parsed));
    send(all('.node', parsed)[1], 'click');
    expect('a daughter', rootType(parsed), 'head_specifier');

    expect('spans', shown('.span', unparsed).map((bar) => bar.title), ['us: word', 'bowed: word']);
    all('.span', unparsed)[0].click();
    expect('an edge', texts('.tree .word', unparsed), ['us']);
    expect('its case', texts('.category .type', unparsed).includes('accusative'), true);
  },

  hierarchies() {
    expect('a name', texts('.name').includes('<b>&amp;'), true);
    for (const text of all('text')) {
      const [inner, outer] = [text, text.parentNode.firstChild].map((one) => one.getBoundingClientRect());
      const fits = inner.left >= outer.left && inner.right <= outer.right && inner.bottom <= outer.bottom;
      expect(`${text.textContent} fits`, fits, true);
    }
  },
};

const verdict = document.body.appendChild(document.createElement('output'));
try {
  checks[document.location.hash.slice(1)]();
  verdict.textContent = 'passed';
} catch (error) {
  verdict.textContent = error.message;
}
