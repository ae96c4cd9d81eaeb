# A screen by hand, on two cores: one lmrob of each marker on age and the status, with its test.
# It reads no file and gives no AUC. Usage: Rscript markers.R MARKERS
library(robustbase)
status <- rep(0:1, 500)
age <- runif(1000, 20, 60) + 15 * status
test_marker <- function(marker) {
  rows <- list(y = 0.04 * age + rnorm(1000) + 15 * (runif(1000) < 0.03))
  coef(summary(suppressWarnings(lmrob(y ~ age + status, rows))))["status", 4]
}
p_values <- parallel::mclapply(seq_len(commandArgs(TRUE)), test_marker, mc.cores = 2)
stopifnot(lengths(p_values) == 1)
