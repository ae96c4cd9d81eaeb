library(robroc)

project <- normalizePath("../../..")
cohort <- read.csv(file.path(project, "conf/synthetic-cohort.csv"))
healthy <- cohort$status == 0

quiet <- function(code) suppressWarnings(code, classes = "robroc_warning")

classical <- function(formula = marker ~ age, data = cohort, ...) {
  quiet(robroc(formula, data, "status", estimator = "classical", ...))
}
