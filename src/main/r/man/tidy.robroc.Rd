\name{tidy.robroc}
\alias{tidy.robroc}
\alias{glance.robroc}
\alias{augment.robroc}
\title{Methods for broom and mice}
\description{
\code{tidy} gives the coefficients with their standard errors, for which it makes 1000 draws if the fit had none. \code{mice::pool} takes them.
\code{glance} gives a row for each cohort, with its covariate-adjusted AUC. \code{augment} adds fitted values and residuals to
the data, or the columns of \code{predict} to new data.
}
\usage{
\method{tidy}{robroc}(x, conf.int = FALSE, conf.level = x$level, ...)
\method{glance}{robroc}(x, estimator = NULL, ...)
\method{augment}{robroc}(x, data = x[["data"]], newdata = NULL, estimator = NULL, ...)
}
\arguments{
\item{x}{A fit from \code{\link{robroc}}.}
\item{conf.int, conf.level}{Whether to give limits, and their level.}
\item{estimator}{One of the fit's; by default the robust one, or else the first.}
\item{data, newdata}{The rows that were fitted, or others.}
\item{\dots}{With \code{newdata}, as for \code{\link{predict.robroc}}.}
}
\value{A data frame.}
\examples{
cohort <- data.frame(age = runif(200, 20, 80), ill = rep(0:1, 100))
cohort$marker <- 90 + 0.2 * cohort$age + 15 * cohort$ill + rnorm(200, sd = 10)
if (!is.na(robroc_program())) {
  fit <- robroc(marker ~ age, cohort, ill, bootstrap = 199)
  if (requireNamespace("generics")) generics::glance(fit)
}
}
