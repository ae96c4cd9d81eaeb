// The figures of fit, compare and combine.
const GROUPS = ['healthy', 'diseased'];
const FORMATS = { share: figure, difference: figure, marker: inWords, number: amount };

// The measures of a cohort at the chosen fractions and threshold. Each has its title, and its index at a grid point.
function measuresOf(cohort, chosen) {
  const { fpfs, tpfs, thresholds } = cohort;
  const words = { fpf: amount(100 * fpfs[chosen.fpf]) + '%', tpf: amount(100 * tpfs[chosen.tpf]) + '%', fixed: `${marker} ${DATA.side} ${asRead(thresholds[chosen.threshold])}`, marker, against: DATA.against };
  const counts = { point: 1, fpf: fpfs.length, tpf: tpfs.length, threshold: thresholds.length };
  return cohort.measures.map((measure) => ({
    ...measure,
    title: measure.title.replace(/\{(\w+)\}/g, (_, key) => words[key]),
    format: FORMATS[measure.kind],
    place: (point) => point * counts[measure.scope] + (chosen[measure.scope] ?? 0),
    names: cohort.estimators.filter((name) => cohort.fits[name][measure.key]),
    of: (name) => cohort.fits[name][measure.key],
  }));
}

function cell({ of, place, format }, name, point) {
  const p = of(name)?.p?.[place(point)];
  return of(name) ? withInterval(of(name), place(point), format) + (p == null ? '' : p < 0.001 ? ', p < 0.001' : `, p = ${figure(p)}`) : '';
}

// One line for each estimator along a covariate.
function trend(parent, cohort, slice, measure) {
  const { key, kind, names, of } = measure;
  const xs = slice.factor ? indices(slice.values) : slice.values;
  const places = slice.points.map(measure.place);
  const offset = (e) => (slice.factor ? 12 * (e - (names.length - 1) / 2) : 0);
  const lines = names.map((name, e) => line(name, places.map((at, i) => [xs[i], of(name).value[at]]), {
    ...(e === 0 && { markArea: extrapolatedAreas(cohort, slice), markLine: kind === 'difference' ? guide([{ yAxis: 0 }]) : undefined }),
    ...(kind === 'marker' && DATA.levels.length && { step: 'middle' }),
    ...(slice.factor && { lineStyle: { width: 0 }, showSymbol: true, symbolSize: 9, symbolOffset: [offset(e), 0], symbol: e ? 'emptyDiamond' : 'circle' }),
  }));
  const bands = names.filter((name) => of(name).lower).map((name, b) => band(name, xs, pick(of(name).lower, places), pick(of(name).upper, places), { whiskers: slice.factor || xs.length < 2, fill: b ? 0 : 0.14, offset: offset(names.indexOf(name)) }));
  const all = names.flatMap((name) => ['value', 'lower', 'upper'].flatMap((part) => pick(of(name)[part] ?? [], places)));
  const cells = [[slice.name, ...names], slice.points.map((point, i) => [slice.values[i] + (cohort.extrapolated[point] ? ' (extrapolated)' : ''), ...names.map((name) => cell(measure, name, point))])];
  chart(parent, key, measure.title + slice.held, {
    legend: slice.factor ? { data: names } : legend(names),
    xAxis: sliceAxis(slice),
    yAxis: kind === 'marker' ? markerAxis(marker) : yAxis(measure.axis, kind === 'share' ? shareRange(all) : {}),
    tooltip: tooltip('axis', ({ dataIndex }) => spelt(cells, dataIndex)),
    series: [...lines, ...bands],
  }, cells);
}

