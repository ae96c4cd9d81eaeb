// The figures of validate.
page((body) => {
  const cohort = chosenOf(DATA.cohorts);
  if (cohort.name) {
    section(body, cohort.name);
    add(body, 'p', '', cohort.verdict);
  }
  if (cohort.fits[cohort.estimators[0]].outside) return outside(body, cohort);
  const fpfs = calibratedFpfs(cohort);
  const fpf = fpfs[choose('fpf', 'False positive fraction', fpfs.map(String), nearest(fpfs, 0.05))];
  section(body, 'Performance', `Each row is set against the threshold for its own covariates; intervals are at ${DATA.rateLevel}. The AUC sets the diseased against the model's healthy, so a shifted assay moves it. The local AUC sets them against the new healthy.`);
  cohort.tables.forEach(({ title, columns, rows }, k) => {
    if (k) section(body, 'Accuracy of a fixed threshold', 'TP, FP, FN and TN count the true and false positives and negatives.');
    table(body, title, columns, rows);
  });
  calibration(body, cohort, fpf);
});
