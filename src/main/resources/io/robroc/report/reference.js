// The figures of reference.

// The points are the subjects of the chosen levels.
function centileChart(parent, cohort, name, slice) {
  const { axes } = cohort;
  const { limits } = cohort.fits[name];
  const xs = slice.factor ? indices(slice.values) : slice.values;
  const held = (j) => axes[j].values[slice.choices[j]];
  const subjects = (cohort.groups.healthy?.subjects ?? []).filter(({ covariates }) => slice.index < covariates.length && covariates.every((value, j) => (j === slice.index ? !slice.factor || slice.values.includes(value) : !axes[j].factor || value === held(j))));
  const isLimit = (k) => k === 0 || k === limits.length - 1;
  const curves = limits.map((own, k) => line(name, slice.points.map((point, i) => [xs[i], own.value[point]]), {
    z: 5, showSymbol: slice.factor || xs.length < 3, lineStyle: { width: slice.factor ? 0 : 2, type: isLimit(k) ? 'solid' : 'dashed' },
    endLabel: { show: true, formatter: () => String(DATA.centiles[k]) }, markArea: k ? undefined : extrapolatedAreas(cohort, slice),
  }));
  const drawn = chart(add(parent, 'div', 'figures'), 'centiles', `Centiles of ${marker}${slice.held}`, {
    grid: { right: 44 },
    legend: { data: subjects.length ? ['kept', 'rejected'] : [], top: 4 },
    xAxis: slice.factor ? sliceAxis(slice) : axis(slice.name),
    yAxis: markerAxis(marker),
    tooltip: subjectTip(slice),
    series: [...subjectSeries(subjects, slice), ...curves, ...limits.map((own) => band(name, xs, pick(own.lower, slice.points), pick(own.upper, slice.points), { whiskers: slice.factor }))],
  }, [[slice.name, ...DATA.centiles.map((centile) => `Centile ${centile}`)], slice.points.map((point, i) => [slice.values[i], ...limits.map((own) => withInterval(own, point, inWords))])], { height: 460 });
  subjectNumbers(drawn, subjects, slice);
}

// All grid points, with each end of an interval in a cell of its own, so that it can be copied.
function limitTable(parent, cohort, name) {
  const { axes } = cohort;
  const { limits } = cohort.fits[name];
  const place = (point, j) => axes[j].values[Math.floor(point / axes.slice(0, j).reduce((size, each) => size * each.values.length, 1)) % axes[j].values.length];
  const end = (value, other) => (value == null && other != null ? 'open' : inWords(value));
  const rows = indices(cohort.extrapolated).map((point) => [
    ...indices(axes).map((j) => place(point, j)),
    ...limits.flatMap(({ value, lower, upper }) => [inWords(value[point]), end(lower[point], upper[point]), end(upper[point], lower[point])]),
    cohort.extrapolated[point] ? 'extrapolated' : '',
  ]);
  section(parent, 'Limits', `Each centile is followed by the ends of its ${DATA.level} interval. An open end is one that the data do not bound.`);
  table(parent, 'limits', [...axes.map((each) => each.name), ...DATA.centiles.flatMap((centile) => [`Centile ${centile}`, 'from', 'to']), ''], rows);
}

page((body) => {
  const cohort = chosenOf(DATA.cohorts);
  if (!cohort) return;
  const name = cohort.estimators[choose('estimator', 'Estimator', cohort.estimators, Math.max(0, cohort.estimators.indexOf(cohort.diagnosed)))];
  preamble(body, cohort);
  if (cohort.axes.length) {
    const along = chosenAxis();
    section(body, 'Centile chart', `Bands are ${DATA.level} intervals at each point. Any rejected rows are those of the ${cohort.diagnosed || name} fit.`);
    centileChart(body, cohort, name, sliceOf(cohort, chosenValues((j) => j !== along), along));
  }
  limitTable(body, cohort, name);
  outside(body, cohort, [name]);
  if (cohort.diagnosed) {
    section(body, 'Diagnostics', residualNote(cohort));
    quantilePlot(add(body, 'div', 'figures'), 'healthy', cohort.groups.healthy);
    rejectedRows(body, cohort);
  }
});
