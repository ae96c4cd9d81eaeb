// The figures of simulate. A scenario has a cell for each column, and results for each estimator.
const { columns, scenarios } = DATA;
const estimators = [...new Set(scenarios.flatMap((scenario) => Object.keys(scenario.results)))];
const varying = columns.filter((name) => new Set(scenarios.map((scenario) => scenario.cells[name])).size > 1);
const nameBy = (names, scenario) => names.map((name) => `${name} ${amount(scenario.cells[name])}`).join(', ') || 'the scenario';
const OUTLIER_COLUMNS = ['contaminated', 'fraction', 'shift_healthy', 'shift_diseased'];

function summaries(body) {
  section(body, 'Summary', 'Means over the replications, with Monte Carlo standard errors in brackets.');
  const measures = DATA.measures.filter(({ key }) => scenarios.some((scenario) => Object.values(scenario.results).some((result) => result.means[key] != null)));
  const index = choose('measure', 'Measure', measures.map((measure) => measure.title));
  const { key, digits } = measures[index] || {};
  const cell = (result) => (result ? `${figure(result.means[key], digits)} (${figure(result.errors[key], digits)})` + (result.failures ? `, ${result.failures} failed` : '') : '–');
  table(body, 'summary', [...varying, ...estimators], scenarios.map((scenario) => [...varying.map((name) => amount(scenario.cells[name])), ...estimators.map((name) => cell(scenario.results[name]))]));
}

function byShift(body) {
  const shift = ({ cells }) => (Math.abs(cells.shift_healthy) > Math.abs(cells.shift_diseased) ? cells.shift_healthy : cells.shift_diseased);
  const familyOf = (scenario) => nameBy(varying.filter((name) => !name.startsWith('shift_')), scenario);
  const settingOf = (scenario) => nameBy(varying.filter((name) => !OUTLIER_COLUMNS.includes(name) && !name.startsWith('outlier_')), scenario);
  const contaminated = scenarios.filter((scenario) => scenario.cells.contaminated !== 'none');
  const families = [...new Set(contaminated.map(familyOf))];
  if (!families.length) return;
  section(body, 'Error against the size of the outliers', 'The scenario without outliers stands at a shift of 0. Where the groups differ, the larger shift is shown.');
  const index = choose('family', 'Outliers in', families);
  const family = contaminated.filter((scenario) => familyOf(scenario) === families[index]);
  const clean = scenarios.filter((scenario) => scenario.cells.contaminated === 'none' && settingOf(scenario) === settingOf(family[0]));
  const shown = [...clean, ...family].sort((a, b) => shift(a) - shift(b));
  const figures = add(body, 'div', 'figures');
  [['mse', 'Mean squared error'], ['ks', 'Largest error (KS)']].forEach(([key, title]) => {
    const mean = (scenario, name) => scenario.results[name]?.means[key];
    const cells = [['Shift', ...estimators], shown.map((scenario) => [shift(scenario), ...estimators.map((name) => amount(mean(scenario, name)))])];
    chart(figures, 'shift-' + key, title, {
      legend: legend(estimators),
      xAxis: axis('Shift of the outliers, in scales'),
      yAxis: yAxis(key.toUpperCase(), { min: 0 }),
      tooltip: tooltip('axis', ({ dataIndex }) => spelt(cells, dataIndex)),
      series: estimators.map((name) => line(name, shown.map((scenario) => [shift(scenario), mean(scenario, name)]), { showSymbol: true })),
    }, cells);
  });
}

function functionalBoxplot(parent, name, scenario, range) {
  const { xs, trueAuc } = scenario;
  const plot = scenario.results[name];
  const curve = (values) => values.map((value, i) => [xs[i], value]);
  const thin = (color, type) => ({ type: 'line', color, showSymbol: false, silent: true, lineStyle: { width: 1, type } });
  const between = ([lower, upper], i) => `${figure(lower[i])} to ${figure(upper[i])}`;
  const cells = [['x', 'Truth', 'Median', 'Central half', 'Not outlying'], xs.map((x, i) => [amount(x), figure(trueAuc[i]), figure(plot.median[i]), between(plot.box, i), between(plot.whiskers, i)])];
  chart(parent, 'boxplot-' + name, `AUC curves of the ${name} estimator: ${plot.outlying} outlying`, {
    legend: legend([name, 'truth', 'outlying']),
    xAxis: tight('x', xs),
    yAxis: yAxis('AUC', range),
    tooltip: tooltip('axis', ({ dataIndex }) => spelt(cells, dataIndex)),
    series: [
      line(name, curve(plot.median), { lineStyle: { width: 2 } }),
      line('truth', curve(trueAuc), { z: 5 }),
      ...plot.whiskers.map((values) => ({ ...thin(STYLES[name].color, 'solid'), data: curve(values) })),
      ...plot.examples.map((values) => ({ ...thin(REJECTED, 'dotted'), name: 'outlying', data: curve(values) })),
      band(name, xs, ...plot.box, { fill: 0.3 }),
    ],
  }, cells);
}

function details(body) {
  const detailed = scenarios.filter((scenario) => scenario.xs);
  section(body, 'One scenario', 'In a functional boxplot the band is the central half of the curves, and the thin lines enclose all that are not outlying. At most ten outlying curves are drawn.');
  const index = choose('scenario', 'Scenario', detailed.map((scenario) => nameBy(varying, scenario)));
  const scenario = detailed[index];
  const scored = estimators.filter((name) => scenario.results[name]?.median);
  const figures = add(body, 'div', 'figures');
  boxes(figures, 'ks', 'Largest error (KS), with whiskers at 5% and 95%', scored, scored.map((name) => scenario.results[name].ksBox), 'KS');
  const lowest = Math.min(...scenario.trueAuc, ...scored.flatMap((name) => [scenario.results[name].whiskers[0], ...scenario.results[name].examples].flat()));
  scored.forEach((name) => functionalBoxplot(figures, name, scenario, { min: Math.floor(10 * lowest) / 10, max: 1 }));
  const surfaces = add(body, 'div', 'figures');
  [['truth', 'The true surface', scenario.trueSurface], ...scored.map((name) => [name, `The mean ${name} surface`, scenario.results[name].surface])].forEach(([name, title, values]) => {
    const surface = { name: 'x', xs: scenario.surfaceXs, fpfs: scenario.fpfs, tpf: (i, k) => values[i * scenario.fpfs.length + k] };
    (turns(surface) ? perspective : heatMap)(surfaces, 'surface-' + name, title, surface);
  });
}

page((body) => [summaries, byShift, details].forEach((part) => part(body)));
