// One function for each page. Each returns its title and its content.
import { address, badge, beanLink, el, empty, facts, joined, quiet, searchable, section, short, table, typeLink } from './dom.js';
import { drawGraph } from './graph.js';

export async function api(path, parameters = {}) {
  const response = await fetch(`api/${path}?${new URLSearchParams(parameters)}`);
  const body = await response.json();
  if (!response.ok) throw new Error(body.error);
  return body;
}

const lead = text => el('p', { class: 'lead' }, text);
const scope = bean => badge(`@${bean.scope}`, bean.scope);
const reference = bean => beanLink(bean.id, bean.label);
const duration = micros => (micros === null ? 'running' : micros < 1000 ? `${micros} µs` : `${(micros / 1000).toFixed(1)} ms`);

const beanTable = beans => table(['Bean', 'Scope', 'Qualifiers', 'Kind', 'Origin'], beans.map(bean => [
  [reference(bean), el('small', {}, bean.label === short(bean.label) ? '' : bean.label)], scope(bean), bean.qualifiers, bean.kind, quiet(bean.origin)]));

async function overview() {
  const data = await api('overview');
  const phases = Object.entries(data.startMillis);
  const total = phases.reduce((sum, [, millis]) => sum + millis, 0);
  const archives = shown => data.archives.filter(archive => archive.beanArchive === shown)
    .map(archive => [el('a', { href: address('beans', { q: archive.name }) }, archive.name), quiet(archive.why)]);
  return [`Application ${data.context || '/'}`,
    lead([data.server, ...Object.entries(data.versions).map(pair => pair.join(' '))].join(' · ')),
    el('div', { class: 'counts' }, Object.entries(data.counts).map(([page, count]) => el('a', { href: address(page) }, el('b', {}, count), page))),
    section(`The start took ${total} ms`, table(['Phase', 'Share', 'ms'], phases.map(([phase, millis]) =>
      [phase, el('progress', { value: millis, max: total, 'aria-label': phase }), millis]))),
    section('Settings', table(['Name', 'Value', 'Source'], data.settings.map(setting => [setting.name, setting.value || quiet('none'), quiet(setting.source)]))),
    section('Bean archives', table(['Archive', 'Why'], archives(true), 'No archive has beans. Give a class a scope, such as @ApplicationScoped.'),
      el('details', {}, el('summary', {}, 'The rest of the class path'), table(['Entry', 'Why not'], archives(false), 'There is nothing else.')))];
}

async function beans(query, id) {
  if (id) return bean(id);
  return ['Beans', lead('The application’s own come first. Search by class, type, scope, qualifier or archive.'),
    searchable('beans', query, await api('beans'), beanTable, 'There are no beans.')];
}

async function bean(id) {
  const [data, all] = await Promise.all([api(`beans/${encodeURIComponent(id)}`), api('beans')]);
  return [short(data.label), lead(data.label),
    el('section', {}, facts([
      ['Scope', scope(data)], ['Kind', [data.kind, data.alternative && ', an alternative']], ['Name in EL', data.name],
      ['Types', joined(data.types.map(type => typeLink(type, data.qualifiers)))], ['Qualifiers', data.qualifiers],
      ['Declared by', data.declaredBy && reference(data.declaredBy)],
      ['Origin', [data.origin, ' · ', el('a', { href: address('why', { class: data.beanClass }) }, 'Why is it a bean?')]],
      ['Decorators', data.decorators.length && joined(data.decorators.map(reference), ' → ')]])),
    section('Dependencies', drawGraph(data, all)),
    section('Injection points', table(['Point', 'Asks for', 'Gets'], data.injectionPoints.map(point => [
      short(point.point), [typeLink(point.type, point.qualifiers), ' ', quiet(point.qualifiers)], joined(point.resolved.map(reference))]), 'It injects nothing.')),
    section('Used by', table(['Point', 'Asks for'], data.usedBy.map(point => [beanLink(point.bean, point.point), [short(point.type), ' ', quiet(point.qualifiers)]]),
      data.name ? `Nothing injects it. Pages can reach it as ${data.name}.` : 'Nothing injects it.')),
    data.interceptors.length > 0 && section('Interceptors, outermost first', table(['Method', 'Chain'],
      data.interceptors.map(each => [each.method, joined(each.chain.map(reference), ' → ')])))];
}

const classAnswers = answers => (answers.length ? answers.map(answer => el('div', { class: 'answer' },
  badge(answer.isBean ? 'A bean' : 'Not a bean', answer.isBean ? 'good' : 'bad'),
  el('p', {}, answer.bean ? beanLink(answer.bean, answer.class) : answer.class, answer.origin && quiet(` (in ${answer.origin})`), ` ${answer.why}.`),
  el('p', { class: 'quiet' }, answer.remedy)))
  : empty('No class of that name is on the application’s class path. Check the spelling, and that its jar is packaged.'));

