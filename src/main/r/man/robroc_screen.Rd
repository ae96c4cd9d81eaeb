\name{robroc_screen}
\alias{robroc_screen}
\alias{robroc_combine}
\title{Screen many markers, or combine them into one score}
\description{
\code{robroc_screen} ranks markers by how well each separates the groups, beside the covariates.
\code{robroc_combine} makes one score of up to 200, and says what they add to those in \code{base}.
}
\usage{
robroc_screen(formula, data, status, markers, ..., subset = NULL)
robroc_combine(formula, data, status, markers, ..., subset = NULL)
}
\arguments{
\item{formula}{The covariates, with no left side, as in \code{~ age + sex}.}
\item{data, status, subset}{As for \code{\link{robroc}}.}
\item{markers}{Their columns, by name or by a pattern such as \code{"gene_*"}.}
\item{\dots}{Any of \link{robroc-settings}, such as \code{auto}, \code{marker_names} and \code{base}.}
}
\value{
A screen has the tables \code{markers} and \code{problems}. A combination is a fit of its score, as from \code{\link{robroc}},
with the tables \code{combination} and \code{added_value} too.
}
\examples{
people <- data.frame(ill = rep(0:1, 100), age = runif(200, 30, 70))
for (k in 1:5) people[[paste0("m", k)]] <- 0.03 * people$age + people$ill * (k < 3) + rnorm(200)
if (!is.na(robroc_program())) {
  robroc_screen(~ age, people, ill, "m*")$markers
  robroc_combine(~ age, people, ill, "m*", base = "m1")$added_value
}
}
