\name{plot.robroc}
\alias{plot.robroc}
\alias{autoplot.robroc}
\title{Plot a fit}
\description{
Draws ROC curves, or the AUC or a threshold along a covariate, with any intervals. Of many values of a covariate, three are shown.
Each cohort has a panel. A comparison shows both markers, and \code{"difference"} has the limits of the difference of their AUCs.
The surface is at the first values of the other covariates. The residuals are those of all rows of the data, used or not.
}
\usage{
\method{plot}{robroc}(x,
     type = c("curves", "auc", "surface", "residuals", "thresholds", "difference"),
     covariate = NULL, estimator = NULL, ..., fpf = NULL, cohorts = NULL)
\method{autoplot}{robroc}(object,
     type = c("curves", "auc", "residuals", "thresholds", "difference"),
     covariate = NULL, estimator = NULL, ..., fpf = NULL, cohorts = NULL)
}
\arguments{
\item{x, object}{A fit from \code{\link{robroc}} or \code{robroc_compare}.}
\item{type}{What to draw.}
\item{covariate, estimator}{Which of the fit's; by default the first, and for one marker's AUCs every estimator.}
\item{fpf}{That of the thresholds; by default the nearest to 0.05.}
\item{cohorts}{Which to show, by number; by default the first twelve.}
\item{\dots}{For \code{plot}, graphical parameters. \code{col}, \code{lwd}, \code{lty} and \code{pch} have a value for each series.
\code{legend} is a corner such as \code{"topleft"}, or \code{NULL}.}
}
\value{The fit; and a ggplot.}
\examples{
cohort <- data.frame(age = runif(200, 20, 80), ill = rep(0:1, 100))
cohort$marker <- 90 + 0.2 * cohort$age + 15 * cohort$ill + rnorm(200, sd = 10)
if (!is.na(robroc_program())) {
  fit <- robroc(marker ~ age, cohort, ill, bootstrap = 199)
  plot(fit, "auc", col = c("black", "red"))
}
}
