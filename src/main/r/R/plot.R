# The figures in base graphics and in ggplot2.

plot.robroc <- function(x,
                        type = c(
                          "curves", "auc", "surface", "residuals", "thresholds", "difference"
                        ),
                        covariate = NULL, estimator = NULL, ..., fpf = NULL, cohorts = NULL) {
  shown <- figure(x, match.arg(type), covariate, estimator, fpf, cohorts)
  panels <- split(shown$points, shown$points$panel)
  if (length(panels) > 1) {
    old <- graphics::par(mfrow = rev(grDevices::n2mfrow(length(panels))), mar = c(4, 4, 2, 1))
    on.exit(graphics::par(old))
  }
  lapply(panels, if (shown$type == "surface") draw_surface else draw_panel, shown, ...)
  invisible(x)
}

# Calls a plotting function; the user's arguments replace the defaults.
draw <- function(plotter, defaults, ...) do.call(plotter, utils::modifyList(defaults, list(...)))

draw_surface <- function(points, shown, ...) {
  fpfs <- unique(points$x)
  draw(graphics::persp, list(
    x = fpfs, y = as.numeric(unique(points$y)), z = matrix(points$z, length(fpfs)), zlim = 0:1,
    xlab = shown$xlab, ylab = shown$ylab, zlab = "Sensitivity", main = paste(points$panel[1]),
    theta = -35, phi = 20, ticktype = "detailed", col = "lightblue", border = NA, shade = 0.6
  ), ...)
}

draw_panel <- function(points, shown, ..., col = NULL, lwd = 2, lty = 1, pch = 20,
                       legend = "auto") {
  series <- split(points, points$series, drop = TRUE)
  if (is.null(col)) col <- colours_for(length(series))
  styles <- lapply(list(col = col, lwd = lwd, lty = lty, pch = pch), rep_len, length(series))
  draw_axes(shown, points, ...)
  for (k in seq_along(series)) {
    shift <- if (is.factor(points$x)) 0.4 * (k - mean(seq_along(series))) / length(series) else 0
    draw_series(series[[k]], shift, lapply(styles, `[`, k))
  }
  dots <- shown$type == "residuals"
  labels <- c(names(series), if (dots) "rejected")
  if (!is.null(legend) && any(nzchar(labels))) {
    graphics::legend(
      if (legend == "auto") emptiest_corner(points) else legend, labels,
      col = c(styles$col, "black"), lwd = styles$lwd, lty = if (dots) 0 else styles$lty,
      pch = if (dots) c(styles$pch, 4) else NA, bty = "n", cex = 0.9
    )
  }
}

draw_axes <- function(shown, points, ...) {
  levels <- levels(points$x)
  baseline <- baselines[names(baselines) == shown$type]
  span <- switch(shown$type, curves = 0:1, auc = 1)
  draw(graphics::plot, list(
    x = if (is.null(levels)) points$x else as.integer(points$x), y = points$y, type = "n", las = 1,
    xlab = shown$xlab, ylab = shown$ylab, main = as.character(points$panel[1]),
    xlim = if (shown$type == "curves") 0:1 else if (!is.null(levels)) c(0.5, length(levels) + 0.5),
    ylim = range(span, baseline, unlist(shown$points[c("y", "lower", "upper")]), finite = TRUE),
    xaxt = if (is.null(levels)) "s" else "n"
  ), ...)
  if (!is.null(levels)) graphics::axis(1, seq_along(levels), levels)
  if (shown$type == "curves") baseline <- NULL
  graphics::abline(h = baseline, coef = if (shown$type == "curves") 0:1, col = "grey", lty = 2)
}

draw_series <- function(own, shift, style) {
  x <- as.numeric(own$x) + shift
  if (!is.null(own[["rejected"]])) {
    return(graphics::points(x, own$y, col = style$col, pch = ifelse(own$rejected, 4, style$pch)))
  }
  # An open limit runs to the edge.
  edges <- graphics::grconvertY(0:1, "npc")
  known <- !is.na(own$lower) & !is.na(own$upper)
  lower <- pmax(own$lower, min(edges))[known]
  upper <- pmin(own$upper, max(edges))[known]
  apart <- is.factor(own$x) || nrow(own) == 1
  if (apart) {
    graphics::segments(x[known], lower, y1 = upper, col = style$col, lwd = style$lwd)
  } else {
    shade <- grDevices::adjustcolor(style$col, 0.15)
    graphics::polygon(c(x[known], rev(x[known])), c(lower, rev(upper)), col = shade, border = NA)
  }
  do.call(graphics::lines, c(list(x, own$y, type = if (apart) "p" else "l"), style))
}

emptiest_corner <- function(points) {
  x <- graphics::grconvertX(as.numeric(points$x), to = "npc")
  y <- graphics::grconvertY(points$y, to = "npc")
  crowds <- c(
    bottomright = sum(x > 0.6 & y < 0.3), bottomleft = sum(x < 0.4 & y < 0.3),
    topleft = sum(x < 0.4 & y > 0.7), topright = sum(x > 0.6 & y > 0.7)
  )
  names(which.min(crowds))
}

autoplot.robroc <- function(object, # nolint: object_name_linter.
                            type = c("curves", "auc", "residuals", "thresholds", "difference"),
                            covariate = NULL, estimator = NULL, ..., fpf = NULL, cohorts = NULL) {
  shown <- figure(object, match.arg(type), covariate, estimator, fpf, cohorts)
  points <- shown$points
  mapping <- function(...) do.call(ggplot2::aes, lapply(list(...), as.name))
  bounded <- points[!is.na(points$lower) & !is.na(points$upper), ]
  dodge <- ggplot2::position_dodge(0.4)
  layers <- if (shown$type == "residuals") {
    shapes <- ggplot2::scale_shape_manual(values = c(20, 4))
    list(ggplot2::geom_point(mapping(shape = "rejected")), shapes)
  } else if (is.factor(points$x) || length(unique(points$x)) == 1) {
    limits <- mapping(ymin = "lower", ymax = "upper")
    dots <- ggplot2::geom_point(position = dodge)
    list(ggplot2::geom_linerange(limits, bounded, position = dodge), dots)
  } else {
    limits <- mapping(ymin = "lower", ymax = "upper", fill = "series")
    list(ggplot2::geom_ribbon(limits, bounded, alpha = 0.15, colour = NA), ggplot2::geom_path())
  }
  baseline <- baselines[shown$type]
  ggplot2::ggplot(points, mapping(x = "x", y = "y", colour = "series")) + list(
    if (shown$type == "curves") ggplot2::geom_abline(colour = "grey", linetype = 2),
    if (shown$type %in% names(baselines)) {
      ggplot2::geom_hline(yintercept = baseline, colour = "grey", linetype = 2)
    },
    layers,
    ggplot2::scale_colour_manual(
      NULL,
      values = colours_for(nlevels(points$series)), aesthetics = c("colour", "fill"),
      guide = if (nlevels(points$series) > 1) "legend" else "none"
    ),
    if (any(nzchar(levels(points$panel)))) ggplot2::facet_wrap("panel"),
    ggplot2::labs(x = shown$xlab, y = shown$ylab)
  )
}
