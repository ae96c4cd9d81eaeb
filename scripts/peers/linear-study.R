# The paper's linear study in R, as the peer of conf/paper-linear.conf.
# Usage: Rscript linear-study.R REPLICATIONS CORES SUMMARY.csv
library(robustbase)
arguments <- commandArgs(trailingOnly = TRUE)
replications <- as.integer(arguments[1])

grid <- seq(-1, 1, by = 0.05)
fpf <- seq(0.01, 0.99, by = 0.01)
truth <- 1 - pnorm(outer(((0.5 + grid) - (2 + 4 * grid)) / 2, 1.5 / 2 * qnorm(1 - fpf), "+"))
control <- lmrob.control(cov = "none", compute.outlier.stats = NULL)

kept <- function(residuals) {
  sizes <- sort(abs(residuals), decreasing = TRUE)
  tail <- which(sizes >= 2.5)
  excess <- max(0, tail - floor(length(sizes) * 2 * pnorm(-sizes[tail])))
  if (excess == 0) residuals else residuals[abs(residuals) < sizes[excess]]
}

fit_group <- function(n, intercept, slope, scale, outliers, shift) {
  x <- cbind(1, runif(n, -1, 1))
  y <- intercept + slope * x[, 2] + scale * (rnorm(n) + shift * (seq_len(n) <= outliers))
  mm <- suppressWarnings(lmrob.fit(x, y, control))
  ls <- .lm.fit(x, y)
  at_grid <- function(fit) fit$coefficients[1] + fit$coefficients[2] * grid
  errors <- sort(mm$residuals)
  list(
    robust = list(mean = at_grid(mm), errors = kept(errors / mm$scale) * mm$scale),
    classical = list(mean = at_grid(ls), errors = sort(ls$residuals)),
    hybrid = list(mean = at_grid(mm), errors = errors)
  )
}

score <- function(healthy, diseased) {
  gap <- healthy$mean - diseased$mean
  below <- function(errors) {
    matrix(findInterval(outer(gap, errors, "+"), diseased$errors), length(gap)) /
      length(diseased$errors)
  }
  error <- 1 - below(quantile(healthy$errors, 1 - fpf, type = 2, names = FALSE)) - truth
  c(mse = mean(error^2), ks = max(abs(error)), auc = 1 - rowMeans(below(healthy$errors)))
}

shifts <- seq(2.5, 20, by = 2.5)
patterns <- data.frame(healthy = c(shifts, 0 * shifts, 15), diseased = c(0 * shifts, shifts, 20))
patterns <- rbind(merge(patterns, data.frame(fraction = c(0.05, 0.1))), 0)
scenarios <- merge(patterns, data.frame(n = c(100, 200)))

run <- function(index) {
  set.seed(index)
  s <- scenarios[index, ]
  scores <- replicate(replications, mapply(
    score,
    fit_group(s$n, 0.5, 1, 1.5, s$n * s$fraction, s$healthy),
    fit_group(s$n, 2, 4, 2, s$n * s$fraction, s$diseased)
  ))
  means <- t(rowMeans(scores[c("mse", "ks"), , , drop = FALSE], dims = 2))
  data.frame(s, estimator = rownames(means), means, row.names = NULL)
}

results <- parallel::mclapply(seq_len(nrow(scenarios)), run, mc.cores = as.integer(arguments[2]))
write.csv(do.call(rbind, results), arguments[3], row.names = FALSE)
