# The commands.

robroc <- function(formula, data, status, ..., subset = NULL) {
  given <- gather(data, c("formula", "status", "subset"), environment(), parent.frame())
  fit_with("fit", "robroc", given, match.call())
}

robroc_compare <- function(formula, data, status, against, ..., subset = NULL) {
  given <- gather(data, c("formula", "status", "against", "subset"), environment(), parent.frame())
  fit_with("compare", "robroc_compare", given, match.call())
}

robroc_reference <- function(formula, data, status = NULL, ..., subset = NULL) {
  given <- gather(data, c("formula", "status", "subset"), environment(), parent.frame())
  fit_with("reference", "robroc_reference", given, match.call())
}

robroc_combine <- function(formula, data, status, markers, ..., subset = NULL) {
  given <- gather(data, c("formula", "status", "markers", "subset"), environment(), parent.frame())
  fit_with("combine", "robroc_combine", given, match.call())
}

robroc_screen <- function(formula, data, status, markers, ..., subset = NULL) {
  given <- gather(data, c("formula", "status", "markers", "subset"), environment(), parent.frame())
  data <- rows_of(given)
  if (is.data.frame(data)) data <- used_columns(given$settings, data)
  shown <- shown_call(match.call(), "robroc_screen", given$shown)
  result <- with_status(given$settings, data, function(settings) {
    run("screen", settings, data, call = shown)
  })
  if (is.data.frame(data)) result <- restore(result, data, given$settings[["by"]])
  structure(result, class = "robroc_result")
}

robroc_validate <- function(object, data, status = NULL, ..., subset = NULL) {
  model <- model_of(object)
  given <- gather(data, c("status", "subset"), environment(), parent.frame())
  data <- in_units_of(object$data, rows_of(given))
  shown <- shown_call(match.call(), "robroc_validate", given$shown)
  result <- with_status(given$settings, data, function(settings) {
    with_open_limits(run("validate", settings, data, model, shown))
  })
  if (is.data.frame(data)) result <- restore(result, data, object$by)
  structure(result, class = "robroc_result")
}

robroc_simulate <- function(config, ...) {
  settings <- list(config = config, ...)
  shown <- shown_call(match.call(), "robroc_simulate", settings)
  structure(run("simulate", settings, call = shown), class = "robroc_result")
}

robroc_report <- function(object, file = tempfile(fileext = ".html"), browse = interactive()) {
  page <- object$files[["report.html"]]
  if (is.null(page)) page <- again(object, report = "full")$files[["report.html"]]
  writeBin(page, file)
  if (browse) utils::browseURL(file)
  invisible(file)
}

rows_of <- function(given) {
  if (is.null(given$rows)) given$data else given$data[given$rows, , drop = FALSE]
}

fit_with <- function(command, name, given, call) {
  data <- rows_of(given)
  settings <- given$settings
  if (is.data.frame(data)) {
    if (length(given$computed) > 1 && "." %in% formula_columns(settings$formula)) {
      fail("usage", "with `.` in the formula, make each expression a column of `data` first.")
    }
    data <- used_columns(settings, data)
    settings <- for_frame(settings, data)
  } else {
    settings$input <- data
  }
  shown <- shown_call(call, name, given$shown)
  result <- with_status(with_whole_paths(settings), data, function(settings) {
    recipe <- list(command = command, settings = settings, shown = shown)
    c(with_open_limits(run(command, settings, data, call = shown)), list(recipe = recipe))
  })
  # The tables start with the cohort's columns, the estimator and the covariates.
  columns <- names(result[[main_table(result)]])
  estimator <- match("estimator", columns)
  keys <- columns[seq_len(estimator - 1)]
  first <- max(which(columns %in% c("auc", "centile", "centile_result")))
  covariates <- columns[seq_len(first - 1)][-seq_len(estimator)]
  if (is.data.frame(data)) {
    used <- c(keys, covariates, sub("_input$", "", c(keys, covariates)), settings[["id"]])
    result <- with_rows(restore(result, data, unique(used)), given$rows)
    result$data <- data
  }
  about <- list(call = call, by = keys, covariates = covariates, status = settings$status)
  result$level <- if (is.null(settings[["level"]])) 0.95 else as.numeric(settings[["level"]])
  structure(c(result, about), class = c("robroc", "robroc_result"))
}

# What the classes of the columns imply. The report waits until it is asked for.
for_frame <- function(settings, data) {
  markers <- list(
    marker_levels = if (is.null(settings[["markers"]])) formula_columns(settings$formula)[1],
    against_marker_levels = settings[["against"]]
  )
  for (name in setdiff(names(Filter(length, markers)), names(settings))) {
    values <- data[[markers[[name]]]]
    from_cut <- is.factor(values) && all(grepl("^[[(].+,.+[])]$", levels(values)))
    if (is.ordered(values) || from_cut) settings[[name]] <- levels(values)
  }
  if (is.list(settings[["at"]])) settings$at <- in_units_of(data, settings$at)
  if (!any(c("report", "output", "config") %in% names(settings))) settings$report <- "none"
  settings
}

# As in glm(), the second level of a factor is the event, where nothing else says which is.
with_status <- function(settings, data, work) {
  status <- if (is.data.frame(data)) c(data[names(data) %in% settings$status], list(NULL))[[1]]
  both <- if (is.factor(status)) levels(droplevels(status))
  if (length(both) != 2 || any(c("diseased", "healthy") %in% names(settings))) {
    return(work(settings))
  }
  tryCatch(work(settings), robroc_ambiguous_status = function(e) {
    caution(
      "status_assumed", "took '", both[2], "', the second level of `status`, for the diseased. ",
      "Confirm or change that with `diseased`."
    )
    work(c(settings, diseased = both[2]))
  })
}

# Rows are numbered as in the data before `subset`.
with_rows <- function(result, rows) {
  numbered <- c("outliers", "outliers_against", "residuals")
  for (name in intersect(numbered, if (!is.null(rows)) names(result))) {
    result[[name]]$row <- rows[result[[name]]$row]
  }
  result$subset <- rows
  result
}

# The tables of the same fit with other settings. The seed makes it the same, and that is checked.
again <- function(object, ...) {
  if (is.null(object[["recipe"]])) {
    fail("usage", "this result does not hold what that needs. Run it again with this version.")
  }
  changes <- list(..., output = NULL, overwrite = NULL, csv = NULL)
  settings <- object$recipe$settings
  settings$report <- "none"
  settings[names(changes)] <- changes
  data <- if (is.null(object[["data"]])) settings$input else object$data
  result <- suppressWarnings(classes = "robroc_warning", {
    run(object$recipe$command, settings, data, call = object$recipe$shown)
  })
  figures <- function(fit) {
    c(fit$summary$auc, fit$limits$limit, fit$coefficients$estimate, fit$fits$n)
  }
  if (!isTRUE(all.equal(figures(result), figures(object)))) {
    fail("changed", "the data or the program have changed since this fit. Fit it again.")
  }
  result
}

# An empty limit beside a filled one is a side that the data do not bound.
with_open_limits <- function(result) {
  for (name in intersect(c("roc", "summary", "thresholds", "accuracy", "limits"), names(result))) {
    table <- result[[name]]
    open <- grep("(threshold|^lr_.*|^limit)_lower$", names(table), value = TRUE)
    for (stem in sub("_lower$", "", open)) {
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
    fail("usage", "`object` is no fit from robroc() with its output on this machine.")
  }
  object$files[startsWith(names(object$files), "model")]
}
