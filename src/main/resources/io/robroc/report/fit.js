// The figures of fit and compare. A cohort's grid runs with its first covariate fastest.
const { marker } = DATA;
// Those of the cohort on show; --auto may choose others for the next.
let estimators;
const GROUPS = ['healthy', 'diseased'];

const pointAt = (axes, choices) => axes.reduceRight((index, each, j) => index * each.values.length + choices[j], 0);
const axisMenu = (each) => ({ label: each.name, options: each.values.map(amount), chosen: each.factor ? 0 : each.values.length >> 1 });
const pick = (values, points) => points.map((point) => values[point]);

// Lets the reader choose the covariate to run along, and where to hold the others.
function sliced(parent, id, cohort, draw) {
  const { axes } = cohort;
  const preferred = Math.max(0, axes.findIndex((each) => !each.factor && each.values.length > 1));
  panel(parent, id, [{ label: 'Along', options: axes.map((each) => each.name), chosen: preferred }], (outer, [j]) => {
    panel(outer, id + '-at', axes.map((each, k) => (k === j ? { options: [''] } : axisMenu(each))), (body, choices) => {
      draw(body, { ...axes[j], index: j, points: indices(axes[j].values).map((i) => pointAt(axes, Object.assign([...choices], { [j]: i }))) });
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

// One line for each estimator along a covariate; of(name) gives its values, and place(point) indexes them.
function trend(parent, id, title, cohort, slice, valueName, of, place, format, more) {
  const xs = slice.factor ? indices(slice.values) : slice.values;
  const places = slice.points.map(place);
  const lines = estimators.map((name) => line(name, places.map((at, i) => [xs[i], of(name).value[at]]), { markArea: name === estimators[0] ? extrapolatedAreas(cohort, slice) : undefined, ...(slice.factor && { lineStyle: { width: 0 }, showSymbol: true, symbolSize: 9, symbol: STYLES[name].type === 'solid' ? 'circle' : 'emptyDiamond' }), ...more }));
  const bands = estimators.filter((name) => of(name).lower).map((name) => band(name, xs, pick(of(name).lower, places), pick(of(name).upper, places), slice.factor));
  chart(parent, id, title, {
    legend: slice.factor ? { data: estimators } : legend(estimators),
    xAxis: slice.factor ? categories(slice.name, slice.values) : axis(slice.name, { min: 'dataMin', max: 'dataMax' }),
    yAxis: yAxis(valueName),
    tooltip: tooltip('axis', ({ dataIndex: i }) => [`${slice.name} ${amount(slice.values[i])}${cohort.extrapolated[slice.points[i]] ? ' (extrapolated)' : ''}`, ...estimators.map((name) => `${name} ${withInterval(of(name), places[i], format)}`)]),
    series: [...lines, ...bands],
  });
}

function rocChart(parent, id, title, fpfs, of, offset, thresholds) {
  const part = (values) => values.slice(offset, offset + fpfs.length);
  const drawn = estimators.filter(of);
  chart(parent, id, title, {
    legend: legend(drawn),
    xAxis: axis('False positive fraction (1 − specificity)', FRACTION),
    yAxis: yAxis('Sensitivity', FRACTION),
    tooltip: tooltip('axis', ({ dataIndex: k }) => [`specificity ${amount(1 - fpfs[k])}`, ...drawn.map((name) => `${name}: sensitivity ${withInterval(of(name), offset + k, figure)}` + (thresholds ? `, ${marker} ${DATA.positive} ${withInterval(thresholds(name), offset + k, amount)}` : ''))]),
    series: [
      ...drawn.map((name) => line(name, part(of(name).value).map((tpf, k) => [fpfs[k], tpf]), { markLine: guide([[{ coord: [0, 0] }, { coord: [1, 1] }]]) })),
      ...drawn.filter((name) => of(name).lower).map((name) => band(name, fpfs, part(of(name).lower), part(of(name).upper))),
    ],
  });
}

function trends(parent, cohort) {
  const { fits, fpfs } = cohort;
  const shading = cohort.extrapolated.includes(true) ? ' Grey ranges are extrapolated: a group has no subjects there.' : '';
  section(parent, 'Accuracy and thresholds by covariate', 'An AUC of 0.5 is a coin toss, and 1 is perfect.' + (DATA.level ? ` Bands are ${DATA.level} intervals at each point.` : '') + shading);
  sliced(parent, 'trend', cohort, (outer, slice) => {
    panel(outer, 'fpf', [{ label: 'False positive fraction of the threshold', options: fpfs.map(String), chosen: cohort.usualFpf }], (body, [k]) => {
      const figures = add(body, 'div', 'figures');
      trend(figures, 'auc', 'Area under the ROC curve', cohort, slice, 'AUC', (name) => fits[name].auc, (point) => point, figure);
      trend(figures, 'threshold', `Threshold that flags ${amount(100 * fpfs[k])}% of the healthy`, cohort, slice, marker, (name) => fits[name].threshold, (point) => point * fpfs.length + k, amount);
      if (DATA.against) trend(figures, 'difference', `AUC of ${marker} less that of ${DATA.against}`, cohort, slice, 'Difference in AUC', (name) => fits[name].difference, (point) => point, figure, { markLine: guide([{ yAxis: 0 }]) });
      if (DATA.level) trend(figures, 'band', `AUC with a ${DATA.level} band for the whole curve`, cohort, slice, 'AUC', (name) => fits[name].band, (point) => point, figure);
    });
  });
}

function curves(parent, cohort) {
  const { axes, fits, fpfs } = cohort;
  section(parent, 'ROC curves', 'Point at a curve for its sensitivity, specificity and threshold.');
  panel(parent, 'point', axes.map(axisMenu), (body, choices) => {
    const point = pointAt(axes, choices);
    const figures = add(body, 'div', 'figures');
    const where = axes.map((each, j) => `${each.name} ${amount(each.values[choices[j]])}`).join(', ');
    rocChart(figures, 'roc', (where ? 'At ' + where : 'All subjects') + (cohort.extrapolated[point] ? ' (extrapolated)' : ''), fpfs, (name) => fits[name].tpf, point * fpfs.length, (name) => fits[name].threshold);
    if (axes.length) rocChart(figures, 'adjusted', 'Adjusted: each subject against their own threshold', fpfs, (name) => fits[name].adjusted, 0);
    const at = point * fpfs.length + cohort.usualFpf;
    table(body, 'figures-at', ['Estimator', 'AUC', `Threshold at false positive fraction ${fpfs[cohort.usualFpf]}`, 'Its sensitivity', ...(DATA.against ? ['Difference in AUC'] : [])],
      estimators.map((name) => [name, withInterval(fits[name].auc, point, figure), withInterval(fits[name].threshold, at, amount), withInterval(fits[name].tpf, at, figure), ...(DATA.against ? [withInterval(fits[name].difference, point, figure)] : [])]));
  });
}

function surfaces(parent, cohort) {
  const { fits, fpfs } = cohort;
  section(parent, 'ROC surfaces', 'Sensitivity at each false positive fraction and covariate value.');
  sliced(parent, 'surface', cohort, (body, slice) => {
    const figures = add(body, 'div', 'figures');
    const of = (name) => ({ name: slice.name, xs: slice.values, fpfs, tpf: (i, k) => fits[name].tpf.value[slice.points[i] * fpfs.length + k] });
    estimators.forEach((name) => {
      if (turns(of(name))) perspective(figures, 'surface-' + name, `The ${name} surface`, of(name));
      heatMap(figures, 'heat-' + name, `The ${name} sensitivity, from above`, of(name));
    });
    const first = of(estimators[0]);
    estimators.slice(1).forEach((name) => {
      const other = of(name);
      heatMap(figures, 'heat-less-' + name, `Sensitivity: ${estimators[0]} less ${name}`, { ...first, tpf: (i, k) => first.tpf(i, k) - other.tpf(i, k) }, true);
    });
  });
}

function scatter(parent, cohort, group, slice) {
  const subjects = cohort.groups[group].subjects.filter((one) => slice.index < one.covariates.length);
  const xOf = (value) => (slice.factor ? slice.values.indexOf(value) : value);
  const points = (rejected) => subjects.filter((one) => one.rejected === rejected && (!slice.factor || slice.values.includes(one.covariates[slice.index]))).map((one) => ({ value: [xOf(one.covariates[slice.index]), one.marker], one }));
  // Estimators that share a regression share its line.
  const centres = (name) => String(cohort.fits[name].centres[group]);
  const fitted = estimators.filter((name) => name === DATA.offered.find((other) => estimators.includes(other) && centres(other) === centres(name)));
  chart(parent, 'scatter-' + group, `The ${group} group and its fits`, {
    legend: { data: [...fitted, 'rejected'], top: 4 },
    xAxis: slice.factor ? categories(slice.name, slice.values) : axis(slice.name),
    yAxis: yAxis(marker),
    tooltip: tooltip('item', ({ data: { one }, seriesName }) => (one ? [one.label, `${marker} ${one.marker}`, `${slice.name} ${one.covariates[slice.index]}`, `residual ${figure(one.residual, 2)}`] : [seriesName])),
    series: [
      { type: 'scatter', name: 'kept', color: '#8a94a1', symbolSize: 5, itemStyle: { opacity: 0.5 }, data: points(false) },
      { type: 'scatter', name: 'rejected', color: '#b5367a', symbol: 'triangle', symbolSize: 9, data: points(true) },
      ...fitted.map((name) => line(name, slice.points.map((point, i) => [xOf(slice.values[i]), cohort.fits[name].centres[group][point]]), { z: 5, symbol: 'rect', ...(slice.factor && { showSymbol: true, symbolSize: [40, 3], lineStyle: { width: 0 } }) })),
    ],
  });
}

function quantilePlot(parent, group, { normal, quantiles, limits }) {
  const [low, high] = [normal[0], normal[normal.length - 1]];
  const cutoffs = limits.filter((limit) => limit != null).map((limit) => ({ yAxis: limit, lineStyle: { color: '#b5367a' }, label: { show: true, position: 'insideStartTop', formatter: 'cut-off' } }));
  chart(parent, 'qq-' + group, `Normal Q-Q plot of the ${group}`, {
    xAxis: axis('Normal quantile'),
    yAxis: yAxis('Standardised residual'),
    tooltip: tooltip('item', ({ value }) => [`normal ${figure(value[0], 2)}`, `residual ${figure(value[1], 2)}`]),
    series: [
      { type: 'scatter', color: COLOURS[0], symbolSize: 5, data: normal.map((z, k) => [z, quantiles[k]]), markLine: guide(cutoffs) },
      { type: 'line', color: '#8a94a1', showSymbol: false, silent: true, lineStyle: { width: 1 }, data: [[low, low], [high, high]] },
    ],
  });
}

function diagnostics(parent, cohort) {
  section(parent, 'Diagnostics', `Residuals are those of the ${cohort.diagnosed} fit, in scales.` + (cohort.axes.length > 1 ? ' Lines hold the other covariates at the values chosen; the points are subjects of all values.' : ''));
  if (cohort.axes.length) {
    sliced(parent, 'diagnostics', cohort, (body, slice) => {
      const figures = add(body, 'div', 'figures');
      GROUPS.forEach((group) => scatter(figures, cohort, group, slice));
    });
  }
  const figures = add(parent, 'div', 'figures');
  GROUPS.forEach((group) => quantilePlot(figures, group, cohort.groups[group]));
  boxes(figures, 'residuals', 'Residuals, with whiskers at 5% and 95%', GROUPS, GROUPS.map((group) => cohort.groups[group].box), 'Standardised residual');
  const rejected = GROUPS.flatMap((group) => cohort.groups[group].subjects.filter((one) => one.rejected).map((one) => ({ ...one, group })));
  if (rejected.length) {
    section(parent, 'Rejected rows', 'The farthest come first.');
    rejected.sort((a, b) => Math.abs(b.residual) - Math.abs(a.residual));
    table(parent, 'outliers', ['Group', 'Subject', marker, ...rejected[0].covariates.map((_, j) => cohort.axes[j].name), 'Residual'], rejected.map((one) => [one.group, one.label, one.marker, ...one.covariates, figure(one.residual, 2)]));
  }
}

// A dot with its interval for each estimator on each row; of(name, row) gives the three numbers, or nothing.
function dots(parent, id, title, valueName, labels, names, of, format, reference) {
  const series = names.map((name, e) => ({
    type: 'custom', name, color: STYLES[name].color, encode: { x: [0, 2, 3], y: 1 },
    data: indices(labels).map((i) => (([value, lower = value, upper = value] = [null]) => [value, i, lower, upper])(of(name, i))),
    markLine: e || reference === undefined ? undefined : guide([{ xAxis: reference }]),
    renderItem: (_, api) => {
      const at = (j) => [api.coord([api.value(j), api.value(1)])[0], api.coord([0, api.value(1)])[1] + 7 * (e - (names.length - 1) / 2)];
      const { color } = STYLES[name];
      return isNaN(api.value(0)) ? null : { type: 'group', children: [
        { type: 'polyline', shape: { points: isNaN(api.value(2)) ? [] : [at(2), at(3)] }, style: { stroke: color, lineWidth: 2 } },
        { type: 'circle', shape: { cx: at(0)[0], cy: at(0)[1], r: 4 }, style: { fill: e ? '#fff' : color, stroke: color, lineWidth: 2 } },
      ] };
    },
  }));
  const describe = ([value, lower, upper]) => format(value) + (lower === undefined ? '' : ` (${format(lower)} to ${format(upper)})`);
  chart(add(parent, 'div', 'figures'), id, title, {
    legend: { data: names, icon: 'circle' },
    grid: { left: 124, right: 22, top: 34, bottom: 48 },
    xAxis: axis(valueName, reference === undefined ? {} : { min: 0, max: ({ max }) => Math.ceil(Math.max(max, 1.5 * reference)) }),
    yAxis: categories('', labels, { inverse: true }),
    tooltip: tooltip('axis', ({ dataIndex: i }) => [labels[i], ...names.filter((name) => of(name, i)).map((name) => `${name} ${describe(of(name, i))}`)]),
    series,
  }, 100 + 28 * labels.length);
}

function forest(parent, rows) {
  const valueName = DATA.against ? 'Difference in adjusted AUC' : 'Adjusted AUC';
  section(parent, 'Cohorts', DATA.level ? `Lines are ${DATA.level} intervals.` : 'Add --bootstrap for intervals.');
  const of = (name, i) => {
    const { areas, estimators: own } = rows[i];
    return own.includes(name) ? [areas.value, areas.lower, areas.upper].map((values) => values?.[own.indexOf(name)]) : undefined;
  };
  dots(parent, 'forest', valueName + ' of each cohort', valueName, rows.map((row) => row.name), [...new Set(rows.flatMap((row) => row.estimators))], of, figure);
}

function calibration(parent, cohort) {
  const all = cohort.fits[estimators[0]].calibration;
  const fpfs = [...new Set(all.map((rate) => rate.fpf))];
  if (!fpfs.length) return;
  section(parent, 'Calibration', `The share of the ${cohort.calibrated} that a threshold really flags, with 95% intervals. Rejected rows count too.`);
  panel(parent, 'calibration-fpf', [{ label: 'Nominal false positive fraction', options: fpfs.map(String), chosen: fpfs.indexOf(0.05) }], (body, [k]) => {
    const at = (rates) => rates.filter((rate) => rate.fpf === fpfs[k]);
    const of = (name, i) => at(cohort.fits[name].calibration)[i]?.flagged.map((share) => 100 * share);
    dots(body, 'calibration', `Healthy flagged by the threshold for ${amount(100 * fpfs[k])}%`, '% flagged', at(all).map((rate) => rate.stratum), estimators, of, (value) => figure(value, 1) + '%', 100 * fpfs[k]);
  });
}

if (DATA.forest.length) forest(ROOT, DATA.forest);
panel(ROOT, 'cohort', [{ label: 'Cohort', options: DATA.cohorts.map((cohort) => cohort.name) }], (body, [index]) => {
  const cohort = DATA.cohorts[index];
  if (!cohort) return;
  ({ estimators } = cohort);
  if (DATA.forest.length) {
    section(body, cohort.name);
    cohort.paragraphs.forEach((text) => add(body, 'p', '', text));
  }
  cohort.omissions.forEach((text) => add(body, 'p', 'note', text));
  if (cohort.choices.length) {
    section(body, 'What --auto chose', 'These flags give the same fit without it.');
    table(body, 'choices', ['Flag', 'Reason'], cohort.choices);
  }
  if (cohort.axes.length) trends(body, cohort);
  curves(body, cohort);
  calibration(body, cohort);
  if (cohort.axes.length) surfaces(body, cohort);
  if (cohort.diagnosed) diagnostics(body, cohort);
});
