// A ROC surface is { name, xs, fpfs, tpf(i, k) }: the sensitivity at value i of a covariate and fraction k.
const VIRIDIS = ['#440154', '#3b528b', '#21918c', '#5ec962', '#fde725'];
const DIVERGING = ['#b35806', '#f1a340', '#f7f7f7', '#67a9cf', '#2166ac'];

const surfaceCells = ({ name, xs, fpfs, tpf }) => [['False positive fraction', ...xs.map((x) => `${name} ${amount(x)}`)], fpfs.map((fpf, k) => [fpf, ...indices(xs).map((i) => figure(tpf(i, k)))])];

function heatMap(parent, id, title, surface, isDifference) {
  const data = surface.xs.flatMap((_, i) => surface.fpfs.map((_, k) => [k, i, surface.tpf(i, k)]));
  const reach = Math.max(0.01, ...data.map((cell) => Math.abs(cell[2])));
  const range = isDifference ? { min: -reach, max: reach } : FRACTION;
  chart(parent, id, title, {
    grid: { right: 70 },
    xAxis: categories('False positive fraction', surface.fpfs, { axisLabel: { interval: Math.floor(surface.fpfs.length / 5) } }),
    yAxis: categories(surface.name, surface.xs, { nameLocation: 'end', nameGap: 4, axisLabel: { width: 90, ...WRAPPED, interval: Math.floor(surface.xs.length / 12) } }),
    visualMap: { ...range, right: 0, top: 'middle', itemWidth: 12, text: [figure(range.max, 2), figure(range.min, 2)], inRange: { color: isDifference ? DIVERGING : VIRIDIS } },
    tooltip: tooltip('item', ({ value: [k, i, tpf] }) => [`${surface.name} ${amount(surface.xs[i])}`, `false positive fraction ${surface.fpfs[k]}`, `${isDifference ? 'difference in ' : ''}sensitivity ${figure(tpf)}`]),
    // A border of its own colour closes the seams between cells.
    series: [{ type: 'heatmap', progressive: 0, data: data.map((value) => ({ value, itemStyle: { borderWidth: 0.7, borderColor: echarts.color.lerp((value[2] - range.min) / (range.max - range.min), isDifference ? DIVERGING : VIRIDIS) } })) }],
  }, surfaceCells(surface));
}

// ECharts has no third dimension, so the cells are projected here and painted from back to front.
function perspective(parent, id, title, surface) {
  const view = { turn: 0.65, tilt: 0.42 };
  const { xs, fpfs } = surface;
  const shown = indices(fpfs).filter((k) => k < 10 || k % Math.ceil(fpfs.length / 25) === 0 || k === fpfs.length - 1);
  const along = (i) => (xs[i] - xs[0]) / (xs[xs.length - 1] - xs[0]);
  const cells = indices(xs).slice(1).flatMap((i) => shown.slice(1).map((k, place) =>
    [[i - 1, shown[place]], [i, shown[place]], [i, k], [i - 1, k]].map(([a, b]) => [fpfs[b], along(a), surface.tpf(a, b)])));

  function renderItem(_, api) {
    const size = Math.min(api.getWidth() * 0.44, api.getHeight() * 0.53);
    const project = ([p, x, z]) => {
      const across = (p - 0.5) * Math.cos(view.turn) - (x - 0.5) * Math.sin(view.turn);
      const away = (p - 0.5) * Math.sin(view.turn) + (x - 0.5) * Math.cos(view.turn);
      const depth = away * Math.cos(view.tilt) - (z - 0.5) * Math.sin(view.tilt);
      const zoom = size / (1 + depth / 5);
      return [api.getWidth() / 2 + across * zoom, api.getHeight() * 0.45 - (away * Math.sin(view.tilt) + (z - 0.5) * Math.cos(view.tilt)) * zoom, depth];
    };
    const mean = (points, j) => points.reduce((sum, point) => sum + point[j], 0) / points.length;
    const edge = (...points) => ({ type: 'polyline', shape: { points: points.map(project) }, style: { stroke: GREY, fill: null } });
    const text = (point, words, more) => ({ type: 'text', x: project(point)[0], y: project(point)[1], style: { text: words, fill: '#55606e', align: 'center', verticalAlign: 'middle' }, ...more });
    const painted = cells.map((cell) => ({ cell, points: cell.map(project) })).sort((a, b) => mean(b.points, 2) - mean(a.points, 2)).map(({ cell, points }) => ({
      type: 'polygon', shape: { points }, style: { fill: echarts.color.lerp(mean(cell, 2), VIRIDIS), stroke: 'rgba(0,0,0,0.25)', lineWidth: 0.4 },
    }));
    // Labels go on the floor's two near edges, and on the upright that stands furthest left.
    const nearX = Math.cos(view.turn) > 0 ? 0 : 1;
    const nearP = Math.sin(view.turn) > 0 ? 0 : 1;
    const out = (side, by) => side + (side ? by : -by);
    const [p, x] = [[0, 0], [0, 1], [1, 0], [1, 1]].sort((a, b) => project([...a, 0])[0] - project([...b, 0])[0])[0];
    const labels = [
      ...[0, 0.5, 1].flatMap((t) => [text([0.04 + 0.92 * t, out(nearX, 0.09), 0], String(t)), text([out(nearP, 0.1), 0.04 + 0.92 * t, 0], amount(xs[0] + t * (xs[xs.length - 1] - xs[0])))]),
      ...[0.5, 1].map((t) => text([p, x, t], String(t), { x: project([p, x, t])[0] - 14 })),
      text([0.6, out(nearX, 0.36), 0], 'False positive fraction'),
      text([out(nearP, 0.36), 0.5, 0], surface.name),
      text([p, x, 0.55], 'Sensitivity', { x: project([p, x, 0.55])[0] - 38, rotation: Math.PI / 2 }),
    ];
    return { type: 'group', children: [edge([0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0], [0, 0, 0]), edge([p, x, 0], [p, x, 1]), ...painted, ...labels] };
  }

  const option = () => ({ series: [{ type: 'custom', coordinateSystem: 'none', silent: true, data: [view.turn], renderItem }] });
  const drawn = chart(parent, id, title + ' (drag to turn)', option(), surfaceCells(surface));
  const element = drawn.getDom();
  element.classList.add('turns');
  let last = null;
  element.onpointerdown = (event) => (last = event);
  element.onpointermove = (event) => {
    if (!event.buttons || !last) return;
    view.turn += (event.clientX - last.clientX) / 150;
    view.tilt = Math.max(0, Math.min(1.2, view.tilt + (event.clientY - last.clientY) / 200));
    last = event;
    drawn.setOption(option(), { replaceMerge: 'series' });
  };
}

const turns = (surface) => surface.xs.length > 1 && surface.fpfs.length > 1 && typeof surface.xs[0] === 'number';
