# The LMS method of gamlss on each cohort of a file, on two cores, as the peer of robroc reference.
# Usage: Rscript centiles.R FILE.csv; the file has value, age, and columns that name the cohorts.
suppressMessages(library(gamlss))
rows <- read.csv(commandArgs(TRUE))
cohorts <- split(rows, rows[setdiff(names(rows), c("value", "age"))], drop = TRUE)
fits <- parallel::mclapply(cohorts, mc.cores = 2, function(own) {
  try(silent = TRUE, suppressWarnings(gamlss::gamlss(
    value ~ splines::ns(age, 4), ~ splines::ns(age, 2), ~age,
    family = "BCCGo", data = own, trace = FALSE
  ))$G.deviance)
})
cat(sum(vapply(fits, is.numeric, NA)), "of", length(fits), "cohorts were fitted\n")
