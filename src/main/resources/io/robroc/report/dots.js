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
  const describe = ([value, lower, upper]) => format(value) + (lower == null && upper == null ? '' : ` (${format(lower)} to ${format(upper)})`);
  chart(add(parent, 'div', 'figures'), id, title, {
    legend: { data: names, icon: 'circle' },
    grid: { left: 124, right: 22, top: 34, bottom: 48 },
    xAxis: axis(valueName, reference === undefined ? {} : { min: 0, max: ({ max }) => Math.ceil(Math.max(max, 1.5 * reference)) }),
    yAxis: categories('', labels, { inverse: true }),
    tooltip: tooltip('axis', ({ dataIndex: i }) => [labels[i], ...names.filter((name) => of(name, i)).map((name) => `${name} ${describe(of(name, i))}`)]),
    series,
  }, 100 + 28 * labels.length);
}

function calibration(parent, cohort) {
  const { estimators } = cohort;
  const all = cohort.fits[estimators[0]].calibration;
  const fpfs = [...new Set(all.map((rate) => rate.fpf))];
  if (!fpfs.length) return;
  section(parent, 'Calibration', `The share of the ${cohort.calibrated} that a threshold really flags, with ${DATA.rateLevel ?? '95%'} intervals. Rejected rows count too.`);
  panel(parent, 'calibration-fpf', [{ label: 'Nominal false positive fraction', options: fpfs.map(String), chosen: Math.max(0, fpfs.indexOf(0.05)) }], (body, [k]) => {
    const at = (rates) => rates.filter((rate) => rate.fpf === fpfs[k]);
    const of = (name, i) => at(cohort.fits[name].calibration)[i]?.flagged.map((share) => 100 * share);
    dots(body, 'calibration', `Healthy flagged by the threshold for ${amount(100 * fpfs[k])}%`, '% flagged', at(all).map((rate) => rate.stratum), estimators, of, (value) => figure(value, 1) + '%', 100 * fpfs[k]);
  });
}

function outside(parent, cohort, shown = cohort.estimators) {
  const all = cohort.fits[shown[0]].outside;
  const percent = (share) => figure(100 * share, 1) + '%';
  section(parent, 'Outside the limits', `The share of the ${cohort.calibrated} below or above their own limits, with ${DATA.rateLevel ?? '95%'} intervals. Rejected rows count too.`);
  const of = (name, i) => cohort.fits[name].outside[i]?.flagged.map((share) => 100 * share);
  dots(parent, 'outside', `Healthy outside the limits, where ${percent(all[0].fpf)} should be`, '% outside', all.map((rate) => rate.stratum), shown, of, (value) => figure(value, 1) + '%', 100 * all[0].fpf);
  const cells = (name) => cohort.fits[name].outside.map(({ stratum, rows, low, high, flagged: [share, lower, upper] }) => [name, stratum, rows, low, high, `${percent(share)} (${percent(lower)} to ${percent(upper)})`]);
  table(parent, 'outside-table', ['Estimator', 'Healthy', 'Rows', 'Low', 'High', 'Outside'], shown.flatMap(cells));
}