// Where the tables have few fractions, the lines are drawn on a fine grid and those become dots with whiskers.
// A curve with ties joins its corners, which makes its area the AUC, and a dot lies where its threshold really does.
function rocChart(parent, id, title, cohort, kind, point) {
  const { fits, fine, fpfs } = cohort;
  const names = cohort.estimators.filter((name) => fits[name][kind]);
  const part = (values, count = fpfs.length) => values.slice(point * count, (point + 1) * count);
  const corners = (name) => fits[name][kind + '_corners']?.[point];
  const xs = (name) => (kind === 'tpf' && fits[name].flagged ? part(fits[name].flagged.value) : fpfs);
  const asked = (name) => part(fits[name][kind].value).map((tpf, k) => [xs(name)[k], tpf]);
  const curve = (name) => corners(name) ?? (fine ? part(fits[name]['fine_' + kind], fine.length).map((tpf, k) => [fine[k], tpf]) : asked(name));
  const dotted = (name) => Boolean(fine || (kind === 'tpf' && corners(name)));
  const columns = names.flatMap((name) => [['sensitivity', kind, figure], ...(kind === 'tpf' ? [['threshold', 'threshold', inWords], ['flags', 'flagged', figure]] : [])].filter(([, key]) => fits[name][key]).map(([word, key, format]) => [`${name} ${word}`, (k) => withInterval(fits[name][key], point * fpfs.length + k, format)]));
  const cells = [['False positive fraction', ...columns.map(([heading]) => heading)], fpfs.map((fpf, k) => [fpf, ...columns.map(([, at]) => at(k))])];
  chart(parent, id, title, {
    legend: legend(names),
    xAxis: axis('False positive fraction (1 − specificity)', FRACTION),
    yAxis: yAxis('Sensitivity', FRACTION),
    tooltip: tooltip('axis', ({ value: [fpf] }) => spelt(cells, nearest(xs(names[0]), fpf))),
    series: [
      ...names.map((name) => line(name, curve(name), { markLine: guide([[{ coord: [0, 0] }, { coord: [1, 1] }]]) })),
      ...names.filter((name) => fits[name][kind].lower && (!corners(name) || (fine && kind === 'tpf'))).map((name, b) => band(name, xs(name), part(fits[name][kind].lower), part(fits[name][kind].upper), { whiskers: dotted(name), fill: b ? 0 : 0.14 })),
      ...names.filter((name) => dotted(name) && (kind === 'tpf' || !corners(name))).map((name) => ({ type: 'scatter', name, color: STYLES[name].color, symbolSize: 7, data: asked(name) })),
    ],
  }, cells);
}

function results(parent, cohort, slice, measures) {
  const { axes, estimators } = cohort;
  const where = axes.length ? ' at ' + describeAt(axes, slice.choices) + (cohort.extrapolated[slice.point] ? ' (extrapolated)' : '') : '';
  section(parent, 'Results' + where, (slice.exact ? '' : 'This cohort lacks the chosen values, and these are its nearest. ') + (DATA.against && `A figure that names no marker is that of ${marker}. `) + `A subject is positive ${DATA.positive} a fitted threshold. An AUC of 0.5 is a coin toss, and 1 is perfect.` + (DATA.level ? ` Brackets hold ${DATA.level} intervals, and an open end is one that the data do not bound.` : ''));
  table(parent, 'results', ['Figure', ...estimators], measures.filter(({ key }) => key !== 'band').map((measure) => [measure.title, ...estimators.map((name) => cell(measure, name, slice.point))]), 'labelled');
  const figures = add(parent, 'div', 'figures');
  rocChart(figures, 'roc', 'ROC curve' + where, cohort, 'tpf', slice.point);
  if (axes.length) rocChart(figures, 'adjusted', 'Adjusted ROC curve: each subject against their own threshold', cohort, 'adjusted', 0);
}

function trends(parent, cohort, slice, measures) {
  const shading = cohort.extrapolated.includes(true) ? 'Grey ranges are extrapolated: a group has no subjects there. ' : '';
  section(parent, 'Accuracy and thresholds by ' + slice.name, shading + (DATA.level ? `Thin lines enclose ${DATA.level} intervals at each point. One that runs to the chart's edge, under arrows, is open.` : ''));
  const figures = add(parent, 'div', 'figures');
  measures.filter(({ axis: name }) => name).forEach((measure) => trend(figures, cohort, slice, measure));
}

function surfaces(parent, cohort, slice) {
  const { fits, fine, estimators } = cohort;
  const fpfs = fine ?? cohort.fpfs;
  section(parent, 'ROC surfaces', `Sensitivity at each false positive fraction and ${slice.name}${slice.held}.`);
  const figures = add(parent, 'div', 'figures');
  const of = (name) => ({ name: slice.name, xs: slice.values, fpfs, tpf: (i, k) => (fits[name].fine_tpf ?? fits[name].tpf.value)[slice.points[i] * fpfs.length + k] });
  estimators.forEach((name) => {
    if (turns(of(name))) perspective(figures, 'surface-' + name, `The ${name} surface`, of(name));
    heatMap(figures, 'heat-' + name, `The ${name} sensitivity, from above`, of(name));
  });
  const first = of(estimators[0]);
  estimators.slice(1).forEach((name) => {
    const other = of(name);
    heatMap(figures, 'heat-less-' + name, `Sensitivity: ${estimators[0]} less ${name}`, { ...first, tpf: (i, k) => first.tpf(i, k) - other.tpf(i, k) }, true);
  });
}

