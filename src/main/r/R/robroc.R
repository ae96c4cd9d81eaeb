# The commands.

robroc <- function(formula, data, status, ...) {
  fit_with("fit", data, list(formula = formula, status = status, ...), match.call())
}

robroc_compare <- function(formula, data, status, against, ...) {
  settings <- list(formula = formula, status = status, against = against, ...)
  fit_with("compare", data, settings, match.call())
}

robroc_validate <- function(object, data, status, ...) {
  result <- with_open_limits(run("validate", list(status = status, ...), data, model_of(object)))
  if (is.data.frame(data)) result <- restore(result, data, object$by)
  structure(result, class = "robroc_result")
}

robroc_simulate <- function(config, ...) {
  structure(run("simulate", list(config = path.expand(config), ...)), class = "robroc_result")
}

robroc_report <- function(object, file = tempfile(fileext = ".html"), browse = interactive()) {
  if (is.null(object$files[["report.html"]])) {
    stop("this result has no report. Run it again without report = \"none\".", call. = FALSE)
  }
  writeBin(object$files[["report.html"]], file)
  if (browse) utils::browseURL(file)
  invisible(file)
}

fit_with <- function(command, data, settings, call) {
  marker <- formula_columns(settings$formula)[1]
  if (is.data.frame(data) && is.ordered(data[[marker]]) && is.null(settings[["marker_levels"]])) {
    settings$marker_levels <- levels(data[[marker]])
  }
  result <- with_open_limits(run(command, settings, data))
  # The tables start with the cohort's columns, the estimator and the covariates.
  columns <- names(result$summary)
  estimator <- match("estimator", columns)
  keys <- columns[seq_len(estimator - 1)]
  covariates <- columns[seq_len(match("auc", columns) - 1)][-seq_len(estimator)]
  used <- c(keys, covariates, sub("_input$", "", c(keys, covariates)), settings[["id"]])
  if (is.data.frame(data)) {
    result <- restore(result, data, unique(used))
    wanted <- c(used, formula_columns(settings$formula), settings$status)
    result$data <- data[tolower(names(data)) %in% tolower(wanted)]
  }
  about <- list(call = call, by = keys, covariates = covariates, status = settings$status)
  result$level <- if (is.null(settings[["level"]])) 0.95 else as.numeric(settings[["level"]])
  structure(c(result, about), class = c("robroc", "robroc_result"))
}

# An empty limit beside a filled one is a side that the data do not bound.
with_open_limits <- function(result) {
  for (name in intersect(c("roc", "summary", "thresholds", "accuracy"), names(result))) {
    table <- result[[name]]
    for (stem in sub("_lower$", "", grep("(threshold|^lr_.*)_lower$", names(table), value = TRUE))) {
      ends <- paste0(stem, c("_lower", "_upper"))
      empty <- is.na(table[ends])
      table[empty[, 1] & !empty[, 2], ends[1]] <- -Inf
      table[empty[, 2] & !empty[, 1], ends[2]] <- Inf
    }
    result[[name]] <- table
  }
  result
}

model_of <- function(object) {
  if (!inherits(object, "robroc") || is.null(object$files[["model.json"]])) {
    stop("this is no fit from robroc() with its output on this machine.", call. = FALSE)
  }
  object$files[startsWith(names(object$files), "model")]
}
