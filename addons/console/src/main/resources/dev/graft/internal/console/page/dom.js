// Builds elements. Whatever is not an element becomes a text node, so no name or value is ever read as HTML.

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name, value);
    else if (value !== null && value !== false) element.setAttribute(name, value);
  }
  element.append(...children.flat(Infinity).filter(child => child !== null && child !== undefined && child !== false));
  return element;
}

export const el = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
export const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

export const short = name => name.replace(/\b(?:[a-z]\w*\.)+(?=[A-Z])/g, '');
export const address = (page, parameters = {}) => `#/${page}?${new URLSearchParams(parameters)}`.replace(/\?$/, '');
export const beanAddress = id => `#/beans/${encodeURIComponent(id)}`;
export const beanLink = (id, label) => el(id ? 'a' : 'span', { href: id ? beanAddress(id) : null, title: label }, short(label));
export const typeLink = (type, qualifiers = '') => el('a', { href: address('why', { type, qualifiers }), title: type }, short(type));
export const quiet = (...children) => el('span', { class: 'quiet' }, children);
export const badge = (text, kind = text) => el('span', { class: 'badge', 'data-kind': kind }, text);
export const empty = text => el('p', { class: 'empty' }, text);
export const section = (title, ...children) => el('section', {}, el('h2', {}, title), children);
export const joined = (items, separator = ', ') => items.flatMap((item, i) => (i ? [separator, item] : [item]));
export const facts = pairs => el('dl', {}, pairs.filter(([, value]) => value).map(([name, value]) => [el('dt', {}, name), el('dd', {}, value)]));

export function table(heads, rows, whenEmpty) {
  if (!rows.length) return empty(whenEmpty);
  return el('table', {},
    el('thead', {}, el('tr', {}, heads.map(head => el('th', { scope: 'col' }, head)))),
    el('tbody', {}, rows.map(row => el('tr', {}, row.map(cell => el('td', {}, cell))))));
}

const SHOWN = 200;

/** A list with a search field, whose text is kept in the URL. */
export function searchable(page, query, items, render, whenEmpty) {
  if (!items.length) return el('section', {}, empty(whenEmpty));
  const texts = items.map(item => JSON.stringify(Object.values({ ...item, dependencies: '' })).toLowerCase());
  const count = el('span', { class: 'quiet', role: 'status' });
  const results = el('section');
  const show = text => {
    const words = text.toLowerCase().split(/\s+/);
    const found = items.filter((item, i) => words.every(word => texts[i].includes(word)));
    count.textContent = found.length > SHOWN ? `The first ${SHOWN} of ${found.length}` : `${found.length} of ${items.length}`;
    results.replaceChildren(found.length ? render(found.slice(0, SHOWN)) : empty(`Nothing matches “${text}”.`));
  };
  const input = event => {
    history.replaceState(null, '', address(page, event.target.value ? { q: event.target.value } : {}));
    show(event.target.value);
  };
  show(query.get('q') ?? '');
  return [el('p', { class: 'tools' }, el('input', { type: 'search', 'aria-label': 'Search', placeholder: 'Search', value: query.get('q'), input }), count), results];
}
