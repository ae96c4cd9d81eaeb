\name{robroc_simulate}
\alias{robroc_simulate}
\alias{robroc_program}
\title{Run a simulation sweep, and find the program}
\description{
\code{robroc_simulate} scores estimators on samples from known populations. \code{robroc_program} looks for the
program in the folder that the environment variable \code{ROBROC_HOME} names, or else on the \code{PATH}.
}
\usage{
robroc_simulate(config, ...)
robroc_program()
}
\arguments{
\item{config}{The path of the sweep's file.}
\item{\dots}{Any of \link{robroc-settings}.}
}
\value{A list with the tables \code{summary}, \code{replications}, \code{surfaces} and \code{auc_boxplots}; and a path, or \code{NA}.}
\examples{
sweep <- tempfile()
writeLines(c('n = 50, x = "0:1", formula = "marker ~ x"',
             'mean-healthy = x, mean-diseased = "1 + x"'), sweep)
if (!is.na(robroc_program())) robroc_simulate(sweep, replications = 20)
}
