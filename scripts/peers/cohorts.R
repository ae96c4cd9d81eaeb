# Fits both groups of 10,000 cohorts of 400 rows, on two cores. It reads no file and draws no curve.
library(robustbase)
control <- lmrob.control(cov = "none", compute.outlier.stats = NULL)
fit_group <- function(n) {
  x <- cbind(1, runif(n, 20, 80))
  y <- 75 + 0.2 * x[, 2] + 8 * (rnorm(n) + runif(n, 10, 20) * (runif(n) < 0.05))
  suppressWarnings(lmrob.fit(x, y, control))$coefficients
}
fit_site <- function(site) c(fit_group(280), fit_group(120))
fits <- parallel::mclapply(seq_len(10000), fit_site, mc.cores = 2)
stopifnot(lengths(fits) == 4)
