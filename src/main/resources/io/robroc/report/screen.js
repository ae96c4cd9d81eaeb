// The figures of screen.
const SHOWN_ROWS = 100;
const DRAWN = 1500;
const chance = (value) => (value === 0 ? '< 1e-300' : value < 0.001 ? value.toExponential(1) : figure(value));
const asMarker = ([rank, name, transform, rows, rejected, [auc, lower, upper, unadjusted], [p, q], warnings]) => ({ rank, name, transform, rows, rejected, auc, lower, upper, unadjusted, p, q, warnings });

// Each column's title, its cell, and what it is sorted by.
const MARKER_COLUMNS = [
  ['Rank', (one) => one.rank], ['Marker', (one) => one.name], ['In disease', (one) => (one.auc > 0.5 ? 'higher' : 'lower')],
  [`Adjusted AUC (${DATA.level} interval)`, (one) => `${figure(one.auc)} (${figure(one.lower)} to ${figure(one.upper)})`, (one) => one.auc],
  ['Unadjusted AUC', (one) => figure(one.unadjusted), (one) => one.unadjusted], ['p', (one) => chance(one.p), (one) => one.p], ['q', (one) => chance(one.q), (one) => one.q],
  ['Rows', (one) => one.rows], ['Rejected', (one) => one.rejected], ['Transform', (one) => one.transform], ['Warnings', (one) => one.warnings],
];

function markerTable(parent, markers) {
  const search = add(add(parent, 'label', '', 'Search'), 'input');
  Object.assign(search, { id: 'search', type: 'search', oninput: draw });
  const body = add(parent, 'div');
  let [sorted, sign] = [0, 1];
  function draw() {
    const [, cell, key = cell] = MARKER_COLUMNS[sorted];
    const found = markers.filter((one) => one.name.toLowerCase().includes(search.value.toLowerCase()));
    found.sort((a, b) => sign * (typeof key(a) === 'string' ? key(a).localeCompare(key(b), 'en', { numeric: true }) : key(a) - key(b)));
    body.replaceChildren();
    table(body, 'markers', MARKER_COLUMNS.map(() => ''), found.slice(0, SHOWN_ROWS).map((one) => MARKER_COLUMNS.map(([, own]) => own(one))));
    add(body, 'p', 'note', `These are ${Math.min(SHOWN_ROWS, found.length)} of ${found.length.toLocaleString('en')}.`);
    body.querySelectorAll('th').forEach((heading, j) => {
      if (j === sorted) heading.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
      add(heading, 'button', 'sort', MARKER_COLUMNS[j][0]).onclick = () => {
        [sorted, sign] = [j, j === sorted ? -sign : 1];
        draw();
        body.querySelectorAll('th button')[j].focus();
      };
    });
  }
  draw();
}

function cloud(parent, id, title, markers, [xName, x, xMore], [yName, y, yMore], lines) {
  const series = [['not found', GREY, false], ['found', COLOURS[0], true]].map(([name, color, found]) => ({
    type: 'scatter', name, color, symbolSize: found ? 7 : 4, symbol: found ? 'diamond' : 'circle', markLine: found ? undefined : guide(lines),
    data: markers.filter((one) => one.q < DATA.usual === found).map((one) => ({ value: [x(one), y(one)], one })),
  }));
  chart(parent, id, title, {
    legend: { data: ['found', 'not found'], top: 4 },
    xAxis: axis(xName, xMore),
    yAxis: yAxis(yName, yMore),
    tooltip: tooltip('item', ({ data: { one } }) => [one.name, `adjusted AUC ${figure(one.auc)}`, `unadjusted ${figure(one.unadjusted)}`, `q ${chance(one.q)}`]),
    series,
  }, [['Marker', xName, yName], markers.map((one) => [one.name, figure(x(one)), figure(y(one))])]);
}

function histogram(parent, { bins, count }) {
  const edge = (k) => amount(k / bins.length);
  const ranges = indices(bins).map((k) => `${edge(k)} to ${edge(k + 1)}`);
  chart(parent, 'p-values', 'The p-values of all markers', {
    xAxis: categories('p', ranges, { axisLabel: { formatter: (_, k) => edge(k), interval: 3 } }),
    yAxis: yAxis('Markers', { scale: false, minInterval: 1 }),
    tooltip: tooltip('axis', ({ dataIndex: k }) => [`p from ${ranges[k]}`, `${bins[k]} markers`]),
    series: [{ type: 'bar', color: COLOURS[0], barCategoryGap: '5%', data: bins, markLine: guide([{ yAxis: count / bins.length }]) }],
  }, [['p', 'Markers'], ranges.map((range, k) => [range, bins[k]])]);
}

page((body) => {
  const list = chosenOf(DATA.lists);
  const markers = list.markers.map(asMarker);
  add(body, 'p', '', list.finding + ' The best of many markers look better than they are, so confirm them on other people.');
  section(body, 'Markers', 'An AUC above 0.5 belongs to a marker that rises in disease, and one below 0.5 to a marker that falls. Choose a heading to sort by it.'
    + (markers.length < list.count ? ` This page holds the best ${list.best.toLocaleString('en')} and a sample of the others; the markers table has them all.` : ''));
  markerTable(body, markers);
  const step = Math.ceil(markers.length / DRAWN);
  const drawn = markers.filter((_, k) => k < DRAWN || k % step === 0);
  section(body, 'All markers at a glance', `A marker is found if its q is below ${DATA.usual}. One whose unadjusted AUC is far from 0.5, and whose adjusted AUC is near it, only follows the covariates. Useless markers have p-values as even as the dashed line.`
    + (drawn.length < list.count ? ` The points are the best ${DRAWN.toLocaleString('en')} markers and a sample of the others.` : ''));
  const figures = add(body, 'div', 'figures');
  const adjusted = ['Adjusted AUC', (one) => one.auc, FRACTION];
  cloud(figures, 'volcano', 'Volcano plot', drawn, adjusted, ['−log10 p', (one) => -Math.log10(Math.max(1e-300, one.p)), { min: 0 }], [{ xAxis: 0.5 }]);
  cloud(figures, 'adjustment', 'Adjusted against unadjusted AUC', drawn, ['Unadjusted AUC', (one) => one.unadjusted, FRACTION], adjusted, [{ yAxis: 0.5 }, [{ coord: [0, 0] }, { coord: [1, 1] }]]);
  histogram(figures, list);
});
