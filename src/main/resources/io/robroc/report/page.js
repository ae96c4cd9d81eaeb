// What both kinds of report are built from. Users' text enters the page only as textContent.
'use strict';
const DATA = JSON.parse(document.getElementById('data').textContent);
const ROOT = document.getElementById('figures');

// Okabe and Ito's colours, and viridis; the dashes tell the estimators apart in grey too.
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'];
const DASHES = ['solid', 'dashed', 'dotted', [8, 3, 2, 3], [14, 4]];
// By an estimator's place among all on offer, so that it looks the same in every report.
const STYLES = {
  ...Object.fromEntries(DATA.offered.map((name, k) => [name, { color: COLOURS[k % COLOURS.length], type: DASHES[k % DASHES.length] }])),
  truth: { color: '#000000', type: 'dashed' },
};
const VIRIDIS = ['#440154', '#3b528b', '#21918c', '#5ec962', '#fde725'];
const DIVERGING = ['#b35806', '#f1a340', '#f7f7f7', '#67a9cf', '#2166ac'];

function add(parent, tag, className, text) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  if (text !== undefined) element.textContent = text;
  return parent.appendChild(element);
}

// A half rounds up, as it does in the text, whichever double stands for it.
const HALF_UP = 1 + 1e-12;
const figure = (value, digits = 3) => (value == null ? '–' : (value * HALF_UP).toFixed(digits));
const amount = (value) => (value == null ? '–' : typeof value === 'string' ? value : String(+(value * HALF_UP).toPrecision(Math.max(4, String(Math.trunc(value)).length))));
const indices = (list) => list.map((_, index) => index);

function withInterval(values, index, format) {
  const ends = values.lower && [values.lower[index], values.upper[index]];
  const end = (k) => (ends[k] == null && ends[1 - k] != null ? 'open' : format(ends[k]));
  const interval = ends ? ` (${end(0)} to ${end(1)})` : '';
  return format(values.value[index]) + interval;
}

function section(parent, title, note) {
  add(parent, 'h2', '', title);
  if (note) add(parent, 'p', 'note', note);
}

function table(parent, id, header, rows) {
  const element = add(add(parent, 'div', 'scroll'), 'table');
  element.id = id;
  const head = add(add(element, 'thead'), 'tr');
  header.forEach((name) => add(head, 'th', '', name));
  const body = add(element, 'tbody');
  rows.forEach((row) => {
    const line = add(body, 'tr');
    row.forEach((cell) => add(line, 'td', '', cell));
  });
}

// A part of the page that is drawn again whenever one of its menus changes.
function panel(parent, id, menus, draw) {
  const controls = add(parent, 'div', 'controls');
  const body = add(parent, 'div');
  const selects = menus.map((menu, index) => {
    const label = add(controls, 'label', '', menu.label);
    const select = add(label, 'select');
    select.id = `${id}-${index}`;
    menu.options.forEach((option) => add(select, 'option', '', option));
    select.selectedIndex = menu.chosen || 0;
    select.onchange = redraw;
    label.hidden = menu.options.length < 2;
    return select;
  });
  function redraw() {
    const scrolled = window.scrollY;
    body.querySelectorAll('.chart').forEach((element) => echarts.dispose(element));
    body.replaceChildren();
    draw(body, selects.map((select) => select.selectedIndex));
    window.scrollTo(0, scrolled);
  }
  redraw();
}

function download(address, name) {
  Object.assign(document.createElement('a'), { href: address, download: name }).click();
}

function save(element, kind) {
  const svg = new XMLSerializer().serializeToString(element.querySelector('svg'));
  const address = 'data:image/svg+xml;charset=utf-8,' + encodeURIComponent(svg);
  if (kind === 'SVG') return download(address, element.id + '.svg');
  const image = new Image();
  image.onload = () => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 3 * image.width, height: 3 * image.height });
    canvas.getContext('2d').drawImage(image, 0, 0, canvas.width, canvas.height);
    download(canvas.toDataURL('image/png'), element.id + '.png');
  };
  image.src = address;
}

function chart(parent, id, title, option, height) {
  const frame = add(parent, 'figure', height ? 'wide' : '');
  const caption = add(frame, 'figcaption');
  add(caption, 'span', '', title);
  const element = add(frame, 'div', 'chart');
  element.id = id;
  element.setAttribute('role', 'img');
  element.setAttribute('aria-label', title);
  if (height) element.style.height = height + 'px';
  ['SVG', 'PNG'].forEach((kind) => (add(caption, 'button', '', kind).onclick = () => save(element, kind)));
  const drawn = echarts.init(element, null, { renderer: 'svg' });
  // Without a zlevel, this ECharts warns of the marker that follows the pointer.
  drawn.setOption({ animation: false, zlevel: 0, backgroundColor: '#fff', grid: { left: 68, right: 22, top: 34, bottom: 48 }, ...option });
  new ResizeObserver(() => drawn.isDisposed() || drawn.resize()).observe(element);
  return drawn;
}

