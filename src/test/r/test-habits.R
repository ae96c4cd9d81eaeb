by_lm <- lm(marker ~ age, cohort[healthy, ])
drawn <- classical(bootstrap = 199, at = list(age = c(30, 60)))

test_that("rows have the residuals of their own group, and none if they were not used", {
  gappy <- transform(cohort, age = replace(age, 2, NA))
  fit <- classical(data = gappy, by = "sex")
  whole <- lm(marker ~ age * sex * status, gappy, na.action = na.exclude)
  expect_equal(residuals(fit), residuals(whole))
  expect_equal(broom::augment(fit)$.fitted, unname(fitted(whole)))
  expect_identical(nobs(fit), 599L)
  robust <- quiet(robroc(marker ~ age, cohort, status))
  expect_setequal(which(broom::augment(robust)$.rejected), robust$outliers$row)
})

test_that("covariances and limits are those of the draws", {
  expect_equal(unname(sqrt(diag(vcov(drawn)))), drawn$coefficients$estimate_se, tolerance = 1e-6)
  expect_lt(cov2cor(vcov(drawn))[1, 2], -0.8)
  expect_equal(confint(drawn, level = 0.8), confint(classical(bootstrap = 199, level = 0.8)))
  expect_equal(broom::tidy(drawn, conf.int = TRUE)$conf.low, unname(confint(drawn)[, 1]))
  expect_equal(broom::glance(drawn)$auc, drawn$adjusted$auc[1])
})

test_that("mice pools by Rubin's rules", {
  fits <- lapply(1:3, function(i) classical(data = cohort[-(1:9) * i, ], bootstrap = 39))
  estimates <- sapply(fits, coef)
  within <- rowMeans(sapply(fits, function(fit) fit$coefficients$estimate_se^2))
  pooled <- summary(mice::pool(mice::as.mira(fits)))
  expect_equal(pooled$std.error, unname(sqrt(within + 4 / 3 * apply(estimates, 1, var))))
})

test_that("names, expressions and strings give the same columns", {
  column <- "status"
  older <- coef(lm(marker ~ age, cohort, status == 0 & age > 40, weights = bmi^2))
  for (fit in quiet(list(
    robroc(marker ~ age, cohort, column, subset = age > 40, weights = bmi^2),
    robroc(marker ~ age, cohort, status == 1, subset = which(age > 40), sample_weight = bmi^2)
  ))) {
    expect_equal(unname(coef(fit)[5:6]), unname(older))
    expect_identical(cohort$marker[fit$outliers$row], fit$outliers$marker)
  }
  expect_error(robroc(marker ~ age, cohort, absent), "`status`", class = "robroc_unknown_column")
})

test_that("a factor's second level is the diseased, with a warning", {
  named <- transform(cohort, status = factor(status, 0:1, c("well", "ill")))
  expect_warning(
    fit <- robroc(marker ~ age, named, status, estimator = "classical", fpf = 0.5),
    "'ill'",
    class = "robroc_status_assumed"
  )
  expect_equal(coef(fit), coef(drawn))
})

test_that("splines take the session's variables and R's knots", {
  k <- 3
  for (formula in c(
    marker ~ splines::ns(age, df = k), marker ~ splines::bs(age, knots = c(40, 55), degree = 2),
    marker ~ splines::ns(age, knots = 10 * 4:5, Boundary.knots = c(30, 70)), marker ~ I((age - k)^2)
  )) {
    expect_equal(unname(head(coef(classical(formula)), length(coef(classical(formula))) / 2)),
                 unname(coef(lm(formula, cohort[healthy, ]))))
  }
  expect_error(classical(marker ~ ns(age, knots = 99)), "must lie between")
})

test_that("labels give what their file gives", {
  labelled <- cohort[c("marker", "age", "status")]
  labelled$band <- haven::labelled(rep(c(3, 1, 2), 200), c(north = 1, south = 2, west = 3))
  haven::write_dta(labelled, file <- tempfile(fileext = ".dta"))
  fit <- classical(marker ~ band, labelled)
  expect_equal(coef(fit), coef(classical(marker ~ band, file)))
  expect_match(names(coef(fit))[2], "bandsouth")
  labelled$age <- haven::labelled_spss(replace(cohort$age, 1:5, 999), na_values = 999)
  expect_identical(nobs(classical(data = labelled)), 595L)
})