function scatter(parent, cohort, group, slice) {
  const subjects = cohort.groups[group].subjects.filter(({ covariates }) => (slice.factor ? slice.values.includes(covariates[slice.index]) : (covariates[slice.index] ?? '') !== ''));
  const centres = (name) => pick(cohort.fits[name].centres[group], slice.points);
  // Estimators that share a regression share its line.
  const fitted = cohort.estimators.filter((name) => name === DATA.offered.find((other) => cohort.estimators.includes(other) && String(centres(other)) === String(centres(name))));
  const drawn = chart(parent, 'scatter-' + group, `The ${group} group and its fits`, {
    legend: { data: [...fitted, 'rejected'], top: 4 },
    xAxis: slice.factor ? sliceAxis(slice) : axis(slice.name),
    yAxis: markerAxis(marker),
    tooltip: subjectTip(slice),
    series: [...subjectSeries(subjects, slice), ...fitted.map((name) => line(name, centres(name).map((centre, i) => [slice.factor ? i : slice.values[i], centre]), { z: 5, symbol: 'rect', ...(slice.factor && { showSymbol: true, symbolSize: [40, 3], lineStyle: { width: 0 } }) }))],
  }, [[slice.name, ...fitted], slice.values.map((value, i) => [value, ...fitted.map((name) => inWords(centres(name)[i]))])]);
  subjectNumbers(drawn, subjects, slice);
}

function diagnostics(parent, cohort, slice) {
  section(parent, 'Diagnostics', residualNote(cohort) + (slice.held ? ` The lines are the fits${slice.held.slice(1)}, and the points are subjects of all values.` : ''));
  const figures = add(parent, 'div', 'figures');
  if (cohort.axes.length) GROUPS.forEach((group) => scatter(figures, cohort, group, slice));
  GROUPS.forEach((group) => quantilePlot(figures, group, cohort.groups[group]));
  boxes(figures, 'residuals', 'Residuals, with whiskers at 5% and 95%', GROUPS, GROUPS.map((group) => cohort.groups[group].box), 'Standardised residual');
  rejectedRows(parent, cohort);
}

function forest(parent, rows) {
  const valueName = DATA.against ? 'Difference in adjusted AUC' : DATA.adjusts ? 'Adjusted AUC' : 'AUC';
  section(parent, 'Cohorts', DATA.level ? `Lines are ${DATA.level} intervals.` : 'Add --bootstrap for intervals.');
  const of = (name, i) => {
    const { areas, estimators: own } = rows[i];
    return own.includes(name) ? [areas.value, areas.lower, areas.upper].map((values) => values?.[own.indexOf(name)]) : undefined;
  };
  const { min, max } = shareRange(rows.flatMap(({ areas }) => Object.values(areas).flat()));
  dots(parent, 'forest', valueName + ' of each cohort', ['Cohort', rows.map((row) => row.name)], [...new Set(rows.flatMap((row) => row.estimators))], of, figure, axis(valueName, DATA.against ? {} : { min, max }), DATA.against ? 0 : undefined);
}

// The cohorts that are shown in detail, side by side at the chosen values.
function sideBySide(parent, values, chosen) {
  const rows = DATA.cohorts.flatMap((cohort) => {
    const slice = sliceOf(cohort, values, 0);
    const measures = measuresOf(cohort, chosen).filter(({ key }) => ['auc', 'threshold', 'tpf'].includes(key));
    return cohort.estimators.map((name) => [cohort.name, name, ...measures.map((measure) => (slice.exact ? cell(measure, name, slice.point) : '–'))]);
  });
  const where = values.map((value, j) => `${DATA.cohorts[0].axes[j].name} ${value}`).join(', ');
  add(parent, 'p', 'note', `The cohorts${where && ' at ' + where}, with their thresholds for a false positive fraction of ${DATA.cohorts[0].fpfs[chosen.fpf]}.`);
  table(parent, 'side-by-side', ['Cohort', 'Estimator', 'AUC', 'Threshold', 'Sensitivity'], rows, 'labelled');
}

page((body) => {
  if (DATA.forest.length) forest(body, DATA.forest);
  const cohort = chosenOf(DATA.cohorts);
  if (!cohort) return;
  const values = chosenValues(() => true);
  const chosen = {
    fpf: choose('fpf', 'False positive fraction', cohort.fpfs.map(String), cohort.usualFpf),
    tpf: choose('target', 'Sensitivity', cohort.tpfs.map(String)),
    threshold: choose('fixed', 'Fixed threshold', cohort.thresholds.map(asRead)),
  };
  const slice = sliceOf(cohort, values, chosenAxis());
  const measures = measuresOf(cohort, chosen);
  if (DATA.cohorts.length > 1) sideBySide(body, values, chosen);
  preamble(body, cohort);
  results(body, cohort, slice, measures);
  if (cohort.axes.length) trends(body, cohort, slice, measures);
  calibration(body, cohort, cohort.fpfs[chosen.fpf]);
  if (cohort.axes.length) surfaces(body, cohort, slice);
  if (cohort.diagnosed) diagnostics(body, cohort, slice);
});
