\name{coef.robroc}
\alias{coef.robroc}
\alias{confint.robroc}
\alias{vcov.robroc}
\alias{nobs.robroc}
\alias{formula.robroc}
\alias{update.robroc}
\alias{as.data.frame.robroc}
\alias{summary.robroc}
\alias{print.summary.robroc}
\alias{print.robroc_result}
\title{The parts of a fit}
\description{
Coefficients are named by cohort, estimator, group and term. \code{confint} and \code{vcov} repeat the fit where it lacks what they need,
with its own number of draws or else 1000. \code{formula} gives what \code{auto} chose, and with \code{by} a list of that.
\code{update} starts from the formula that was given.
}
\usage{
\method{coef}{robroc}(object, ...)
\method{confint}{robroc}(object, parm, level = object$level, ...)
\method{vcov}{robroc}(object, ...)
\method{nobs}{robroc}(object, ...)
\method{formula}{robroc}(x, ...)
\method{update}{robroc}(object, formula., ..., evaluate = TRUE)
\method{as.data.frame}{robroc}(x, ..., table = NULL)
\method{summary}{robroc}(object, ...)
}
\arguments{
\item{object, x}{A fit from \code{\link{robroc}}.}
\item{parm}{Coefficients, by name or number; by default all.}
\item{level}{That of the limits.}
\item{formula., evaluate, \dots}{As for \code{\link[stats]{update}}.}
\item{table}{The name of a table; by default \code{summary}, or \code{comparison}.}
}
\value{As for other models.}
\examples{
cohort <- data.frame(age = runif(200, 20, 80), ill = rep(0:1, 100))
cohort$marker <- 90 + 0.2 * cohort$age + 15 * cohort$ill + rnorm(200, sd = 10)
if (!is.na(robroc_program())) {
  fit <- robroc(marker ~ age, cohort, ill, bootstrap = 199)
  confint(fit, level = 0.9)
}
}
