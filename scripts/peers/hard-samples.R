# Writes 1000 samples with 30 to 40% outliers at high leverage and lmrob's S scale,
# for HardSamples.java.
# Usage: Rscript hard-samples.R FEWEST_ROWS MOST_ROWS FILE
library(robustbase)
arguments <- commandArgs(trailingOnly = TRUE)
lines <- parallel::mclapply(seq_len(1000), function(seed) {
  set.seed(seed)
  n <- sample(arguments[1]:arguments[2], 1)
  covariates <- sample(10, 1)
  x <- cbind(1, matrix(rnorm(n * covariates), n))
  y <- rowSums(x) + rnorm(n)
  bad <- seq_len(n * runif(1, 0.3, 0.4))
  x[bad, 2] <- rnorm(length(bad), runif(1, 5, 20))
  y[bad] <- rnorm(length(bad), runif(1, -40, 60), runif(1, 0.5, 5))
  paste(c(suppressWarnings(lmrob.S(x, y, lmrob.control()))$scale, n, y, x), collapse = " ")
}, mc.cores = 2)
writeLines(unlist(lines), arguments[3])
