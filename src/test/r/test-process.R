java_of <- function(owner = Sys.getpid()) {
  pattern <- shQuote(sprintf("[R]obroc serve %d$", owner))
  as.integer(suppressWarnings(system2("pgrep", c("-f", pattern), stdout = TRUE)))
}

has_ended <- function(owner) {
  for (attempt in 1:300) if (length(java_of(owner)) > 0) Sys.sleep(0.1)
  length(java_of(owner)) == 0
}

# Sends the signal from outside, while R waits.
signal_soon <- function(name, pid) {
  system(sprintf("(sleep 1; kill -%s %d)", name, pid), wait = FALSE)
}

long_job <- function() robroc(marker ~ age, cohort, "status", auto = TRUE, bootstrap = 50000)

expected <- classical()$summary

test_that("one process serves every call, and outlives an interrupt", {
  first <- java_of()
  expect_length(first, 1)
  tools::pskill(first, tools::SIGINT)
  expect_identical(classical()$summary, expected)
  expect_identical(java_of(), first)
})

test_that("an interrupt stops a long job, and the next call has its own answer", {
  first <- java_of()
  signal_soon("INT", Sys.getpid())
  expect_identical(tryCatch(long_job(), interrupt = function(e) "interrupted"), "interrupted")
  expect_identical(classical()$summary, expected)
  expect_false(first %in% java_of())
})

test_that("Java is started again after it was killed, at rest or at work", {
  tools::pskill(java_of(), tools::SIGKILL)
  expect_identical(classical()$summary, expected)
  signal_soon("KILL", java_of())
  expect_error(long_job(), class = "robroc_crashed")
  expect_identical(classical()$summary, expected)
})

test_that("a killed R leaves no Java", {
  code <- "library(robroc); d <- data.frame(y = sin(1:99), s = 1:99 > 50)
    invisible(robroc(y ~ 1, d, s)); cat(Sys.getpid()); flush(stdout())
    tools::pskill(Sys.getpid(), 9)"
  rscript <- file.path(R.home("bin"), "Rscript")
  owner <- suppressWarnings(system2(rscript, c("-e", shQuote(code)), stdout = TRUE, stderr = FALSE))
  expect_match(owner, "^[0-9]+$")
  expect_true(has_ended(as.integer(owner)))
})

test_that("each fork has its own process, which ends with it", {
  own <- java_of()
  results <- parallel::mclapply(1:4, mc.cores = 2, function(i) {
    list(pid = Sys.getpid(), coef = coef(classical(data = cohort[-i, ]))[[2]])
  })
  for (i in 1:4) {
    expect_equal(results[[i]]$coef, coef(lm(marker ~ age, cohort[-i, ], status == 0))[[2]])
    expect_true(has_ended(results[[i]]$pid))
  }
  expect_identical(classical()$summary, expected)
  expect_identical(java_of(), own)
})

test_that("paths follow the working directory", {
  old <- setwd(file.path(project, "conf"))
  on.exit(setwd(old))
  expect_equal(classical(data = "synthetic-cohort.csv")$summary, expected)
})