function layOut(forPaper) {
  document.body.classList.toggle('paper', forPaper);
  document.querySelectorAll('.chart').forEach((element) => {
    const drawn = echarts.getInstanceByDom(element);
    drawn.resize();
    // No animation frame comes before the page is printed.
    drawn.getZr().refreshImmediately();
  });
}
addEventListener('beforeprint', () => layOut(true));
addEventListener('afterprint', () => layOut(false));

function tooltip(trigger, lines) {
  const formatter = (hovered) => {
    const box = document.createElement('div');
    box.className = 'tip';
    lines(trigger === 'axis' ? hovered[0] : hovered).forEach((line) => add(box, 'div', '', line));
    return box;
  };
  return { trigger, confine: true, formatter, extraCssText: 'white-space: normal; max-width: 90%' };
}

function axis(name, more) {
  return { type: 'value', scale: true, name, nameLocation: 'middle', nameGap: 28, axisLine: { onZero: false }, splitLine: { lineStyle: { color: '#edf0f4' } }, axisLabel: { formatter: amount }, ...more };
}
const yAxis = (name, more) => axis(name, { nameGap: 50, ...more });
const categories = (name, data, more) => axis(name, { type: 'category', data: data.map(amount), axisLabel: { width: 110, overflow: 'truncate' }, ...more });
const FRACTION = { min: 0, max: 1 };

function line(name, data, more) {
  const style = STYLES[name];
  return { type: 'line', name, data, color: style.color, lineStyle: { type: style.type, width: 2 }, showSymbol: data.length < 3, ...more };
}

// The area between two curves, or whiskers where x is a category. An open side runs to the edge.
function band(name, xs, lower, upper, isCategory, opacity = 0.14) {
  const known = indices(xs).filter((i) => lower[i] != null || upper[i] != null);
  const color = STYLES[name].color;
  const renderItem = ({ coordSys: { y, height } }, api) => {
    const ends = (values, edge) => known.map((i) => [api.coord([xs[i], 0])[0], values[i] == null ? edge : api.coord([xs[i], values[i]])[1]]);
    const [low, high] = [ends(lower, y + height), ends(upper, y)];
    const arrows = (values, points, back) => points.filter((_, k) => values[known[k]] == null).map(([x, tip]) => ({ type: 'polygon', shape: { points: [[x, tip], [x - 4, tip + back], [x + 4, tip + back]] }, style: { fill: color } }));
    const areas = isCategory
      ? low.map((end, i) => ({ type: 'polyline', shape: { points: [end, high[i]] }, style: { stroke: color, lineWidth: 12, opacity: 2 * opacity } }))
      : [{ type: 'polygon', shape: { points: low.concat([...high].reverse()) }, style: { fill: color, opacity } }];
    return { type: 'group', children: [...areas, ...arrows(lower, low, -7), ...arrows(upper, high, 7)] };
  };
  const data = known.flatMap((i) => [[xs[i], lower[i]], [xs[i], upper[i]]]).filter(([, end]) => end != null);
  return { type: 'custom', name, color, data, silent: true, tooltip: { show: false }, renderItem: (item, api) => (item.dataIndex === 0 ? renderItem(item, api) : null) };
}

const legend = (names) => ({ data: names, top: 4, itemWidth: 30, itemHeight: 8, itemStyle: { opacity: 0 } });
const guide = (data) => ({ silent: true, symbol: 'none', label: { show: false }, lineStyle: { color: '#8a94a1', type: 'dashed' }, data });

// Boxes from five numbers each: the whiskers' ends, the quartiles and the median.
function boxes(parent, id, title, names, fives, valueName) {
  const words = ['lower whisker', 'lower quartile', 'median', 'upper quartile', 'upper whisker'];
  const data = fives.map((value, i) => ({ value, itemStyle: { borderColor: STYLES[names[i]]?.color ?? COLOURS[0] } }));
  chart(parent, id, title, {
    xAxis: categories('', names),
    yAxis: yAxis(valueName),
    tooltip: tooltip('item', (hovered) => words.map((word, k) => `${word} ${amount(fives[hovered.dataIndex][k])}`).reverse()),
    series: [{ type: 'boxplot', data }],
  });
}
