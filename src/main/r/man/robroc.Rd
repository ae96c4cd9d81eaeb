\name{robroc}
\alias{robroc}
\alias{robroc_compare}
\title{Fit covariate-specific ROC curves, or compare two markers}
\description{
Fits the healthy and the diseased robustly, rejects outliers, and gives ROC curves, areas and thresholds at
each value of the covariates. Start with \code{auto = TRUE}, which chooses the model from the data.
}
\usage{
robroc(formula, data, status, ..., subset = NULL)
robroc_compare(formula, data, status, against, ..., subset = NULL)
}
\arguments{
\item{formula}{Such as \code{glucose ~ age + sex}. Its terms are columns of \code{data}. Within a function,
a variable of the session may give a number, or an argument such as \code{df} and \code{knots}.}
\item{data}{A data frame, or the path of a file that the program reads.}
\item{status}{Who is diseased. Unless it is 0/1 or logical, give \code{diseased} too. Of a factor with two levels the second
is otherwise taken for the diseased, with a warning.}
\item{against}{The second marker.}
\item{subset}{The rows to use, as in \code{lm}. For a subgroup of a survey, use \code{where}, which keeps the whole design.}
\item{\dots}{Any of \link{robroc-settings}. \code{output} keeps the result's folder.}
}
\details{
\code{status}, \code{against}, \code{sample_weight}, \code{cluster}, \code{strata}, \code{id} and \code{by} take a bare name, an expression, or a
string that names a column. Numbers given as \code{weights} are taken as \code{sample_weight}.

Errors have the class \code{robroc_error} and warnings \code{robroc_warning}, each after one for its cause, such as \code{robroc_beyond_data}.

A factor's first level is its baseline, also where it is ordered. A marker that is an ordered factor, or comes from \code{cut}, is
fitted by its ranks. A column with haven's labels is taken as its file would be. A \code{difftime} in new data is converted to the units of the fit. A date is a number of days, as in \code{lm}; in \code{where}, unless a formula has it too, it is
text such as \code{"2020-01-31"}. Rows with \code{NA} or empty text are left out with a warning, and spaces around text are ignored.
}
\value{
A list with each result table as a data frame, among them \code{summary}, \code{roc}, \code{adjusted},
\code{coefficients}, \code{fits}, \code{calibration}, \code{outliers} and \code{problems}; from \code{robroc_compare} also
\code{comparison}. It holds the model and the columns that were used, so it survives \code{saveRDS}, and is patient-level data.
}
\seealso{\link{predict.robroc}, \link{plot.robroc}, \link{coef.robroc}, \link{tidy.robroc}, \link{robroc_validate}, \link{robroc_report}}
\examples{
cohort <- data.frame(age = runif(200, 20, 80), ill = rep(0:1, 100))
cohort$marker <- 90 + 0.2 * cohort$age + 15 * cohort$ill + rnorm(200, sd = 10)
if (!is.na(robroc_program())) {
  cohort$other <- cohort$marker + rnorm(200, sd = 10)
  fit <- robroc_compare(marker ~ age, cohort, "ill", against = "other",
                        at = list(age = c(30, 50, 70)), bootstrap = 199)
  print(fit$comparison)
}
\donttest{if (!is.na(robroc_program())) robroc(marker ~ age, cohort, "ill", auto = TRUE)}
}
