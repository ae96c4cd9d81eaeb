// What the pages of a fitted cohort share. Its grid runs with the first covariate fastest.
const { marker } = DATA;

const pointAt = (axes, choices) => axes.reduceRight((index, each, j) => index * each.values.length + choices[j], 0);
const pick = (values, points) => points.map((point) => values[point]);
const describeAt = (axes, choices, without) => indices(axes).filter((j) => j !== without).map((j) => `${axes[j].name} ${axes[j].values[choices[j]]}`).join(', ');

// The values of a covariate that every cohort has whose grid reaches them, so that cohorts can be compared there.
function sharedValues(j) {
  const axes = DATA.cohorts.map((cohort) => cohort.axes[j]);
  const all = [...new Set(axes.flatMap((each) => each.values))];
  if (axes[0].factor) return all;
  const shared = all.filter((value) => axes.every(({ values }) => values.includes(value) || value < values[0] || value > values[values.length - 1]));
  return (shared.length ? shared : all).sort((a, b) => a - b);
}

// The reader's value of each covariate that is held. At first it is the middle one of those that most cohorts have.
function chosenValues(held) {
  return DATA.cohorts[0].axes.map(({ name, factor }, j) => {
    const values = sharedValues(j);
    const counts = values.map((value) => DATA.cohorts.filter((cohort) => cohort.axes[j].values.includes(value)).length);
    const common = indices(values).filter((k) => counts[k] === Math.max(...counts));
    const usual = common[factor ? 0 : common.length >> 1];
    return values[held(j) ? choose('at-' + j, name, values.map(String), usual) : usual];
  });
}

// The covariate that the charts run along.
function chosenAxis() {
  const { axes } = DATA.cohorts[0];
  return choose('along', 'Charts along', axes.map((each) => each.name), Math.max(0, axes.findIndex((each) => !each.factor && each.values.length > 1)));
}

// A cohort's grid point that is nearest to some values, and its points along one covariate from there.
function sliceOf({ axes }, values, j) {
  const choices = axes.map((each, k) => (each.factor ? Math.max(0, each.values.indexOf(values[k])) : nearest(each.values, values[k])));
  const points = indices(axes[j]?.values ?? []).map((i) => pointAt(axes, Object.assign([...choices], { [j]: i })));
  const held = describeAt(axes, choices, j);
  return { ...axes[j], index: j, choices, points, point: pointAt(axes, choices), held: held && ', at ' + held, exact: axes.every((each, k) => each.values[choices[k]] === values[k]) };
}

const sliceAxis = (slice) => (slice.factor ? categories(slice.name, slice.values) : tight(slice.name, slice.values));

// Beyond the values that both groups have; everywhere, if another covariate is held there.
function extrapolatedAreas(cohort, slice, [first, last] = [slice.values[0], slice.values[slice.values.length - 1]]) {
  const isOutside = ({ factor, values, range }, j) => !factor && j !== slice.index && (values[slice.choices[j]] < range[0] || values[slice.choices[j]] > range[1]);
  const spans = slice.factor ? [] : cohort.axes.some(isOutside) ? [[first, last]] : [[first, Math.min(last, slice.range[0])], [Math.max(first, slice.range[1]), last]];
  const data = spans.filter(([from, to]) => from < to).map((ends) => ends.map((xAxis) => ({ xAxis })));
  return { silent: true, itemStyle: { color: 'rgba(120,120,120,0.15)' }, label: { show: false }, emphasis: { label: { show: false } }, data };
}

// The kept and the rejected among some subjects, as two series.
function subjectSeries(subjects, slice) {
  const xOf = (one) => (slice.factor ? slice.values.indexOf(one.covariates[slice.index]) : one.covariates[slice.index]);
  const points = (rejected) => subjects.filter((one) => one.rejected === rejected).map((one) => ({ value: [xOf(one), one.marker], one }));
  return [
    { type: 'scatter', name: 'kept', color: GREY, symbolSize: 5, itemStyle: { opacity: 0.5 }, data: points(false) },
    { type: 'scatter', name: 'rejected', color: REJECTED, symbol: 'triangle', symbolSize: 9, data: points(true) },
  ];
}
const asRead = (value) => DATA.levels[value - 1] ?? String(value);
const subjectTip = (slice) => tooltip('item', ({ data: { one }, seriesName }) => (one ? [one.label, `${marker} ${asRead(one.marker)}`, `${slice.name} ${one.covariates[slice.index]}`, `residual ${figure(one.residual, 2)}`] : [seriesName]));

