\name{robroc_validate}
\alias{robroc_validate}
\alias{robroc_report}
\title{Try a fit on a new cohort, and open a report}
\description{
\code{robroc_validate} measures how a fit's thresholds do where the status is known, or verifies reference limits on healthy people. \code{robroc_report} writes
the HTML page of any result. For a fit to a data frame it repeats the fit, unless that had \code{report = "full"}.
}
\usage{
robroc_validate(object, data, status = NULL, ..., subset = NULL)
robroc_report(object, file = tempfile(fileext = ".html"), browse = interactive())
}
\arguments{
\item{object}{A fit; for the report, any result.}
\item{data, status, subset}{As for \code{\link{robroc}}.}
\item{\dots}{Any of \link{robroc-settings}.}
\item{file}{Where to write the page.}
\item{browse}{Whether to open it.}
}
\value{A list with the tables \code{performance}, \code{calibration} and \code{problems}, or for reference limits \code{verification}; and the page's path.}
\examples{
cohort <- data.frame(age = runif(200, 20, 80), ill = rep(0:1, 100))
cohort$marker <- 90 + 0.2 * cohort$age + 15 * cohort$ill + rnorm(200, sd = 10)
if (!is.na(robroc_program())) {
  fit <- robroc(marker ~ age, cohort[1:100, ], "ill")
  tried <- robroc_validate(fit, cohort[101:200, ], "ill", fpf = 0.1)
  print(tried$performance)
  robroc_report(tried)
}
}
