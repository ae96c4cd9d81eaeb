# Prints the median microseconds of robustbase's single fits, on samples like those of Kernels.java.
library(robustbase)
set.seed(1)
control <- lmrob.control(cov = "none", compute.outlier.stats = NULL)
errors <- function(n) rnorm(n) + 10 * (seq_len(n) <= n / 10)

report <- function(name, count, draw, fit, runs = 9) {
  samples <- replicate(count, draw(), simplify = FALSE)
  seconds <- replicate(runs, system.time(suppressWarnings(lapply(samples, fit)))[["elapsed"]])
  cat(name, 1e6 * median(seconds) / count, "\n")
}
linear <- function(n, covariates) {
  function() {
    x <- cbind(1, matrix(runif(n * covariates, -1, 1), n))
    list(x = x, y = rowSums(x) + errors(n))
  }
}
mm <- function(sample) lmrob.fit(sample$x, sample$y, control)

report("small", 256, linear(100, 1), mm)
report("wide", 25, linear(1000, 5), mm)
report("nonlinear", 10, function() {
  x <- runif(100, -0.5, 0.5)
  data.frame(x, y = 5 * exp(2 * x) + errors(100))
}, function(sample) {
  lower <- c(a = 0, b = -5)
  nlrob(y ~ a * exp(b * x), sample, method = "MM", lower = lower, upper = c(a = 20, b = 5))
})
report("ordinal", 1, function() {
  x <- runif(10000, -1, 1)
  data.frame(x, y = factor(floor(100 * pnorm(x + rnorm(10000)))), ill = 0:1)
}, function(sample) {
  lapply(split(sample, sample$ill), function(group) MASS::polr(y ~ x, group, method = "probit"))
}, runs = 3)
