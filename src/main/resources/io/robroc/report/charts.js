// What all charts are built from.

// After Okabe and Ito, and Tol; the dashes tell the estimators apart in grey too.
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#aa4499', '#e69f00', '#332288', '#882255', '#44aa99', '#999933', '#56b4e9', '#cc6677'];
const DASHES = ['solid', 'dashed', 'dotted', [8, 3, 2, 3], [14, 4]];
// By an estimator's place among all on offer, so that it looks the same in every report.
const STYLES = {
  ...Object.fromEntries(DATA.offered.map((name, k) => [name, { color: COLOURS[k % COLOURS.length], type: DASHES[k % DASHES.length] }])),
  truth: { color: '#000000', type: 'dashed' },
};
const [GREY, REJECTED] = ['#8a94a1', '#b5367a'];
const WRAPPED = { overflow: 'break', lineHeight: 13 };

function download(address, name) {
  Object.assign(document.createElement('a'), { href: address, download: name }).click();
}

// The chart under its title, which has any cohort's name.
function titled(element, title) {
  const child = (parent, tag, attributes) => {
    const made = document.createElementNS('http://www.w3.org/2000/svg', tag);
    Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
    return parent ? parent.appendChild(made) : made;
  };
  const width = element.clientWidth;
  const cohort = document.getElementById('cohort')?.selectedOptions[0].text;
  const lines = (title + (cohort && element.id !== 'forest' ? ` (${cohort})` : '')).match(new RegExp(`\\S.{0,${Math.floor(width / 9)}}(?=\\s|$)|\\S+`, 'g'));
  const top = 10 + 18 * lines.length;
  const whole = child(null, 'svg', { width, height: top + element.clientHeight });
  child(whole, 'rect', { width: '100%', height: '100%', fill: '#fff' });
  lines.forEach((text, k) => (child(whole, 'text', { x: 8, y: 20 + 18 * k, style: 'font: 600 14px sans-serif' }).textContent = text));
  child(whole, 'g', { transform: `translate(0 ${top})` }).appendChild(element.querySelector('svg').cloneNode(true)).removeAttribute('style');
  return new XMLSerializer().serializeToString(whole);
}

function save(element, title, kind) {
  const address = 'data:image/svg+xml;charset=utf-8,' + encodeURIComponent(titled(element, title));
  if (kind === 'SVG') return download(address, element.id + '.svg');
  const image = new Image();
  image.onload = () => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 3 * image.width, height: 3 * image.height });
    canvas.getContext('2d').drawImage(image, 0, 0, canvas.width, canvas.height);
    download(canvas.toDataURL('image/png'), element.id + '.png');
  };
  image.src = address;
}

// A chart and its table, which is a header and rows. byWidth gives the options, and any height, that depend on the room.
function chart(parent, id, title, option, [header, rows], { height, byWidth = () => ({}) } = {}) {
  const frame = add(parent, 'figure', height ? 'wide' : '');
  const caption = add(frame, 'figcaption');
  add(caption, 'span', '', title);
  const element = add(frame, 'div', 'chart');
  element.id = id;
  element.setAttribute('role', 'img');
  element.setAttribute('aria-label', title);
  if (height) element.style.height = height + 'px';
  ['SVG', 'PNG'].forEach((kind) => {
    const button = add(caption, 'button', '', kind);
    button.setAttribute('aria-label', `Save as ${kind}: ${title}`);
    button.onclick = () => save(element, title, kind);
  });
  numbers(frame, id, title, header, rows);
  const drawn = echarts.init(element, null, { renderer: 'svg' });
  const legendWidth = (option.legend?.data ?? []).reduce((sum, name) => sum + 48 + 7 * name.length, 0);
  // An axis of words takes the room that they need.
  const margins = option.yAxis?.axisLabel.overflow ? { left: 12, bottom: 30, containLabel: true } : { left: 68, bottom: 48 };
  let fitted = 0;
  const sized = () => {
    fitted = element.clientWidth;
    const { tall, grid, ...more } = byWidth(fitted);
    if (tall) element.style.height = tall + 'px';
    return { ...more, grid: { ...margins, right: 22, top: 16 + 20 * Math.ceil(legendWidth / fitted), ...option.grid, ...grid } };
  };
  // Without a zlevel, this ECharts warns of the marker that follows the pointer.
  drawn.setOption({ animation: false, zlevel: 0, backgroundColor: '#fff', ...option, grid: sized().grid });
  drawn.fit = () => {
    drawn.setOption(sized());
    drawn.resize();
  };
  if (byWidth.length) drawn.fit();
  new ResizeObserver(() => drawn.isDisposed() || element.clientWidth === fitted || requestAnimationFrame(() => drawn.isDisposed() || drawn.fit())).observe(element);
  return drawn;
}

function tooltip(trigger, lines) {
  const formatter = (hovered) => {
    const box = document.createElement('div');
    box.className = 'tip';
    lines(trigger === 'axis' ? hovered[0] : hovered).forEach((line) => add(box, 'div', '', line));
    return box;
  };
  return { trigger, confine: true, formatter, className: 'tooltip', extraCssText: 'white-space: normal; max-width: 90%' };
}

