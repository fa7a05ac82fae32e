// Shows the page that the URL names, and handles the keys and the theme.
import { el } from './dom.js';
import { api, pages } from './views.js';

const main = document.querySelector('main');
let latest = 0;

// If this fails, so does the page, which says why.
const menu = api('addons').then(all => document.querySelector('nav').append(...all.map(page => el('a', { href: `#/addons/${page.id}` }, page.title))), () => {});

async function show() {
  const turn = ++latest;
  const [, page, id, query] = location.hash.match(/^#\/([^/?]*)\/?([^?]*)\??(.*)/) ?? [, 'overview', '', ''];
  let title, content;
  try {
    if (!pages.has(page)) throw new Error('The console has no such page.');
    [title, ...content] = await pages.get(page)(new URLSearchParams(query), decodeURIComponent(id));
  } catch (error) {
    [title, content] = ['Nothing to show', el('p', { role: 'alert', class: 'error' }, error.message)];
  }
  await menu;
  if (turn !== latest) return;
  document.title = `${title} · Graft`;
  document.querySelectorAll('nav a').forEach(link => link.setAttribute('aria-current', [`#/${page}`, `#/${page}/${id}`].includes(link.hash) ? 'page' : 'false'));
  main.replaceChildren(el('div', {}, el('h1', {}, title), content));
  main.focus({ preventScroll: true });
  scrollTo(0, 0);
}

addEventListener('hashchange', show);
addEventListener('keydown', async event => {
  if (event.key !== '/' || event.target.matches('input')) return;
  event.preventDefault();
  if (!main.querySelector('input')) {
    history.pushState(null, '', '#/beans');
    await show();
  }
  main.querySelector('input')?.focus();
});

const root = document.documentElement;
root.dataset.theme = localStorage.getItem('graft-theme') ?? '';
document.querySelector('#theme').addEventListener('click', () => {
  const dark = root.dataset.theme ? root.dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  root.dataset.theme = dark ? 'light' : 'dark';
  localStorage.setItem('graft-theme', root.dataset.theme);
});
show();
