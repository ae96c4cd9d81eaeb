# Writes terms.csv and coords.csv. Needs robustbase and pROC.
library(robustbase)
cohort <- read.csv("../../../../conf/synthetic-cohort.csv", stringsAsFactors = TRUE)
cohort$dose <- cohort$id %% 3
cohort <- cohort[c("id", "site", "age", "sex", "bmi", "dose", "status", "marker")]
seen <- cohort[cohort$id > 20 & cohort$status == 0, ]
unseen <- cohort[cohort$id <= 20, ]
control <- lmrob.control(rel.tol = 1e-11, refine.tol = 1e-11, scale.tol = 1e-11,
                         solve.tol = 1e-11, nResample = 5000, k.max = 2000, max.it = 500)
join <- function(values) paste(format(values, digits = 12, trim = TRUE), collapse = " ")
formulas <- c(
  "marker ~ poly(age, 3) + sex", "marker ~ poly(age, degree = 2, raw = TRUE)",
  "marker ~ scale(age) * sex", 'marker ~ relevel(sex, "M") + as.factor(dose)',
  'marker ~ relevel(factor(dose), ref = "2") + age', "marker ~ I(age > 50) * bmi",
  "marker ~ 0 + I(age > 50 & bmi <= 27)", "marker ~ age + I((age > 50) * (age - 50))",
  "marker ~ cut(age, c(0, 40, 60, Inf)) + sex",
  "marker ~ cut(age, c(20, 40, 80), right = FALSE, include.lowest = TRUE)",
  "marker ~ log10(age) + log2(bmi)", "marker ~ . - id - site", "marker/bmi ~ age",
  "log(marker/bmi) ~ age"
)
set.seed(1)
rows <- lapply(formulas, function(text) {
  formula <- as.formula(text)
  without_status <- seen[names(seen) != "status"]
  fits <- list(classical = lm(formula, without_status),
               robust = lmrob(formula, without_status, control = control))
  do.call(rbind, lapply(names(fits), function(name) {
    fit <- fits[[name]]
    z <- (eval(formula[[2]], unseen) - predict(fit, unseen)) / sigma(fit)
    data.frame(formula = text, estimator = name, terms = paste(names(coef(fit)), collapse = ";"),
               estimates = join(coef(fit)), z = join(z))
  }))
})
write.csv(do.call(rbind, rows), "terms.csv", row.names = FALSE)

# pROC counts a marker that equals the threshold as positive.
cases <- expand.grid(threshold = c(95, 104, 110.5), direction = c("higher", "lower"))
points <- Map(function(threshold, direction) {
  curve <- pROC::roc(cohort$status, round(cohort$marker), levels = 0:1,
                     direction = if (direction == "higher") "<" else ">")
  pROC::coords(curve, threshold, input = "threshold",
               ret = c("sensitivity", "specificity", "ppv", "npv"))
}, cases$threshold, cases$direction)
write.csv(cbind(cases, do.call(rbind, points)), "coords.csv", row.names = FALSE)
