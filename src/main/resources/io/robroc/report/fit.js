// The figures of fit and compare.
// Those of the cohort on show; --auto may choose others for the next.
let estimators;
const GROUPS = ['healthy', 'diseased'];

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

// Where the tables have few fractions, the lines are drawn on a fine grid and those become dots with whiskers.
function rocChart(parent, id, title, cohort, kind, point, thresholds) {
  const { fits, fine, fpfs } = cohort;
  const of = (name) => fits[name][kind];
  const offset = point * fpfs.length;
  const part = (values) => values.slice(offset, offset + fpfs.length);
  const drawn = estimators.filter(of);
  const asked = (name) => part(of(name).value).map((tpf, k) => [fpfs[k], tpf]);
  const curve = (name) => (fine ? fine.map((fpf, k) => [fpf, fits[name]['fine' + kind][point * fine.length + k]]) : asked(name));
  const describe = (name, k, step) => `${name}: sensitivity ` + (k < 0 ? figure(curve(name)[step][1]) : withInterval(of(name), offset + k, figure) + (thresholds ? `, ${marker} ${DATA.positive} ${withInterval(thresholds(name), offset + k, amount)}` : ''));
  chart(parent, id, title, {
    legend: legend(drawn),
    xAxis: axis('False positive fraction (1 − specificity)', FRACTION),
    yAxis: yAxis('Sensitivity', FRACTION),
    tooltip: tooltip('axis', ({ value: [fpf], dataIndex }) => [`specificity ${amount(1 - fpf)}`, ...drawn.map((name) => describe(name, fpfs.indexOf(fpf), dataIndex))]),
    series: [
      ...drawn.map((name) => line(name, curve(name), { markLine: guide([[{ coord: [0, 0] }, { coord: [1, 1] }]]) })),
      ...drawn.filter((name) => of(name).lower).map((name) => band(name, fpfs, part(of(name).lower), part(of(name).upper), Boolean(fine))),
      ...(fine ? drawn : []).map((name) => ({ type: 'scatter', name, color: STYLES[name].color, symbolSize: 7, data: asked(name) })),
    ],
  });
}

function trends(parent, cohort) {
  const { fits, fpfs } = cohort;
  const shading = cohort.extrapolated.includes(true) ? ' Grey ranges are extrapolated: a group has no subjects there.' : '';
  section(parent, 'Accuracy and thresholds by covariate', 'An AUC of 0.5 is a coin toss, and 1 is perfect.' + (DATA.level ? ` Bands are ${DATA.level} intervals at each point. One that runs to the chart's edge, under arrows, is open: the data do not bound that side.` : '') + shading);
  sliced(parent, 'trend', cohort, (outer, slice) => {
    panel(outer, 'fpf', [{ label: 'False positive fraction of the threshold', options: fpfs.map(String), chosen: cohort.usualFpf }], (body, [k]) => {
      const figures = add(body, 'div', 'figures');
      trend(figures, 'auc', 'Area under the ROC curve', cohort, slice, 'AUC', (name) => fits[name].auc, (point) => point, figure);
      trend(figures, 'threshold', `Threshold that flags ${amount(100 * fpfs[k])}% of the healthy`, cohort, slice, marker, (name) => fits[name].threshold, (point) => point * fpfs.length + k, amount);
      if (DATA.against) trend(figures, 'difference', `AUC of ${marker} less that of ${DATA.against}`, cohort, slice, 'Difference in AUC', (name) => fits[name].difference, (point) => point, figure, { markLine: guide([{ yAxis: 0 }]) });
      if (cohort.estimators.some((name) => fits[name].band)) trend(figures, 'band', `AUC with a ${DATA.level} band for the whole curve`, cohort, slice, 'AUC', (name) => fits[name].band ?? { value: fits[name].auc.value }, (point) => point, figure);
    });
  });
}