test_that("durations and long integers are numbers in the fit's units", {
  fit <- classical(data = transform(cohort, age = as.difftime(7 * age, units = "days")))
  weeks <- transform(cohort, age = as.difftime(age, units = "weeks"))
  expect_equal(predict(fit, weeks)$z, predict(drawn)$z)
  whole <- transform(cohort, age = round(age))
  long <- transform(whole, age = bit64::as.integer64(age))
  expect_equal(coef(classical(data = long)), coef(classical(data = whole)))
})

test_that("a marker from cut() is fitted by its order", {
  graded <- transform(cohort, grade = cut(marker, c(0, 95, 105, 120, Inf)))
  fit <- quiet(robroc(grade ~ 1, graded, status, threshold = "(95,105]"))
  expect_equal(fit$accuracy$specificity, mean(cohort$marker[healthy] <= 105), tolerance = 1e-6)
  expect_false(anyNA(predict(fit, data.frame(id = 1))$threshold))
})

test_that("people without a marker get thresholds and no verdict", {
  scores <- predict(drawn, data.frame(age = c(30, 60), marker = c(NA, 500)), fpf = c(0.05, 0.1))
  limits <- quantile(residuals(by_lm), c(0.95, 0.9), type = 1, names = FALSE)
  expect_equal(scores$threshold, c(outer(predict(by_lm, list(age = c(30, 60))), limits, "+")))
  expect_identical(scores$positive, c(NA, TRUE, NA, TRUE))
})

test_that("formula gives the choice, and update starts from what was given", {
  curved <- transform(cohort, marker = marker + (age - 50)^2 / 10)
  fit <- quiet(robroc(marker ~ age, curved, status, auto = TRUE))
  expect_match(deparse1(formula(fit)), "ns(age", fixed = TRUE)
  wider <- update(fit, . ~ . + sex, evaluate = FALSE)
  expect_identical(deparse1(wider$formula), "marker ~ age + sex")
  expect_false(any(grepl("--", fit$printout)))
})

test_that("a choice that is a bare word is printed as an argument", {
  expect_identical(
    robroc:::printout_in_r_words(c("  --against-transform log   why", "  --shape-by age   why")),
    c('  against_transform = "log"   why', '  shape_by = "age"            why')
  )
})

test_that("the report is made on demand, and its call repeats the fit", {
  fit <- quiet(robroc(marker ~ age, cohort, status == 1, subset = age > 30, fpf = 0.1))
  expect_null(fit$files$report.html)
  page <- paste(readLines(robroc_report(fit, browse = FALSE)), collapse = "\n")
  code <- xml2::xml_text(xml2::xml_find_first(xml2::read_html(page), "//pre"))
  expect_identical(quiet(eval(str2lang(code)))$summary, fit$summary)
  fit$data$marker[1:50] <- 0
  expect_error(robroc_report(fit), class = "robroc_changed")
})

test_that("each cohort has a panel, and a comparison both markers", {
  fit <- classical(by = "sex", at = list(age = c(30, 60)), bootstrap = 39)
  points <- ggplot2::autoplot(fit, "auc")$data
  expect_identical(as.character(points$panel), paste("sex", fit$summary$sex))
  expect_identical(points$lower, fit$summary$auc_lower)
  both <- quiet(robroc_compare(marker ~ age, cohort, status, bmi, bootstrap = 39))
  own <- both$comparison[both$comparison$estimator == "robust", ]
  expect_identical(ggplot2::autoplot(both, "auc")$data$y, c(own$auc, own$auc_against))
  svg(file <- tempfile())
  plot(both, "auc", col = c("red", "blue"), lwd = 4)
  dev.off()
  expect_match(readLines(file), "stroke-width[:=]\"?3\\b.*rgb\\(0%, ?0%, ?100%\\)", all = FALSE)
})


test_that("reference limits are the centiles of the healthy, and flag new rows", {
  fit <- quiet(robroc_reference(marker ~ age, cohort, status, estimator = "classical"))
  ends <- quantile(residuals(by_lm), c(0.025, 0.975), type = 6, names = FALSE)
  middle <- unname(predict(by_lm, list(age = 50)))
  scores <- predict(fit, data.frame(age = 50, marker = c(middle + 2 * ends, middle, NA)))
  expect_identical(scores$flag, c("low", "high", "within", NA))
  expect_equal(c(scores$limit_low[4], scores$limit_high[4]), middle + ends)
  expect_identical(ggplot2::autoplot(fit)$data$y, as.data.frame(fit)$limit)
  expect_identical(broom::glance(fit)$nobs, 436)
  expect_equal(residuals(fit)[healthy], residuals(by_lm))
  expect_identical(quiet(robroc_validate(fit, cohort[healthy, ]))$verification$n[1], 436)
})
