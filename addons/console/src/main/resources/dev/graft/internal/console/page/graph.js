// Draws the beans around one bean. The limits keep the picture readable however many beans there are.
import { beanAddress, el, short, svg } from './dom.js';

const PER_BEAN = [7, 3];
const MOST_PER_SIDE = 16;

function neighbourhood(centre, beans) {
  const byId = new Map(beans.map(bean => [bean.id, bean]));
  const graph = new dagre.graphlib.Graph().setGraph({ rankdir: 'LR', nodesep: 10, ranksep: 48, marginx: 6, marginy: 6 });
  graph.setDefaultEdgeLabel(() => ({}));
  const add = (key, title, detail, id) =>
    graph.setNode(key, { title, detail, id, width: Math.max(title.length * 8, detail.length * 6.6) + 26, height: 44 });
  const addBean = bean => add(bean.id, short(bean.label).slice(-40), `@${bean.scope}`, bean.id);
  addBean(centre);
  const sides = [
    { next: bean => bean.dependencies.map(id => byId.get(id)), edge: (near, far) => graph.setEdge(near, far) },
    { next: bean => beans.filter(user => user.dependencies.includes(bean.id)), edge: (near, far) => graph.setEdge(far, near) },
  ];
  sides.forEach((side, index) => {
    let room = MOST_PER_SIDE;
    let ring = [centre];
    for (const limit of PER_BEAN) {
      ring = ring.flatMap(bean => {
        const all = side.next(bean).filter(other => other.id !== bean.id);
        const shown = all.slice(0, Math.min(limit, room));
        const fresh = shown.filter(other => !graph.hasNode(other.id));
        room -= fresh.length;
        fresh.forEach(addBean);
        shown.forEach(other => side.edge(bean.id, other.id));
        if (all.length > shown.length) {
          add(`${index} ${bean.id}`, `${all.length - shown.length} more`, 'not drawn', null);
          side.edge(bean.id, `${index} ${bean.id}`);
        }
        return fresh;
      });
    }
  });
  return graph;
}

export function drawGraph(centre, beans) {
  const graph = neighbourhood(centre, beans);
  dagre.layout(graph);
  const { width, height } = graph.graph();
  const line = points => points.map((point, i) => `${i === 0 ? 'M' : i === 1 && points.length === 3 ? 'Q' : i === 1 ? 'L' : ''}${point.x},${point.y}`).join(' ');
  const box = node => svg(node.id ? 'a' : 'g', { href: node.id && beanAddress(node.id), class: node.id === centre.id ? 'node centre' : node.id ? 'node' : 'node more' },
    svg('rect', { x: node.x - node.width / 2, y: node.y - 22, width: node.width, height: 44, rx: 8 }),
    svg('text', { x: node.x, y: node.y - 2 }, node.title),
    svg('text', { x: node.x, y: node.y + 14, class: 'detail' }, node.detail));
  return el('div', { class: 'graph' }, svg('svg', { width, height, viewBox: `0 0 ${width} ${height}`, role: 'group', 'aria-label': 'Dependency graph' },
    svg('marker', { id: 'arrow', viewBox: '0 0 8 8', refX: 8, refY: 4, markerWidth: 6, markerHeight: 6, orient: 'auto' }, svg('path', { d: 'M0,0 L8,4 L0,8z' })),
    graph.edges().map(edge => svg('path', { class: 'edge', d: line(graph.edge(edge).points), 'marker-end': 'url(#arrow)' })),
    graph.nodes().map(key => box(graph.node(key)))));
}