function accuracy(parent, cohort) {
  const { axes, fits, thresholds } = cohort;
  const words = thresholds.map((value) => DATA.levels[value - 1] ?? String(value));
  const kinds = ['sensitivity', 'specificity'];
  section(parent, 'Accuracy of a fixed threshold', `A subject is positive ${DATA.side} it.`);
  if (!axes.length) {
    const rows = estimators.flatMap((name) => words.map((word, k) => [name, word, ...kinds.map((kind) => withInterval(fits[name][kind], k, figure))]));
    return table(parent, 'accuracy', ['Estimator', 'Threshold', 'Sensitivity', 'Specificity'], rows);
  }
  sliced(parent, 'accuracy', cohort, (outer, slice) => {
    panel(outer, 'fixed', [{ label: 'Threshold', options: words }], (body, [k]) => {
      const figures = add(body, 'div', 'figures');
      kinds.forEach((kind) => trend(figures, kind, `The ${kind} of ${marker} ${DATA.side} ${words[k]}`, cohort, slice, kind, (name) => fits[name][kind], (point) => point * thresholds.length + k, figure));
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
    rocChart(figures, 'roc', (where ? 'At ' + where : 'All subjects') + (cohort.extrapolated[point] ? ' (extrapolated)' : ''), cohort, 'tpf', point, (name) => fits[name].threshold);
    if (axes.length) rocChart(figures, 'adjusted', 'Adjusted: each subject against their own threshold', cohort, 'adjusted', 0);
    const at = point * fpfs.length + cohort.usualFpf;
    const columns = [
      ['AUC', 'auc', point, figure], [`Threshold at false positive fraction ${fpfs[cohort.usualFpf]}`, 'threshold', at, amount], ['Its sensitivity', 'tpf', at, figure],
      ['Difference in AUC', 'difference', point, figure], ['Difference in sensitivity', 'tpfDifference', at, figure], ['Difference in partial AUC', 'partialDifference', point, figure],
    ].filter(([, kind]) => fits[estimators[0]][kind]);
    table(body, 'figures-at', ['Estimator', ...columns.map(([title]) => title)], estimators.map((name) => [name, ...columns.map(([, kind, index, format]) => withInterval(fits[name][kind], index, format))]));
  });
}

function surfaces(parent, cohort) {
  const { fits, fine } = cohort;
  const fpfs = fine ?? cohort.fpfs;
  section(parent, 'ROC surfaces', 'Sensitivity at each false positive fraction and covariate value.');
  sliced(parent, 'surface', cohort, (body, slice) => {
    const figures = add(body, 'div', 'figures');
    const of = (name) => ({ name: slice.name, xs: slice.values, fpfs, tpf: (i, k) => (fits[name].finetpf ?? fits[name].tpf.value)[slice.points[i] * fpfs.length + k] });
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
  const subjects = cohort.groups[group].subjects.filter((one) => (one.covariates[slice.index] ?? '') !== '');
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
  rejectedRows(parent, cohort);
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

if (DATA.forest.length) forest(ROOT, DATA.forest);
panel(ROOT, 'cohort', [{ label: 'Cohort', options: DATA.cohorts.map((cohort) => cohort.name) }], (body, [index]) => {
  const cohort = DATA.cohorts[index];
  if (!cohort) return;
  ({ estimators } = cohort);
  if (DATA.forest.length) {
    section(body, cohort.name);
    cohort.paragraphs.forEach((text) => add(body, 'p', '', text));
  }
  if (cohort.panel) {
    section(body, 'The score', "The score is the sum of the weights times the markers' residuals against the healthy. Below, each person's score comes from a fit that did not see them.");
    table(body, 'combination', ['Marker', 'Weight', 'Transform', 'Missing', 'Set aside'], cohort.panel);
  }
  preamble(body, cohort);
  if (cohort.axes.length) trends(body, cohort);
  if (cohort.thresholds.length) accuracy(body, cohort);
  curves(body, cohort);
  calibration(body, cohort);
  if (cohort.axes.length) surfaces(body, cohort);
  if (cohort.diagnosed) diagnostics(body, cohort);
});
