test_that("the guide's R code prints what the guide shows", {
  page <- readLines(file.path(project, "docs/guide/r.md"))
  start <- which(page == "```r")
  expect_length(start, 1)
  end <- min(which(page == "```" & seq_along(page) > start))
  code <- page[(start + 1):(end - 1)]
  before <- setwd(project)
  on.exit(setwd(before))
  printed <- capture.output(source(exprs = parse(text = code), local = new.env(), echo = FALSE,
                                   print.eval = TRUE))
  expect_identical(paste("#>", printed), grep("^#>", code, value = TRUE))
})
