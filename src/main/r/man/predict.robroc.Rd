\name{predict.robroc}
\alias{predict.robroc}
\alias{plot.robroc}
\alias{coef.robroc}
\alias{confint.robroc}
\alias{summary.robroc}
\alias{print.summary.robroc}
\alias{print.robroc_result}
\title{Score, plot and summarise a fit}
\description{
\code{predict} holds each row's marker against the healthy who are like it. \code{plot} draws up to six curves or
series of AUCs, spread over the grid; the surface at the first values of the other covariates; or the residuals of all rows of the data, used or not.
}
\usage{
\method{predict}{robroc}(object, newdata = object[["data"]], ...)
\method{plot}{robroc}(x, type = c("curves", "auc", "surface", "residuals"),
     covariate = NULL, estimator = NULL, ...)
\method{coef}{robroc}(object, ...)
\method{confint}{robroc}(object, parm, level = object$level, ...)
\method{summary}{robroc}(object, ...)
}
\arguments{
\item{object, x}{A fit from \code{\link{robroc}}.}
\item{newdata}{A data frame with the marker and the covariates.}
\item{type}{What to draw.}
\item{covariate, estimator}{Which of the fit's; by default the first, and for AUCs every estimator.}
\item{parm}{Coefficients, by name or number; by default all.}
\item{level}{That of the fit, which must have had \code{bootstrap}.}
\item{\dots}{For \code{predict}, \link{robroc-settings} such as \code{fpf}; for \code{plot}, graphical parameters.}
}
\value{
\code{predict} gives a row for each of \code{newdata}, with \code{z}, \code{placement}, \code{threshold}, \code{positive},
\code{auc}, \code{extrapolated} and, where there is no score, \code{problem}. Coefficients are named by estimator, group and term.
}
\examples{
cohort <- data.frame(age = runif(200, 20, 80), ill = rep(0:1, 100))
cohort$marker <- 90 + 0.2 * cohort$age + 15 * cohort$ill + rnorm(200, sd = 10)
if (!is.na(robroc_program())) {
  fit <- robroc(marker ~ age, cohort, "ill", bootstrap = 199)
  print(confint(fit))
  plot(fit, "auc")
  predict(fit, data.frame(marker = 120, age = c(30, 70)), fpf = 0.1)
}
}