const injectionAnswer = answer => el('div', { class: 'answer' },
  badge(answer.outcome, answer.outcome === 'resolved' ? 'good' : 'bad'), el('p', {}, `${answer.type} with ${answer.qualifiers}`),
  answer.winners.length > 0 && beanTable(answer.winners), el('h3', {}, 'Other candidates'),
  table(['Candidate', 'Why it lost', 'To change that'], answer.losers.map(loser => [beanLink(loser.bean, loser.label), `It ${loser.why}.`, quiet(loser.remedy)]),
    'No other class or producer has this type.'));

async function why(query) {
  const ask = (path, key, render) => query.get(key) && api(path, query).then(render, error => el('p', { role: 'alert', class: 'error' }, error.message));
  const field = (name, label, placeholder) => el('label', {}, label, el('input', { name, placeholder, value: query.get(name), spellcheck: 'false', required: name !== 'qualifiers' }));
  const submit = event => {
    event.preventDefault();
    location.hash = address('why', new FormData(event.target));
  };
  const form = (...fields) => el('form', { submit }, fields, el('button', {}, 'Explain'));
  return ['Why?', lead('A simple name is enough where only one class has it.'),
    section('Is this class a bean?', form(field('class', 'Class', 'Cart')), await ask('why', 'class', classAnswers) || null),
    section('What would be injected?', form(field('type', 'Type', 'List<Payment>'), field('qualifiers', 'Qualifiers', '@Named("card")')),
      await ask('resolve', 'type', injectionAnswer) || null)];
}

async function unused(query) {
  return ['Unused beans', lead('Nothing injects these, and they have no name or observer. Code can still look them up through the bean manager.'),
    searchable('unused', query, await api('unused'), beanTable, 'Every bean is in use.')];
}

async function observers(query) {
  return ['Observers', searchable('observers', query, await api('observers'), found => table(['Observer', 'Event', 'Qualifiers', 'Priority', 'Delivery'],
    found.map(each => [beanLink(each.bean, each.label), short(each.type), each.qualifiers, each.priority, each.async ? 'async' : 'at once'])),
  'No method has a parameter with @Observes or @ObservesAsync.')];
}

async function extensions(query) {
  return ['Extensions', searchable('extensions', query, await api('extensions'), found => table(['Extension', 'Observes', 'Origin'],
    found.map(each => [each.class, each.observes.join(', '), quiet(each.origin)])), 'No jar lists a CDI extension in META-INF/services.')];
}

async function session() {
  const data = await api('session');
  const instances = (held, whenEmpty) => table(['Bean', 'Fields'], held.map(each => [beanLink(each.bean, each.label), facts(Object.entries(each.fields))]), whenEmpty);
  return ['My session', lead('The live instances of this browser’s own session.'),
    section('Session scope', instances(data.beans, 'No session bean exists yet. Use the application in this browser, then reload this page.')),
    data.conversations.map(each => section(`Conversation ${each.id}`, instances(each.beans, 'It has no instances.')))];
}

const steps = parent => parent.steps.length > 0 && el('ul', { class: 'tree' }, parent.steps.map(step => el('li', {},
  el('div', {}, step.kind !== 'call' && badge(step.kind), el('a', { href: address('beans', { q: step.label.replace(/\.[^.]*\(\)$| .*/, '') }), title: step.label }, short(step.label)),
    step.failure && badge(short(step.failure), 'bad'), el('time', {}, step.kind.startsWith('async') ? '' : duration(step.micros))), steps(step))));

async function requests(query, id) {
  const all = await api('requests');
  if (id) {
    const request = all.find(each => String(each.id) === id);
    if (!request) throw new Error('That request is no longer among the latest 100.');
    return [request.label, lead(`${new Date(request.at).toLocaleTimeString()} · ${request.status ?? 'async'} · ${duration(request.micros)}`),
      section('Bean calls and events', steps(request) || empty('It called no normal-scoped bean and fired no event.'),
        request.dropped > 0 && quiet(`${request.dropped} more were not recorded.`))];
  }
  return ['Requests', searchable('requests', query, all, found => table(['Request', 'Status', 'Calls', 'Took', 'At'], found.map(each => [
    el('a', { href: `#/requests/${each.id}` }, each.label), badge(each.status ?? 'async', each.status >= 400 ? 'bad' : 'good'), each.steps.length,
    duration(each.micros), quiet(new Date(each.at).toLocaleTimeString())])), 'No request has come yet. Use the application, then reload this page.')];
}

const tablesOf = page => [page.title, page.tables.map(each => section(each.title, table(each.columns, each.rows, each.whenEmpty)))];

async function access() {
  return tablesOf(await api('access'));
}

async function addons(query, id) {
  if (!id) throw new Error('The console has no such page.');
  return tablesOf(await api(`addons/${encodeURIComponent(id)}`));
}

export const pages = new Map(Object.entries({ overview, beans, why, unused, observers, extensions, session, requests, access, addons }));
