expect_reference <- function(fit, folder) {
  for (name in c("coefficients", "fits", "roc", "summary")) {
    expected <- read.csv(file.path(folder, paste0(name, ".csv")))
    expected <- expected[expected$estimator != "hybrid", ]
    testthat::expect_equal(
      fit[[name]][names(expected)], expected,
      tolerance = 1e-6, check.attributes = FALSE
    )
  }
}

test_that("the diabetes example gives the reference results", {
  shared <- file.path(project, "../shared")
  skip_if_not(dir.exists(shared), "the data are absent, and may not be redistributed")
  fit <- suppressWarnings(robroc(
    glucose ~ age, read.csv(file.path(shared, "data/diabetes.csv")),
    status = "status", transform = "power:-0.5",
    at = list(age = seq(20, 87.5, 2.5)), estimator = c("robust", "classical")
  ))
  expect_reference(fit, file.path(shared, "reference/diabetes"))
})

set.seed(1)
odd <- data.frame(
  "it's $(x), \"é\"" = rnorm(300) / 3,
  group = factor(rep(c("z,1", "NA", "007"), 100), c("z,1", "NA", "007")),
  seen = as.Date("2020-01-01") + 1:300, ill = rep(c(TRUE, FALSE), 150),
  id = sprintf("=%03d\t;", 1:300), check.names = FALSE
)
odd[[1]] <- odd[[1]] + odd$ill + as.integer(odd$group) + 50 * (1:300 == 7)
odd$group[2] <- NA
model <- as.formula(call("~", as.name(names(odd)[1]), quote(group + seen)))
said <- capture_warnings(
  fit <- robroc(model, odd, "ill", id = "id", bootstrap = 99, at = list(seen = odd$seen[c(50, 90)]))
)

test_that("levels, dates, names and digits survive both ways", {
  expect_match(said, "left out 1 of 300", all = FALSE)
  expected <- coef(lm(model, odd[!odd$ill, ]))
  expect_equal(
    coef(fit)[paste0("classical:healthy:", names(expected))], expected,
    tolerance = 1e-8, check.attributes = FALSE
  )
  expect_identical(unique(fit$summary$group_input), odd$group[c(1, 5, 3)])
  expect_identical(unique(fit$summary$seen), odd$seen[c(50, 90)])
  expect_true(7 %in% fit$outliers$row)
  for (name in names(odd)[c(1, 3, 5)]) {
    expect_identical(fit$outliers[[name]], odd[[name]][fit$outliers$row])
  }
})

test_that("a saved fit predicts in a new process", {
  files <- c(tempfile(), tempfile())
  saveRDS(fit, files[1])
  code <- "library(robroc); f <- commandArgs(TRUE)
    saveRDS(predict(readRDS(f[1]), estimator = 'classical'), f[2])"
  system2(file.path(R.home("bin"), "Rscript"), shQuote(c("-e", code, files)), stderr = FALSE)
  healthy <- lm(model, odd[!odd$ill, ])
  scores <- readRDS(files[2])
  expect_equal(scores$z, unname((odd[[1]] - predict(healthy, odd)) / sigma(healthy)))
  expect_identical(scores$problem[1:2], c(NA, "missing_value: group"))
})

test_that("the methods show the tables", {
  expect_output(print(fit), "Tables: adjusted")
  expect_output(print(summary(fit)), "Coefficients")
  expect_identical(unname(confint(fit)[, "2.5 %"]), fit$coefficients$estimate_lower)
  expect_match(readLines(robroc_report(fit, browse = FALSE), 1), "html")
  pdf(NULL)
  on.exit(dev.off())
  plot(fit)
  plot(fit, "auc", xlim = c(0, 100), xaxs = "i")
  expect_identical(par("usr")[1:2], c(0, 100))
  plot(fit, "surface", "seen")
  suppressWarnings(plot(fit, "residuals", "seen"))
  expect_gt(par("usr")[4], 100)
})

test_that("bad input is an error with the program's message", {
  expect_error(robroc(model, odd, "ill", eta = -1), "^`eta`.*positive", class = "robroc_usage")
  expect_error(robroc(model, odd, "ill", botstrap = 9), "Did you mean 'bootstrap'")
})

test_that("a missing or another program is named", {
  home <- Sys.getenv("ROBROC_HOME")
  on.exit(Sys.setenv(ROBROC_HOME = home))
  other <- tempfile()
  Sys.setenv(ROBROC_HOME = other)
  expect_error(robroc(model, odd, "ill"), "set ROBROC_HOME")
  dir.create(file.path(other, "scripts"), recursive = TRUE)
  writeLines(c("#!/bin/sh", "echo robroc 0.1.0"), file.path(other, "scripts/robroc"))
  Sys.chmod(file.path(other, "scripts/robroc"))
  expect_error(robroc(model, odd, "ill"), "says: robroc 0.1.0")
  java <- Sys.getenv("JAVA_HOME")
  on.exit(Sys.setenv(JAVA_HOME = java), add = TRUE)
  Sys.setenv(ROBROC_HOME = home, JAVA_HOME = other)
  expect_error(robroc(model, odd, "ill"), "Java was not found", class = "robroc_no_java")
})

test_that("a survey's design reaches a fit and its validation", {
  survey <- read.csv(file.path(project, "src/test/resources/reference/survey/input.csv"))
  design <- list(status = "status", sample_weight = "weight", strata = "stratum", cluster = "psu")
  fit <- suppressWarnings(do.call(robroc, c(
    list(marker ~ age, survey, auto = TRUE, bootstrap = 39, keep_draws = TRUE, fpf = 0.1), design
  )))
  expect_identical(unique(fit$fits$design_df), 15)
  draws <- fit$coefficient_draws
  expect_equal(sd(draws$estimate[1:39]), fit$coefficients$estimate_se[1], tolerance = 1e-7)
  tried <- do.call(robroc_validate, c(list(fit, survey, fpf = 0.1), design))
  healthy <- survey[survey$status == 0, ]
  flagged <- predict(fit, healthy, fpf = 0.1)$positive
  expect_equal(tried$performance$specificity[1], weighted.mean(!flagged, healthy$weight))
})

test_that("a side that the data do not bound is infinite", {
  expect_warning(
    fit <- robroc(
      marker ~ 1, cohort, "status",
      estimator = "classical", fpf = c(0.001, 0.5), bootstrap = 39
    ),
    "3,688 healthy rows"
  )
  expect_equal(is.infinite(fit$roc$threshold_upper), c(TRUE, FALSE))
  expect_true(all(is.finite(fit$roc$threshold_lower)))
})

test_that("many markers are screened, combined and scored", {
  found <- quiet(robroc_screen(~ age + sex, cohort, status, c("bmi", "mark*")))$markers
  ranks <- rank(residuals(lm(bmi ~ age + sex, cohort)))
  plain <- quiet(robroc_screen(~ age + sex, cohort, status, bmi, estimator = "classical"))
  expect_identical(found$marker, c("marker", "bmi"))
  expect_equal(plain$markers$p_value, coef(summary(lm(status ~ age + sex + ranks, cohort)))[4, 4])
  panel <- quiet(robroc_combine(~age, cohort, status, c(marker, bmi), base = marker))
  expect_identical(panel$combination$base, c(TRUE, FALSE))
  scores <- predict(panel, data.frame(age = 50, marker = c(90, 130, NA), bmi = 25))
  expect_identical(scores$positive, c(FALSE, TRUE, NA))
  expect_identical(scores$threshold, rep(scores$threshold[1], 3))
})
