// The figures of validate.
panel(ROOT, 'cohort', [{ label: 'Cohort', options: DATA.cohorts.map((cohort) => cohort.name) }], (body, [index]) => {
  const cohort = DATA.cohorts[index];
  section(body, 'Performance', "Each row is set against the threshold for its own covariates; intervals are at 95%. The AUC sets the diseased against the model's healthy, so a shifted assay moves it. The local AUC sets them against the new healthy.");
  table(body, 'performance', DATA.columns, cohort.rows);
  calibration(body, cohort);
});
