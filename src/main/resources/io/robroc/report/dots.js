// A dot with its interval for each estimator on each row; of(name, row) gives the three numbers, or nothing.
function dots(parent, id, title, [labelName, labels], names, of, format, valueAxis, reference) {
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
  const cells = [[labelName, ...names], labels.map((label, i) => [label, ...names.map((name) => (of(name, i) ? interval(of(name, i), format) : ''))])];
  const longest = 8 * Math.max(...labels.map((label) => label.length));
  // A long label takes up to two fifths of the width, and then more lines.
  const byWidth = (room) => {
    const width = Math.min(longest, 0.4 * room);
    const row = Math.max(14 + 7 * names.length, 8 + 13 * Math.ceil((1.2 * longest) / width - 0.2));
    return { tall: 110 + row * labels.length, grid: { left: width + 16, bottom: 48, containLabel: false }, yAxis: { axisLabel: { width } } };
  };
  chart(add(parent, 'div', 'figures'), id, title, {
    legend: { data: names, icon: 'circle' },
    xAxis: valueAxis,
    yAxis: categories('', labels, { inverse: true, axisLabel: { interval: 0, ...WRAPPED } }),
    tooltip: tooltip('axis', ({ dataIndex }) => spelt(cells, dataIndex)),
    series,
  }, cells, { height: 110 + 28 * labels.length, byWidth });
}

// Shares of the healthy, in each stratum, beside the share that they should be.
function rates(parent, id, title, names, ratesOf) {
  const all = ratesOf(names[0]);
  const of = (name, i) => ratesOf(name)[i]?.flagged;
  const valueAxis = axis('Share of the healthy', { min: 0, max: ({ max }) => (max < all[0].fpf ? Math.min(1, 1.5 * all[0].fpf) : max > 0.8 ? 1 : null), axisLabel: { formatter: (share) => amount(100 * share) + '%', hideOverlap: true } });
  dots(parent, id, title, ['Healthy', all.map((rate) => rate.stratum)], names, of, percent, valueAxis, all[0].fpf);
}

const calibratedFpfs = ({ fits, estimators }) => [...new Set(fits[estimators[0]].calibration.map((rate) => rate.fpf))];

// At the fraction that is nearest to the chosen one.
function calibration(parent, cohort, chosen) {
  const fpfs = calibratedFpfs(cohort);
  if (!fpfs.length) return;
  const fpf = fpfs[nearest(fpfs, chosen)];
  section(parent, 'Calibration', `The share of the ${cohort.calibrated} that a threshold really flags, with ${DATA.rateLevel ?? '95%'} intervals. Rejected rows count too.`);
  rates(parent, 'calibration', `Healthy flagged by the threshold for ${amount(100 * fpf)}%`, cohort.estimators, (name) => cohort.fits[name].calibration.filter((rate) => rate.fpf === fpf));
}

function outside(parent, cohort, shown = cohort.estimators) {
  const of = (name) => cohort.fits[name].outside;
  section(parent, 'Outside the limits', `The share of the ${cohort.calibrated} below or above their own limits, with ${DATA.rateLevel ?? '95%'} intervals. Rejected rows count too.`);
  rates(parent, 'outside', `Healthy outside the limits, where ${percent(of(shown[0])[0].fpf)} should be`, shown, of);
  const cells = (name) => of(name).map(({ stratum, rows, low, high, flagged }) => [name, stratum, rows, low, high, interval(flagged, percent)]);
  table(parent, 'outside-table', ['Estimator', 'Healthy', 'Rows', 'Low', 'High', 'Outside'], shown.flatMap(cells));
}
