// The figures of validate.
panel(ROOT, 'cohort', [{ label: 'Cohort', options: DATA.cohorts.map((cohort) => cohort.name) }], (body, [index]) => {
  const cohort = DATA.cohorts[index];
  if (cohort.fits[cohort.estimators[0]].outside) return outside(body, cohort);
  section(body, 'Performance', `Each row is set against the threshold for its own covariates; intervals are at ${DATA.rateLevel}. The AUC sets the diseased against the model's healthy, so a shifted assay moves it. The local AUC sets them against the new healthy.`);
  cohort.tables.forEach(({ title, columns, rows }, k) => {
    if (k) section(body, 'Accuracy of a fixed threshold', 'TP, FP, FN and TN count the true and false positives and negatives.');
    table(body, title, columns, rows);
  });
  calibration(body, cohort);
});
