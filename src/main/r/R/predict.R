# What a fit says of each row.

predict.robroc <- function(object, newdata = object[["data"]], ..., fpf = NULL) {
  if (!is.data.frame(newdata)) {
    fail("usage", "`newdata` must be a data frame. Score files with the program itself.")
  }
  if (length(fpf) > 1) {
    each <- lapply(fpf, function(one) {
      cbind(row = seq_len(nrow(newdata)), fpf = one, predict(object, newdata, ..., fpf = one))
    })
    return(do.call(rbind, c(each, make.row.names = FALSE)))
  }
  sent <- in_units_of(object[["data"]], newdata)
  gaps <- marker_gaps(object, sent)
  sent[names(gaps$filled)] <- gaps$filled
  # Scores may come in another order, and `where` may leave rows out.
  place <- utils::tail(make.unique(c(names(sent), "robroc_row")), 1)
  sent[[place]] <- seq_len(nrow(sent))
  scores <- run("score", list(..., fpf = fpf), sent, model_of(object))$scores
  own <- seq_along(scores) > match(place, names(scores))
  scores <- scores[match(sent[[place]], scores[[place]]), own]
  lacking <- which(!is.na(gaps$problem))
  of_marker <- grep("^(score|z|placement|positive|centile|flag)(_result)?$", names(scores))
  scores[lacking, of_marker] <- NA
  scores$problem[lacking] <- ifelse(is.na(scores$problem), gaps$problem, scores$problem)[lacking]
  row.names(scores) <- row.names(newdata)
  scores
}

# A threshold does not depend on the marker, so any value can stand in for one that is missing.
marker_gaps <- function(object, data) {
  settings <- object[["recipe"]]$settings
  gaps <- list(filled = list(), problem = rep(NA_character_, nrow(data)))
  markers <- object[["combination"]]$marker
  if (is.null(markers)) markers <- all.vars(as_language(settings$formula)[[2]])
  for (name in rev(unique(markers))) {
    column <- c(names(data)[tolower(names(data)) == tolower(name)], name)[1]
    values <- if (column %in% names(data)) data[[column]] else rep(NA, nrow(data))
    if (anyNA(values)) {
      gaps$problem[is.na(values)] <- paste("missing_value:", name)
      words <- settings[["marker_levels"]]
      plain <- if (is_number(values)) as_number(values) else as.character(values)
      stand_in <- if (length(words) == 1) sub(",.*", "", words) else c(words, 1)[1]
      gaps$filled[[column]] <- replace(plain, is.na(values), stand_in)
    }
  }
  gaps
}

# For each row of the data, its row of the table `residuals`; NA where it was not used.
row_fits <- function(object, estimator) {
  if (is.null(object[["data"]])) fail("usage", "this needs a fit to a data frame.")
  draws <- if (identical(object[["recipe"]]$command, "compare")) 39
  table <- again(
    object,
    keep_residuals = TRUE, bootstrap = draws, level = NULL, keep_draws = NULL, subsample = NULL
  )$residuals
  table <- of_estimator(table, object, estimator)
  names(table) <- make.unique(sub("_result$", "", rev(names(table))))[rev(seq_along(table))]
  table[match(seq_len(nrow(object$data)), table$row), ]
}

fitted.robroc <- function(object, estimator = NULL, ...) {
  stats::setNames(row_fits(object, estimator)$fitted, row.names(object$data))
}

residuals.robroc <- function(object, type = c("working", "standardised"), estimator = NULL, ...) {
  column <- c(working = "residual", standardised = "standardised")[[match.arg(type)]]
  stats::setNames(row_fits(object, estimator)[[column]], row.names(object$data))
}
