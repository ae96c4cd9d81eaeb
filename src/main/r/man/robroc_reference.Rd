\name{robroc_reference}
\alias{robroc_reference}
\title{Fit reference limits and centiles}
\description{
Fits one group robustly, and gives its centiles at each value of the covariates. \code{predict} then gives each row its
\code{centile}, its limits and a \code{flag}, \code{plot} draws the centiles, and \code{\link{robroc_validate}} verifies them.
}
\usage{robroc_reference(formula, data, status = NULL, ..., subset = NULL)}
\arguments{
\item{formula, data, subset}{As for \code{\link{robroc}}.}
\item{status}{Who is diseased, and is left out. Without it all rows are healthy.}
\item{\dots}{Any of \link{robroc-settings}, such as \code{auto} and \code{centiles}.}
}
\value{A fit with the tables \code{limits}, \code{verification}, \code{coefficients}, \code{fits}, \code{outliers} and \code{problems}.}
\examples{
healthy <- data.frame(age = runif(400, 20, 80))
healthy$marker <- exp(4 + 0.005 * healthy$age + rnorm(400, sd = 0.2))
if (!is.na(robroc_program())) {
  fit <- robroc_reference(marker ~ age, healthy, auto = TRUE)
  plot(fit)
  predict(fit, data.frame(age = 50, marker = c(40, 70, 120)))
}
}
