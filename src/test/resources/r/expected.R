# Writes the expected values in this folder. Needs robustbase.
library(robustbase)
save <- function(rows, file) {
  write.table(do.call(rbind, rows), file, sep = "\t", quote = FALSE, row.names = FALSE)
}
join <- function(values) paste(format(values, digits = 15, trim = TRUE), collapse = " ")

# DesignTest builds the same twelve rows. A column is known by its sum of value * row^2.
i <- 1:12
rows <- data.frame(
  y = i, x = i / 2, z = (i * 5) %% 7 + 1, `body mass` = 20 + i, a = c("F", "M")[i %% 2 + 1],
  b = c("p", "q", "r")[i %% 3 + 1], k = c(2, 10, 30)[(i - 1) %/% 4 + 1], check.names = FALSE
)
formulas <- c(
  "y ~ 1", "y ~ x + a", "y ~ x * a", "y ~ a * x", "y ~ a * b", "y ~ a:b", "y ~ x:a", "y ~ a + x:a",
  "y ~ x + x:b", "y ~ b - 1", "y ~ 0 + x + a + b", "y ~ -1 + x:a + b", "y ~ a:b - 1",
  "y ~ a * b * x", "y ~ a * b * x - a:b:x", "y ~ (x + z + a)^2", "y ~ x:z + z + x",
  "y ~ (x + z) * b", "y ~ x:z + x:a", "y ~ log(x) + sqrt(z) + I(x^2) + exp(x/10)",
  "y ~ I(x*z) + I((x-3)/2) + I(-x^2+1) + I(2^-x)", "y ~ factor(k) * x", "y ~ `body mass` * a",
  "y ~ x + x + z - z", "y ~ x - 1 + 1", "y ~ log(x):a + a"
)
save(lapply(formulas, function(text) {
  design <- model.matrix(as.formula(text), rows)
  data.frame(formula = text, terms = paste(colnames(design), collapse = ";"),
             sums = join(colSums(design * i^2)))
}), "designs.tsv")

cohort <- read.csv("../reference/synthetic-linear/input.csv")
tunings <- c("0.85" = 3.443689, "0.9" = 3.882662, "0.95" = 4.685061)
cases <- expand.grid(
  formula = c("marker ~ age * sex", "marker ~ age - 1", "marker ~ age + I(age^2) + log(age)"),
  efficiency = names(tunings), stringsAsFactors = FALSE
)
set.seed(1)
save(Map(function(text, efficiency) {
  # With its default search, lmrob often stops at a higher local minimum of the third formula.
  control <- lmrob.control(tuning.psi = tunings[[efficiency]], refine.tol = 1e-11, rel.tol = 1e-11,
                           k.max = 5000, max.it = 5000, nResample = 5000, best.r.s = 50, cov = "none")
  fit <- lmrob(as.formula(text), cohort[cohort$status == 1, ], control = control)
  data.frame(formula = text, efficiency, scale = join(fit$scale), coefficients = join(coef(fit)))
}, cases$formula, cases$efficiency), "lmrob.tsv")
