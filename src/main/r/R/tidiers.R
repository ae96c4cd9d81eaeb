# The methods of broom. Their names and those of their arguments are broom's.
# nolint start: object_name_linter.

tidy.robroc <- function(x, conf.int = FALSE, conf.level = x$level, ...) {
  table <- x$coefficients
  tidied <- data.frame(term = names(coef(x)), table[c(x$by, "estimator", "group", "estimate")])
  drawn <- with_intervals(x, if (conf.int) conf.level else x$level)$coefficients
  tidied$std.error <- drawn[["estimate_se"]]
  if (conf.int) tidied[c("conf.low", "conf.high")] <- drawn[c("estimate_lower", "estimate_upper")]
  as_tibble(tidied)
}

glance.robroc <- function(x, estimator = NULL, ...) {
  fits <- by_cohort(of_estimator(x$fits, x, estimator), x)
  adjusted <- if (!is_reference(x)) by_cohort(of_estimator(x$adjusted, x, estimator), x)
  terms <- by_cohort(of_estimator(x$coefficients, x, estimator), x)
  of <- function(tables, cohort) tables[match(cohort, names(tables))][[1]]
  rows <- Map(function(own, cohort) {
    degrees <- c(stats::na.omit(own[["design_df"]]), sum(own$n) - NROW(of(terms, cohort)))
    data.frame(
      own[1, c(x$by, "estimator"), drop = FALSE],
      auc = c(of(adjusted, cohort)$auc, NA)[1], n.healthy = own$n[1], n.diseased = own$n[2],
      rejected = sum(own$rejected), df.residual = degrees[1], nobs = sum(own$n)
    )
  }, fits, names(fits))
  all <- do.call(rbind, c(unname(rows), make.row.names = FALSE))
  as_tibble(all[setdiff(names(all), if (is_reference(x)) c("auc", "n.healthy", "n.diseased"))])
}

augment.robroc <- function(x, data = x[["data"]], newdata = NULL, estimator = NULL, ...) {
  if (!is.null(newdata)) {
    scores <- predict(x, newdata, estimator = estimator, ...)
    rows <- if (is.null(scores[["row"]])) seq_len(nrow(newdata)) else scores$row
    names(scores) <- paste0(".", names(scores))
    return(as_tibble(cbind(newdata[rows, , drop = FALSE], scores)))
  }
  own <- row_fits(x, estimator)
  if (nrow(data) != nrow(own)) fail("usage", "`data` must have the rows that were fitted.")
  data[c(".fitted", ".resid", ".std.resid", ".rejected")] <-
    own[c("fitted", "residual", "standardised", "rejected")]
  as_tibble(data)
}
# nolint end

as_tibble <- function(table) {
  if (requireNamespace("tibble", quietly = TRUE)) tibble::as_tibble(table) else table
}
