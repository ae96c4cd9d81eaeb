# R's usual methods, from the tables of a fit.

print.robroc_result <- function(x, ...) {
  tables <- setdiff(names(Filter(is.data.frame, x)), "data")
  writeLines(c(x$printout, "", strwrap(paste("Tables:", toString(tables)))))
  invisible(x)
}

summary.robroc <- function(object, ...) {
  tables <- list(
    Combination = object[["combination"]], `Added value` = object[["added_value"]],
    Fits = object$fits, Coefficients = object$coefficients, Accuracy = object$summary,
    Limits = object[["limits"]], Tests = object[["tests"]],
    Comparison = object[["adjusted_comparison"]]
  )
  shown <- lapply(Filter(NROW, tables), function(table) {
    table[!vapply(table, function(values) all(is.na(values)), NA) & !grepl("_rows$", names(table))]
  })
  structure(list(tables = shown, problems = object$problems$message), class = "summary.robroc")
}

print.summary.robroc <- function(x, digits = 4, ...) {
  for (name in names(x$tables)) {
    cat(name, ":\n", sep = "")
    print(x$tables[[name]], digits = digits, row.names = FALSE)
    cat("\n")
  }
  writeLines(strwrap(sprintf("Warning: %s", x$problems), exdent = 2))
  invisible(x)
}

as.data.frame.robroc <- function(x, ..., table = NULL) {
  if (is.null(table)) table <- if (is_comparison(x)) "comparison" else main_table(x)
  x[[match.arg(table, names(Filter(is.data.frame, x)))]]
}

nobs.robroc <- function(object, ...) as.integer(sum(of_estimator(object$fits, object)$n))

coef.robroc <- function(object, ...) {
  stats::setNames(object$coefficients$estimate, term_labels(object$coefficients, object))
}

confint.robroc <- function(object, parm, level = object$level, ...) {
  table <- with_intervals(object, level)$coefficients
  limits <- cbind(table$estimate_lower, table$estimate_upper)
  dimnames(limits) <- list(names(coef(object)), paste(50 * c(1 - level, 1 + level), "%"))
  if (missing(parm)) limits else limits[parm, , drop = FALSE]
}

vcov.robroc <- function(object, ...) {
  draws <- object[["coefficient_draws"]]
  if (is.null(draws)) {
    draws <- again(object, keep_draws = TRUE, bootstrap = draws_of(object))$coefficient_draws
  }
  # Both tables have each term's rows together, in the same order.
  labels <- term_labels(draws, object)
  values <- matrix(NA_real_, max(draws$draw), length(coef(object)))
  values[cbind(draws$draw, match(labels, unique(labels)))] <- draws$estimate
  covariance <- stats::cov(values, use = "pairwise.complete.obs")
  # Cohorts are fitted apart, and a posterior's draws are no bootstrap's.
  table <- object$coefficients
  source <- labels_of(c(table[object$by], list(table$estimator == "bayes")))
  covariance[outer(source, source, "!=")] <- 0
  dimnames(covariance) <- rep(list(names(coef(object))), 2)
  covariance
}

formula.robroc <- function(x, ...) {
  choices <- x[["choices"]]
  env <- parent.frame()
  if (is.null(choices)) {
    return(given_formula(x, env))
  }
  each <- lapply(by_cohort(choices, x), function(own) {
    value <- function(setting, otherwise) c(own$value[own$setting == setting], otherwise)[1]
    chosen <- stats::as.formula(value("formula", deparse1(given_formula(x, env))), env)
    scale <- value("transform", "none")
    if (scale %in% c("log", "sqrt") && !any(c("log", "sqrt") %in% all.names(chosen[[2]]))) {
      shift <- as.numeric(value("marker-shift", 0))
      chosen[[2]] <- call(scale, if (shift == 0) chosen[[2]] else call("+", chosen[[2]], shift))
    }
    chosen
  })
  if (length(x$by) == 0) each[[1]] else each
}

# From the formula as it was given, so that `auto` chooses afresh.
update.robroc <- function(object, formula., ..., evaluate = TRUE) { # nolint: object_name_linter.
  call <- object$call
  if (!missing(formula.)) {
    call$formula <- stats::update(given_formula(object, parent.frame()), formula.)
  }
  changes <- match.call(expand.dots = FALSE)$...
  for (name in names(changes)) call[name] <- changes[name]
  if (evaluate) eval(call, parent.frame()) else call
}

given_formula <- function(object, env) {
  printed <- sub("(, scale ~.*)?   [(][^(]*$", "", object$printout[1])
  stats::as.formula(c(object[["recipe"]]$settings$formula, printed)[1], env)
}

# The fit itself if it has limits at this level, or else the tables of one that has.
with_intervals <- function(object, level = object$level) {
  if (level == object$level && !is.null(object$coefficients[["estimate_lower"]])) {
    return(object)
  }
  again(object, level = level, bootstrap = draws_of(object))
}

draws_of <- function(object) {
  draws <- object$fits[["draws"]][object$fits$estimator != "bayes"]
  if (any(object$fits$estimator != "bayes")) c(draws[!is.na(draws)], 1000)[1]
}

is_comparison <- function(object) !is.null(object[["comparison"]])

is_reference <- function(object) !is.null(object[["limits"]])

main_table <- function(object) if (is_reference(object)) "limits" else "summary"

labels_of <- function(table) do.call(paste, c(unname(as.list(table)), sep = ":"))

term_labels <- function(table, object) labels_of(table[c(object$by, "estimator", "group", "term")])

# Such as "site A, year 2020" for each row.
describe <- function(table) {
  parts <- Map(function(name, values) {
    shown <- if (is_time(values)) format(values, trim = TRUE) else values
    if (name %in% c("estimator", ".marker")) shown else paste(sub("_input$", "", name), shown)
  }, names(table), table)
  if (length(parts) == 0) rep("", nrow(table)) else do.call(paste, c(unname(parts), sep = ", "))
}

by_cohort <- function(table, object) {
  cohorts <- describe(table[object$by])
  split(table, factor(cohorts, unique(cohorts)))
}

# The rows of some estimators; by default those of each cohort's robust one, or else its first.
of_estimator <- function(table, object, estimator = NULL) {
  if (!is.null(estimator)) {
    known <- unique(object$fits$estimator)
    return(table[table$estimator %in% match.arg(estimator, known, several.ok = TRUE), ])
  }
  leading <- stats::ave(table$estimator, describe(table[object$by]), FUN = function(own) {
    c(grep("^robust", own, value = TRUE), own)[1]
  })
  table[table$estimator == leading, ]
}
