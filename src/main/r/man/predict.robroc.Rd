\name{predict.robroc}
\alias{predict.robroc}
\alias{fitted.robroc}
\alias{residuals.robroc}
\title{Thresholds, scores and residuals}
\description{
\code{predict} gives each row the threshold for its covariates and, if it has a marker, holds that against the healthy who are like it.
\code{fitted} and \code{residuals} hold each row of the data against the fit of its own group, on the scale of the coefficients.
}
\usage{
\method{predict}{robroc}(object, newdata = object[["data"]], ..., fpf = NULL)
\method{fitted}{robroc}(object, estimator = NULL, ...)
\method{residuals}{robroc}(object, type = c("working", "standardised"), estimator = NULL, ...)
}
\arguments{
\item{object}{A fit from \code{\link{robroc}}.}
\item{newdata}{A data frame with the covariates, and perhaps the marker.}
\item{fpf}{False positive fractions of the thresholds; by default 0.05.}
\item{type}{Whether to divide by the scale.}
\item{estimator}{One of the fit's; by default the robust one, or else the first.}
\item{\dots}{For \code{predict}, \link{robroc-settings} such as \code{estimator}.}
}
\value{
\code{predict} gives a row for each of \code{newdata}, with \code{z}, \code{placement}, \code{threshold}, \code{positive},
\code{auc}, \code{extrapolated} and, where there is no score, \code{problem}. With several fractions it repeats them, after
the columns \code{row} and \code{fpf}. The others give a value for each row of the data, which is \code{NA} if the row was not used.
}
\examples{
cohort <- data.frame(age = runif(200, 20, 80), ill = rep(0:1, 100))
cohort$marker <- 90 + 0.2 * cohort$age + 15 * cohort$ill + rnorm(200, sd = 10)
if (!is.na(robroc_program())) {
  fit <- robroc(marker ~ age, cohort, ill, bootstrap = 199)
  print(summary(residuals(fit)))
  predict(fit, data.frame(age = c(30, 70)), fpf = c(0.05, 0.1))
}
}
