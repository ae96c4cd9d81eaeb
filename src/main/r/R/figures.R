# What each kind of plot shows, whatever draws it: the labels of its axes, and its `points`,
# each with its panel, series, x, y and limits.

figure <- function(fit, type, covariate, estimator, fpf, cohorts) {
  if (is.null(covariate)) covariate <- utils::head(fit$covariates, 1)
  type <- checked_type(fit, type, covariate)
  all <- is.null(estimator) && type == "auc" && !is_comparison(fit)
  table <- function(name) if (all) fit[[name]] else of_estimator(fit[[name]], fit, estimator)
  shown <- switch(type,
    curves = curves_figure(fit, markers_of(fit, table, "roc", "roc_comparison", "tpf")),
    auc = along(
      fit, markers_of(fit, table, "summary", "comparison", "auc"), covariate, "auc", "AUC"
    ),
    difference = along(
      fit, table("comparison"), covariate, "difference",
      paste("AUC of", paste(marker_names(fit), collapse = " less "))
    ),
    limits = limits_figure(fit, table("limits"), covariate),
    thresholds = thresholds_figure(fit, table("roc"), covariate, fpf),
    surface = surface_figure(fit, table("roc"), covariate),
    residuals = residuals_figure(fit, covariate, estimator)
  )
  shown$type <- unname(type)
  shown$points <- in_panels(shown$points, cohorts)
  shown
}

checked_type <- function(fit, type, covariate) {
  needed <- type %in% c("surface", "residuals")
  if (!all(covariate %in% fit$covariates) || (needed && length(covariate) == 0)) {
    fail("usage", "this plot needs one of the fit's covariates: ", toString(fit$covariates))
  }
  if (type == "difference" && !is_comparison(fit)) {
    fail("usage", "a difference needs a fit from robroc_compare().")
  }
  if (is_reference(fit)) {
    return(c(curves = "limits", residuals = "residuals")[match.arg(type, c("curves", "residuals"))])
  }
  type
}

limits_figure <- function(fit, limits, covariate) {
  limits$.marker <- paste("centile", limits$centile)
  along(fit, limits, covariate, "limit", marker_names(fit)[1])
}

marker_names <- function(fit) {
  first <- paste(all.vars(given_formula(fit, baseenv())[[2]]), collapse = "/")
  c(first, c(fit[["recipe"]]$settings[["against"]], "the second marker")[1])
}

# In a comparison, the rows of both markers. Only their difference has limits.
markers_of <- function(fit, table, single, compared, column) {
  if (is.null(fit[[compared]])) {
    return(table(single))
  }
  first <- table(compared)
  second <- first
  second[[column]] <- first[[paste0(column, "_against")]]
  both <- rbind(first, second)
  both$.marker <- rep(marker_names(fit), each = nrow(first))
  both
}

# The legend names only what differs between the series.
points_of <- function(fit, table, keys, x, column) {
  varying <- Filter(function(key) length(unique(table[[key]])) > 1, c(".marker", "estimator", keys))
  limit <- function(side) c(table[paste0(column, side) == names(table)], NA_real_)[[1]]
  data.frame(
    panel = describe(table[fit$by]), series = describe(table[varying]),
    x = x, y = table[[column]], lower = limit("_lower"), upper = limit("_upper")
  )
}

along <- function(fit, table, covariate, column, ylab) {
  others <- setdiff(fit$covariates, covariate)
  table <- thinned(fit, table, others)
  points <- points_of(fit, table, others, c(table[covariate], "all")[[1]], column)
  if (!is_number(points$x)) points$x <- factor(points$x, unique(points$x))
  list(points = points, xlab = c(sub("_input$", "", covariate), "")[1], ylab = ylab)
}

# Of a cohort's many values of a number, three are enough for a legend.
thinned <- function(fit, table, covariates) {
  kept <- rep(TRUE, nrow(table))
  most <- if (length(covariates) > 1 || !is.null(table[[".marker"]])) 3 else 6
  for (values in Filter(is_number, table[covariates])) {
    kept <- kept & stats::ave(as.numeric(values), describe(table[fit$by]), FUN = function(own) {
      all <- unique(own)
      length(all) <= most | own %in% all[round(1 + c(0.15, 0.5, 0.85) * (length(all) - 1))]
    }) == 1
  }
  table[kept, ]
}