// Whom a chart draws, in a second table under it.
function subjectNumbers(drawn, subjects, slice) {
  const rows = subjects.map((one) => [one.label, one.covariates[slice.index], asRead(one.marker), figure(one.residual, 2), one.rejected ? 'rejected' : '']);
  if (rows.length) numbers(drawn.getDom().closest('figure'), drawn.getDom().id + '-subjects', drawn.getDom().getAttribute('aria-label'), ['Subject', slice.name, marker, 'Residual', ''], rows, 'Subjects');
}

const residualNote = (cohort) => `Residuals are those of the ${cohort.diagnosed} fit, in scales. They are positive where ${marker} lies above its fit` + (DATA.positive === 'below' ? ', and so have the other sign than in the result tables.' : '.');

function quantilePlot(parent, group, { normal, quantiles, rejected, limits, drawn }) {
  const points = (out) => indices(normal).filter((k) => rejected[k] === out).map((k) => [normal[k], quantiles[k]]);
  const [low, high] = [normal[0], normal[normal.length - 1]];
  const cutoffs = limits.filter((limit) => limit != null);
  const rows = [...cutoffs.map((limit) => ['', figure(limit, 2), 'cut-off']), ...indices(normal).map((k) => [figure(normal[k], 2), figure(quantiles[k], 2), rejected[k] ? 'rejected' : ''])];
  chart(parent, 'qq-' + group, `Normal Q-Q plot of the ${group}${drawn}`, {
    legend: { data: ['kept', 'rejected'], top: 4 },
    xAxis: axis('Normal quantile'),
    yAxis: yAxis('Standardised residual'),
    tooltip: tooltip('item', ({ value }) => [`normal ${figure(value[0], 2)}`, `residual ${figure(value[1], 2)}`]),
    series: [
      { type: 'scatter', name: 'kept', color: COLOURS[0], symbolSize: 5, data: points(false), markLine: guide(cutoffs.map((yAxis) => ({ yAxis, lineStyle: { color: REJECTED }, label: { show: true, position: 'insideStartTop', formatter: 'cut-off' } }))) },
      { type: 'scatter', name: 'rejected', color: REJECTED, symbol: 'triangle', symbolSize: 9, data: points(true) },
      { type: 'line', color: GREY, showSymbol: false, silent: true, lineStyle: { width: 1 }, data: [[low, low], [high, high]] },
    ],
  }, [['Normal quantile', 'Residual', ''], rows]);
}

function rejectedRows(parent, cohort) {
  const rejected = Object.keys(cohort.groups).flatMap((group) => cohort.groups[group].subjects.filter((one) => one.rejected).map((one) => ({ ...one, group })));
  if (rejected.length) {
    section(parent, 'Rejected rows', 'The farthest come first.');
    rejected.sort((a, b) => Math.abs(b.residual) - Math.abs(a.residual));
    table(parent, 'outliers', ['Group', 'Subject', marker, ...rejected[0].covariates.map((_, j) => cohort.axes[j].name), 'Residual'], rejected.map((one) => [one.group, one.label, asRead(one.marker), ...one.covariates, figure(one.residual, 2)]));
  }
}

function preamble(body, cohort) {
  if (cohort.name) {
    section(body, cohort.name);
    cohort.paragraphs.forEach((text) => add(body, 'p', '', text));
  }
  cohort.omissions.forEach((text) => add(body, 'p', 'note', text));
  if (cohort.panel) {
    section(body, 'The score', "The score is the sum of the weights times the markers' residuals against the healthy. Below, each person's score comes from a fit that did not see them.");
    table(body, 'combination', ['Marker', 'Weight', 'Transform', 'Missing', 'Set aside'], cohort.panel);
  }
  if (cohort.choices.length) {
    section(body, 'What --auto chose', cohort.panel ? "These are for the score's own model. The combination table has each marker's." : 'These flags give the same fit without it.');
    table(body, 'choices', ['Flag', 'Reason'], cohort.choices, 'prose');
  }
}
