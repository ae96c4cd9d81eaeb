# Base graphics of a fit's tables.

plot.robroc <- function(x, type = c("curves", "auc", "surface", "residuals"), covariate = NULL,
                        estimator = NULL, ...) {
  type <- match.arg(type)
  if (is.null(covariate)) covariate <- x$covariates[1]
  if (type != "curves" && !covariate %in% x$covariates) {
    stop("this plot needs one of the fit's covariates: ", toString(x$covariates), call. = FALSE)
  }
  all <- unique(x$summary$estimator)
  if (is.null(estimator)) estimator <- if (type == "auc") all else all[1]
  estimator <- match.arg(estimator, all, several.ok = type %in% c("curves", "auc"))
  others <- c(x$by, setdiff(x$covariates, covariate))
  chosen <- function(table) table[table$estimator %in% estimator, ]
  switch(type,
    curves = plot_curves(chosen(x$roc), c("estimator", x$by, x$covariates), ...),
    auc = plot_auc(chosen(x$summary), covariate, c("estimator", others), ...),
    surface = plot_surface(chosen(x$roc), covariate, others, ...),
    residuals = plot_residuals(x, covariate, estimator, ...)
  )
  invisible(x)
}

# Calls a plotting function; the user's arguments replace the defaults.
draw <- function(plotter, defaults, ...) do.call(plotter, utils::modifyList(defaults, list(...)))

describe <- function(table) {
  parts <- Map(function(name, values) {
    shown <- if (is.double(values)) format(values, trim = TRUE) else values
    if (name == "estimator") shown else paste(name, shown)
  }, names(table), table)
  do.call(paste, c(unname(parts), sep = ", "))
}

# At most so many series, evenly spread.
series_of <- function(table, keys, most = 6) {
  labels <- describe(table[keys])
  series <- split(table, factor(labels, unique(labels)))
  series[unique(round(seq(1, length(series), length.out = most)))]
}

colours_for <- function(series) grDevices::hcl.colors(max(2, length(series)), "Dark 3")

plot_curves <- function(roc, keys, ...) {
  series <- series_of(roc, keys)
  colours <- colours_for(series)
  draw(graphics::plot, list(
    x = 0:1, y = 0:1, type = "l", col = "grey",
    xlab = "False positive fraction", ylab = "Sensitivity"
  ), ...)
  for (k in seq_along(series)) graphics::lines(series[[k]]$fpf, series[[k]]$tpf, col = colours[k])
  graphics::legend("bottomright", names(series), col = colours, lty = 1, bty = "n")
}

plot_auc <- function(summary, covariate, keys, ...) {
  values <- summary[[covariate]]
  levels <- if (!is_number(values)) unique(values)
  place <- function(own) if (is.null(levels)) own else match(own, levels)
  series <- series_of(summary, keys)
  colours <- colours_for(series)
  limits <- intersect(c("auc_lower", "auc_upper"), names(summary))
  draw(graphics::plot, list(
    x = place(values), y = summary$auc, type = "n", xlab = covariate, ylab = "AUC",
    ylim = range(0.5, 1, summary[c("auc", limits)], na.rm = TRUE),
    xaxt = if (is.null(levels)) "s" else "n"
  ), ...)
  if (!is.null(levels)) graphics::axis(1, seq_along(levels), levels)
  for (k in seq_along(series)) {
    at <- place(series[[k]][[covariate]])
    graphics::lines(at, series[[k]]$auc, type = "o", pch = 20, col = colours[k])
    for (limit in limits) graphics::lines(at, series[[k]][[limit]], lty = 3, col = colours[k])
  }
  graphics::legend("bottomleft", names(series), col = colours, lty = 1, bty = "n")
}

plot_surface <- function(roc, covariate, others, ...) {
  first <- series_of(roc, c("estimator", others))[1]
  values <- unique(first[[1]][[covariate]])
  fpfs <- unique(roc$fpf)
  if (!is_number(values) || length(values) < 2 || length(fpfs) < 2) {
    stop("a surface needs several fpf, and several values of a numeric covariate.", call. = FALSE)
  }
  draw(graphics::persp, list(
    x = fpfs, y = as.numeric(values), z = matrix(first[[1]]$tpf, length(fpfs)), zlim = 0:1,
    xlab = "False positive fraction", ylab = covariate, zlab = "Sensitivity", main = names(first),
    theta = -35, phi = 20, ticktype = "detailed", col = "lightblue", border = NA, shade = 0.6
  ), ...)
}

plot_residuals <- function(fit, covariate, estimator, ...) {
  z <- predict(fit, estimator = estimator)$z
  if (all(is.na(z))) stop(estimator, " has no residuals.", call. = FALSE)
  column <- function(name) fit$data[[match(tolower(name), tolower(names(fit$data)))]]
  values <- column(if (covariate %in% names(fit$data)) covariate else sub("_input$", "", covariate))
  status <- factor(column(fit$status))
  colours <- colours_for(levels(status))
  draw(graphics::plot, list(
    x = if (is_number(values)) values else as.integer(factor(values)), y = z,
    col = colours[status], pch = ifelse(seq_along(z) %in% fit$outliers$row, 4, 20),
    xlab = covariate, ylab = "Residual against the healthy fit"
  ), ...)
  graphics::legend(
    "topleft", c(paste(fit$status, levels(status)), "rejected"),
    col = c(colours[seq_along(levels(status))], 1), pch = c(rep(20, nlevels(status)), 4), bty = "n"
  )
}