// One row of a chart's table, as the lines of a tooltip.
const spelt = ([header, rows], row) => header.map((name, j) => `${name}: ${rows[row][j]}`).filter((_, j) => rows[row][j] !== '');

function axis(name, more) {
  return { type: 'value', scale: true, name, nameLocation: 'middle', nameGap: 28, axisLine: { onZero: false }, splitLine: { lineStyle: { color: '#edf0f4' } }, axisLabel: { formatter: amount, hideOverlap: true }, ...more };
}
const yAxis = (name, more) => axis(name, { nameGap: 46, ...more });
const categories = (name, data, more) => axis(name, { type: 'category', data: data.map(amount), axisLabel: { width: Math.max(40, 280 / data.length), ...WRAPPED, interval: data.length > 12 ? 'auto' : 0 }, ...more });
const FRACTION = { min: 0, max: 1 };

// An axis that ends with its data. An end has a label only if it is as round as the other ticks.
function tight(name, values) {
  const [min, max] = [values[0], values[values.length - 1]];
  const step = echarts.number.nice((max - min) / 5, true);
  const round = (end) => Math.abs(end / step - Math.round(end / step)) < 1e-9;
  return axis(name, min < max ? { min, max, axisLabel: { formatter: amount, hideOverlap: true, showMinLabel: round(min), showMaxLabel: round(max) } } : {});
}

// The round range of some shares, which never passes 0 or 1.
function shareRange(values) {
  const known = values.filter((value) => value != null);
  const [low, high] = [Math.min(1, ...known), Math.max(0, ...known)];
  const steps = high - low > 0.25 ? 10 : high - low > 0.08 ? 20 : 50;
  return { min: Math.max(0, Math.ceil(low * steps) - 1) / steps, max: Math.min(steps, Math.floor(high * steps) + 1) / steps, interval: 1 / steps };
}

// The axis of a marker that is written in words.
const wordAxis = () => yAxis('', { min: 1, max: DATA.levels.length, interval: 1, axisLabel: { formatter: inWords, width: 90, ...WRAPPED } });
const markerAxis = (name) => (DATA.levels.length ? wordAxis() : yAxis(name));

function line(name, data, more) {
  const style = STYLES[name];
  return { type: 'line', name, data, color: style.color, lineStyle: { type: style.type, width: 2 }, showSymbol: data.length < 3, ...more };
}

// Two curves and the area between them, or whiskers at single places. An open side runs to the edge.
// Fills that overlap turn grey, so of several bands only one is filled.
function band(name, xs, lower, upper, { whiskers, fill = 0.14, offset = 0 } = {}) {
  const known = indices(xs).filter((i) => lower[i] != null || upper[i] != null);
  const color = STYLES[name].color;
  const renderItem = ({ coordSys: { y, height } }, api) => {
    const ends = (values, edge) => known.map((i) => [api.coord([xs[i], 0])[0] + offset, values[i] == null ? edge : api.coord([xs[i], values[i]])[1]]);
    const [low, high] = [ends(lower, y + height), ends(upper, y)];
    const arrows = (values, points, back) => points.filter((_, k) => values[known[k]] == null).map(([x, tip]) => ({ type: 'polygon', shape: { points: [[x, tip], [x - 4, tip + back], [x + 4, tip + back]] }, style: { fill: color } }));
    const stroke = (points, lineWidth) => ({ type: 'polyline', shape: { points }, style: { stroke: color, fill: null, lineWidth, opacity: 0.6 } });
    const areas = whiskers
      ? low.map((end, i) => stroke([end, high[i]], 2.5))
      : [{ type: 'polygon', shape: { points: low.concat([...high].reverse()) }, style: { fill: color, opacity: fill } }, stroke(low, 0.8), stroke(high, 0.8)];
    return { type: 'group', children: [...areas, ...arrows(lower, low, -7), ...arrows(upper, high, 7)] };
  };
  const data = known.flatMap((i) => [[xs[i], lower[i]], [xs[i], upper[i]]]).filter(([, end]) => end != null);
  return { type: 'custom', name, color, data, silent: true, tooltip: { show: false }, renderItem: (item, api) => (item.dataIndex === 0 ? renderItem(item, api) : null) };
}

const legend = (names) => ({ data: names, top: 4, itemWidth: 30, itemHeight: 8, itemStyle: { opacity: 0 } });
const guide = (data) => ({ silent: true, symbol: 'none', label: { show: false }, lineStyle: { color: GREY, type: 'dashed' }, data });

// Boxes from five numbers each: the whiskers' ends, the quartiles and the median.
function boxes(parent, id, title, names, fives, valueName) {
  const cells = [['Of', '5%', '25%', 'Median', '75%', '95%'], fives.map((five, i) => [names[i], ...five.map(amount)])];
  const data = fives.map((value, i) => ({ value, itemStyle: { borderColor: STYLES[names[i]]?.color ?? COLOURS[0] } }));
  chart(parent, id, title, { xAxis: categories('', names), yAxis: yAxis(valueName), tooltip: tooltip('item', ({ dataIndex }) => spelt(cells, dataIndex)), series: [{ type: 'boxplot', data }] }, cells);
}
