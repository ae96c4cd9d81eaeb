# What the choice of --shape-by by --auto costs and saves, and how often the intervals of
# reference limits hold the truth. Usage: Rscript shape-rule.R REPLICATIONS
library(robroc)
set.seed(1)
skewed <- function(z, skew) ifelse(abs(skew) < 1e-9, z, (exp(skew * z) - 1) / skew)
errors <- list(
  "constant, normal" = function(z, age) z,
  "constant, skewed" = function(z, age) skewed(z, 0.4 + 0 * z),
  "changing a little" = function(z, age) skewed(z, 0.3 * (age - 20) / 60),
  "changing strongly" = function(z, age) skewed(z, 0.8 * (age - 50) / 60),
  "greatest in the middle" = function(z, age) skewed(z, 0.4 * sin(pi * (age - 20) / 60))
)
marker <- function(shape, z, age) 100 + 0.3 * age + 8 * errors[[shape[1]]](z, age)
replications <- as.integer(commandArgs(TRUE)[1])
settings <- expand.grid(shape = names(errors), n = c(200, 800), stringsAsFactors = FALSE)
rows <- do.call(rbind, Map(function(shape, n) {
  age <- runif(n * replications, 20, 80)
  value <- marker(shape, rnorm(age), age)
  data.frame(shape, size = n, sample = seq_len(replications), age, value)
}, settings$shape, settings$n))

limits <- function(...) {
  found <- suppressWarnings(robroc_reference(
    value ~ age, rows,
    by = c("shape", "size", "sample"), auto = TRUE, estimator = "robust",
    centiles = c(2.5, 97.5), at = list(age = seq(25, 75, 10)), ...
  ))$limits
  found$truth <- mapply(marker, found$shape, qnorm(found$centile / 100), found$age)
  found$squared <- (found$limit - found$truth)^2
  found$covered <- found$limit_lower <= found$truth & found$truth <= found$limit_upper
  aggregate(cbind(squared, covered) ~ shape + size, found, mean)
}
never <- limits(shape_by = "none")
chosen <- limits()
ratio <- sqrt(chosen$squared / never$squared)
print(data.frame(chosen[1:2], ratio, never = never$covered, chosen = chosen$covered), digits = 3)
