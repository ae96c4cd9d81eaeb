// What the pages of a fitted cohort share. Its grid runs with the first covariate fastest.
const { marker } = DATA;

const pointAt = (axes, choices) => axes.reduceRight((index, each, j) => index * each.values.length + choices[j], 0);
const axisMenu = (each) => ({ label: each.name, options: each.values.map(amount), chosen: each.factor ? 0 : each.values.length >> 1 });
const pick = (values, points) => points.map((point) => values[point]);

// Lets the reader choose the covariate to run along, and where to hold the others.
function sliced(parent, id, cohort, draw) {
  const { axes } = cohort;
  const preferred = Math.max(0, axes.findIndex((each) => !each.factor && each.values.length > 1));
  panel(parent, id, [{ label: 'Along', options: axes.map((each) => each.name), chosen: preferred }], (outer, [j]) => {
    panel(outer, id + '-at', axes.map((each, k) => (k === j ? { options: [''] } : axisMenu(each))), (body, choices) => {
      draw(body, { ...axes[j], index: j, choices, points: indices(axes[j].values).map((i) => pointAt(axes, Object.assign([...choices], { [j]: i }))) });
    });
  });
}

function extrapolatedAreas(cohort, slice) {
  const outside = pick(cohort.extrapolated, slice.points);
  const edge = (i, step) => (outside[i + step] === undefined ? slice.values[i] : slice.values[i + step]);
  const starts = indices(outside).filter((i) => outside[i] && !outside[i - 1]);
  const ends = indices(outside).filter((i) => outside[i] && !outside[i + 1]);
  const data = slice.factor ? [] : starts.map((start, k) => [{ xAxis: edge(start, -1) }, { xAxis: edge(ends[k], 1) }]);
  return { silent: true, itemStyle: { color: 'rgba(120,120,120,0.15)' }, label: { show: false }, emphasis: { label: { show: false } }, data };
}

function quantilePlot(parent, group, { normal, quantiles, rejected, limits }) {
  const points = (out) => indices(normal).filter((k) => rejected[k] === out).map((k) => [normal[k], quantiles[k]]);
  const [low, high] = [normal[0], normal[normal.length - 1]];
  const cutoffs = limits.filter((limit) => limit != null).map((limit) => ({ yAxis: limit, lineStyle: { color: '#b5367a' }, label: { show: true, position: 'insideStartTop', formatter: 'cut-off' } }));
  chart(parent, 'qq-' + group, `Normal Q-Q plot of the ${group}`, {
    legend: { data: ['kept', 'rejected'], top: 4 },
    xAxis: axis('Normal quantile'),
    yAxis: yAxis('Standardised residual'),
    tooltip: tooltip('item', ({ value }) => [`normal ${figure(value[0], 2)}`, `residual ${figure(value[1], 2)}`]),
    series: [
      { type: 'scatter', name: 'kept', color: COLOURS[0], symbolSize: 5, data: points(false), markLine: guide(cutoffs) },
      { type: 'scatter', name: 'rejected', color: '#b5367a', symbol: 'triangle', symbolSize: 9, data: points(true) },
      { type: 'line', color: '#8a94a1', showSymbol: false, silent: true, lineStyle: { width: 1 }, data: [[low, low], [high, high]] },
    ],
  });
}

function rejectedRows(parent, cohort) {
  const rejected = Object.keys(cohort.groups).flatMap((group) => cohort.groups[group].subjects.filter((one) => one.rejected).map((one) => ({ ...one, group })));
  if (rejected.length) {
    section(parent, 'Rejected rows', 'The farthest come first.');
    rejected.sort((a, b) => Math.abs(b.residual) - Math.abs(a.residual));
    table(parent, 'outliers', ['Group', 'Subject', marker, ...rejected[0].covariates.map((_, j) => cohort.axes[j].name), 'Residual'], rejected.map((one) => [one.group, one.label, one.marker, ...one.covariates, figure(one.residual, 2)]));
  }
}

function preamble(body, cohort) {
  cohort.omissions.forEach((text) => add(body, 'p', 'note', text));
  if (cohort.choices.length) {
    section(body, 'What --auto chose', 'These flags give the same fit without it.');
    table(body, 'choices', ['Flag', 'Reason'], cohort.choices);
  }
}
