// An attribute-value matrix that folds, and whose tags light up together.

const ROWS_AT_FIRST = 70;
const MOST_ROWS = 5000;
// Browsers give up on elements that are nested much more deeply.
const DEEPEST_LIST = 40;
const DEEPEST_UNFOLDING = 60;

class Category {
  constructor(parts, { root, inequations }) {
    this.parts = parts;
    this.contents = new WeakMap();
    this.unfoldable = [];
    this.element = element('div', 'category', this.value(root, 0));
    for (const pairs of inequations) {
      const row = element('div', 'inequation');
      for (const [one, other] of pairs) {
        if (row.firstChild) row.append(element('span', 'mark', 'or'));
        row.append(this.value(one, 0), element('span', 'mark', '≠'), this.value(other, 0));
      }
      this.element.append(row);
    }
    this.unfoldRows(ROWS_AT_FIRST);
    for (const event of ['mouseover', 'focusin']) {
      this.element.addEventListener(event, ({ target }) => this.light(target.dataset.tag));
    }
    this.element.addEventListener('mouseleave', () => this.light());
  }

  value(numbers, depth) {
    const value = element('span', 'value');
    let holder = value;
    for (const number of numbers) {
      const [kind, label] = this.parts[number];
      if (kind === 'tag') {
        holder = value.appendChild(element('span', 'value shared', this.tag(label)));
        holder.dataset.defines = label;
      } else {
        holder.append(this.part(number, depth));
        holder = value;
      }
    }
    return value;
  }

  part(number, depth) {
    const [kind, label, inner] = this.parts[number];
    if (kind === 'reference') return this.tag(label);
    if (kind === 'matrix') return this.matrix(label, inner, depth);
    if (kind !== 'list') return element('span', kind, label || '[ ]');
    if (depth > DEEPEST_LIST) return this.matrix('', [number], -1);
    const [open, close] = ['M6 0 1 10 6 20', 'M1 0 6 10 1 20'].map((d) => element('span', 'angle',
      figure('svg', { viewBox: '0 0 7 20', preserveAspectRatio: 'none' }, figure('path', { d }))));
    return element('span', 'list', open, this.value(inner, depth + 1), close);
  }

  tag(number) {
    const tag = button('tag', () => this.reveal(number), number);
    tag.dataset.tag = number;
    return tag;
  }

  // Its rows are made when it is first unfolded.
  matrix(type, inner, depth) {
    const matrix = element('span', 'matrix');
    const toggle = () => (matrix.classList.contains('folded') ? this.unfold(matrix) : this.setFolded(matrix, true));
    matrix.append(button('type', toggle, type));
    this.setFolded(matrix, true);
    this.contents.set(matrix, { inner, depth });
    this.unfoldable.push(matrix);
    return matrix;
  }

  setFolded(matrix, isFolded) {
    matrix.classList.toggle('folded', isFolded);
    matrix.firstChild.setAttribute('aria-expanded', !isFolded);
  }

  unfold(matrix) {
    this.setFolded(matrix, false);
    if (matrix.childElementCount > 1) return;
    const { inner, depth } = this.contents.get(matrix);
    const rows = [];
    for (const number of inner) {
      const [kind, label] = this.parts[number];
      if (kind === 'feature' || !rows.length) rows.push([kind === 'feature' ? label : '', []]);
      if (kind !== 'feature') rows.at(-1)[1].push(number);
    }
    for (const [feature, numbers] of rows) {
      matrix.append(element('span', 'feature', feature), this.value(numbers, depth + 1));
    }
  }

  // The outer matrices first. Unfolding one adds those in it to the queue.
  unfoldRows(most) {
    let rows = 0;
    for (const matrix of this.unfoldable) {
      const { depth } = this.contents.get(matrix);
      if (rows >= most) break;
      if (depth < 0 || depth > DEEPEST_UNFOLDING) continue;
      this.unfold(matrix);
      rows += (matrix.childElementCount + 1) / 2;
    }
  }

  foldAll() {
    for (const matrix of this.unfoldable) this.setFolded(matrix, this.contents.get(matrix).depth !== 0);
  }

  foldedOver(kinds, tag) {
    const hides = (matrix) => {
      const pending = [...this.contents.get(matrix).inner];
      while (pending.length) {
        const [kind, label, inner = []] = this.parts[pending.pop()];
        if (kinds.includes(kind) && label === Number(tag)) return true;
        for (const number of inner) pending.push(number);
      }
      return false;
    };
    return [...this.element.querySelectorAll('.folded')].filter(hides);
  }

  light(tag) {
    const shown = () => this.element.querySelectorAll(`[data-tag="${tag}"], [data-defines="${tag}"]`);
    markOnly('lit', this.element, tag ? [...shown(), ...this.foldedOver(['tag', 'reference'], tag)] : []);
  }

  reveal(tag) {
    for (let folded; (folded = this.foldedOver(['tag'], tag)[0]);) this.unfold(folded);
    this.light(tag);
    this.element.querySelector(`[data-defines="${tag}"]`)?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }
}
