# R's usual methods, from the tables of a fit.

print.robroc_result <- function(x, ...) {
  tables <- setdiff(names(Filter(is.data.frame, x)), "data")
  writeLines(c(x$printout, "", strwrap(paste("Tables:", toString(tables)))))
  invisible(x)
}

summary.robroc <- function(object, ...) {
  tables <- list(
    Fits = object$fits, Coefficients = object$coefficients, Accuracy = object$summary,
    Tests = object[["tests"]], Comparison = object[["adjusted_comparison"]]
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

coef.robroc <- function(object, ...) {
  table <- object$coefficients
  stats::setNames(table$estimate, labels_of(table[c(object$by, "estimator", "group", "term")]))
}

confint.robroc <- function(object, parm, level = object$level, ...) {
  table <- object$coefficients
  if (is.null(table[["estimate_lower"]]) || level != object$level) {
    stop("fit again with bootstrap = 1000 and level = ", level, " for these limits.", call. = FALSE)
  }
  limits <- cbind(table$estimate_lower, table$estimate_upper)
  dimnames(limits) <- list(names(coef(object)), paste(50 * c(1 - level, 1 + level), "%"))
  if (missing(parm)) limits else limits[parm, , drop = FALSE]
}

predict.robroc <- function(object, newdata = object[["data"]], ...) {
  if (!is.data.frame(newdata)) {
    stop("newdata must be a data frame. Score files with the program itself.", call. = FALSE)
  }
  # Scores may come in another order, and `where` may leave rows out.
  place <- utils::tail(make.unique(c(names(newdata), "robroc_row")), 1)
  sent <- newdata
  sent[[place]] <- seq_len(nrow(newdata))
  scores <- run("score", list(...), sent, model_of(object))$scores
  own <- seq_along(scores) > match(place, names(scores))
  scores <- scores[match(sent[[place]], scores[[place]]), own]
  row.names(scores) <- row.names(newdata)
  scores
}

labels_of <- function(table) do.call(paste, c(unname(as.list(table)), sep = ":"))