curves_figure <- function(fit, roc) {
  roc <- thinned(fit, roc, fit$covariates)
  points <- points_of(fit, roc, fit$covariates, roc$fpf, "tpf")
  # Only a whole curve is joined to the corners.
  if (min(roc$fpf) <= 0.05 && max(roc$fpf) >= 0.95) {
    corner <- function(at) {
      each <- unique(points[c("panel", "series")])
      data.frame(each, x = at, y = at, lower = NA, upper = NA)
    }
    points <- rbind(corner(0), points, corner(1))
  }
  list(points = points, xlab = "False positive fraction", ylab = "Sensitivity")
}

thresholds_figure <- function(fit, roc, covariate, fpf) {
  known <- unique(roc$fpf)
  at <- known[which.min(abs(known - c(fpf, 0.05)[1]))]
  if (!is.null(fpf) && !isTRUE(all.equal(at, fpf))) {
    fail("usage", "the fit has no thresholds at that `fpf`. Fit again with it.")
  }
  label <- sprintf("Threshold of %s at %s%% false positives", marker_names(fit)[1], 100 * at)
  along(fit, roc[roc$fpf == at, ], covariate, "threshold", label)
}

# At the first values of the other covariates, which the title names.
surface_figure <- function(fit, roc, covariate) {
  if (!is_number(roc[[covariate]]) || min(lengths(lapply(roc[c(covariate, "fpf")], unique))) < 2) {
    fail("usage", "a surface needs several `fpf`, and several values of a numeric covariate.")
  }
  rest <- describe(roc[c(fit$by, "estimator", setdiff(fit$covariates, covariate))])
  first <- rest == stats::ave(rest, describe(roc[fit$by]), FUN = function(own) own[1])
  points <- data.frame(panel = rest, series = "", x = roc$fpf, y = roc[[covariate]], z = roc$tpf)
  list(points = points[first, ], xlab = "False positive fraction", ylab = covariate)
}

residuals_figure <- function(fit, covariate, estimator) {
  z <- predict(fit, estimator = estimator)$z
  if (all(is.na(z))) fail("usage", "this estimator has no residuals.")
  column <- function(name) {
    names <- tolower(c(name, sub("_input$", "", name)))
    unlabelled(fit$data[[stats::na.omit(match(names, tolower(names(fit$data))))[1]]])
  }
  rows <- if (is.null(fit[["subset"]])) seq_along(z) else fit$subset
  x <- column(covariate)
  groups <- if (is.null(fit$status)) "kept" else paste(fit$status, column(fit$status))
  cohorts <- list2DF(lapply(stats::setNames(nm = fit$by), column), length(z))
  points <- data.frame(
    panel = describe(cohorts), series = groups,
    x = if (is_number(x)) x else factor(x), y = z, lower = NA, upper = NA,
    rejected = rows %in% fit$outliers$row
  )
  points <- points[order(points$series), ]
  list(points = points[!is.na(points$y), ], xlab = covariate, ylab = "Residual against the healthy")
}

in_panels <- function(points, cohorts, most = 12) {
  all <- unique(points$panel)
  if (is.null(cohorts) && length(all) > most) {
    message("Showing the first ", most, " of ", length(all), " cohorts. Choose with `cohorts`.")
  }
  shown <- if (is.null(cohorts)) utils::head(all, most) else all[cohorts]
  if (anyNA(shown)) fail("usage", "`cohorts` must be numbers from 1 to ", length(all), ".")
  points <- points[points$panel %in% shown, ]
  points$panel <- factor(points$panel, shown)
  points$series <- factor(points$series, unique(points$series))
  points
}

# Where the marker tells nothing.
baselines <- c(auc = 0.5, difference = 0, residuals = 0)

colours_for <- function(count) {
  safe <- c("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
  if (count <= length(safe)) safe[seq_len(count)] else grDevices::hcl.colors(count, "Dark 3")
}
