// The figures of reference.
const inWords = (value) => DATA.levels[value - 1] ?? amount(value);

// The points are the subjects of the chosen levels.
function centileChart(parent, cohort, name, slice) {
  const { axes } = cohort;
  const { limits } = cohort.fits[name];
  const xs = slice.factor ? indices(slice.values) : slice.values;
  const held = (j) => axes[j].values[slice.choices[j]];
  const subjects = (cohort.groups.healthy?.subjects ?? []).filter(({ covariates }) => slice.index < covariates.length && covariates.every((value, j) => (j === slice.index ? !slice.factor || slice.values.includes(value) : !axes[j].factor || value === held(j))));
  const points = (rejected) => subjects.filter((one) => one.rejected === rejected).map((one) => ({ one, value: [slice.factor ? slice.values.indexOf(one.covariates[slice.index]) : one.covariates[slice.index], one.marker] }));
  const where = indices(axes).filter((j) => j !== slice.index).map((j) => `, ${axes[j].name} ${amount(held(j))}`).join('');
  const isLimit = (k) => k === 0 || k === limits.length - 1;
  const curves = limits.map((own, k) => line(name, slice.points.map((point, i) => [xs[i], own.value[point]]), {
    z: 5, showSymbol: slice.factor || xs.length < 3, lineStyle: { width: slice.factor ? 0 : 2, type: isLimit(k) ? 'solid' : 'dashed' },
    endLabel: { show: true, formatter: () => String(DATA.centiles[k]) }, markArea: k ? undefined : extrapolatedAreas(cohort, slice),
  }));
  chart(add(parent, 'div', 'figures'), 'centiles', `Centiles of ${marker}${where}`, {
    grid: { left: 68, right: 44, top: 34, bottom: 48 },
    legend: { data: subjects.length ? ['kept', 'rejected'] : [], top: 4 },
    xAxis: slice.factor ? categories(slice.name, slice.values) : axis(slice.name),
    yAxis: yAxis(marker),
    tooltip: tooltip('item', ({ data: { one }, value }) => (one ? [one.label, `${marker} ${one.marker}`] : [inWords(value[1])])),
    series: [
      { type: 'scatter', name: 'kept', color: '#8a94a1', symbolSize: 5, itemStyle: { opacity: 0.5 }, data: points(false) },
      { type: 'scatter', name: 'rejected', color: '#b5367a', symbol: 'triangle', symbolSize: 9, data: points(true) },
      ...curves,
      ...limits.map((own) => band(name, xs, pick(own.lower, slice.points), pick(own.upper, slice.points), slice.factor)),
    ],
  }, 460);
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

panel(ROOT, 'cohort', [{ label: 'Cohort', options: DATA.cohorts.map((cohort) => cohort.name) }], (outer, [index]) => {
  const cohort = DATA.cohorts[index];
  if (!cohort) return;
  cohort.paragraphs.forEach((text) => add(outer, 'p', '', text));
  preamble(outer, cohort);
  panel(outer, 'estimator', [{ label: 'Estimator', options: cohort.estimators, chosen: Math.max(0, cohort.estimators.indexOf(cohort.diagnosed)) }], (body, [k]) => {
    const name = cohort.estimators[k];
    if (cohort.axes.length) {
      section(body, 'Centile chart', `Bands are ${DATA.level} intervals at each point. Any rejected rows are those of the ${cohort.diagnosed || name} fit.`);
      sliced(body, 'chart', cohort, (inner, slice) => centileChart(inner, cohort, name, slice));
    }
    limitTable(body, cohort, name);
    outside(body, cohort, [name]);
  });
  if (cohort.diagnosed) {
    section(outer, 'Diagnostics', `Residuals are those of the ${cohort.diagnosed} fit, in scales.`);
    quantilePlot(add(outer, 'div', 'figures'), 'healthy', cohort.groups.healthy);
    rejectedRows(outer, cohort);
  }
});
