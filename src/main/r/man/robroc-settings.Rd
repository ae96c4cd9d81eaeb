% Generated from the declarations by FrontsTest.
\name{robroc-settings}
\alias{robroc-settings}
\title{The settings of robroc}
\description{
Each flag of the program is an argument, with underscores for dashes. A list is a vector, a
switch is \code{TRUE}, a formula is one of R's, and \code{NAME=VALUES} is a named list or vector.
\code{engine}, \code{master} and \code{config} are taken too. Those that describe a file hold where \code{data} is a path.
}
\section{combine, beside those of fit}{\describe{
\item{\code{markers}}{Required. The markers' columns, by name or by a pattern such as 'gene_*'.}
\item{\code{base}}{The markers that are in use already, to see what the others add.}
}}
\section{compare, beside those of fit}{\describe{
\item{\code{against}}{Required. The second marker, which gets the same formula.}
\item{\code{against_direction}}{Its direction. Default: that of the first.}
\item{\code{against_transform}}{Its transform. Default: that of the first.}
\item{\code{against_marker_shift}}{Its shift. Default: that of the first.}
\item{\code{against_marker_levels}}{Its order, if it is written in words.}
}}
\section{fit}{\describe{
\item{\code{formula}}{Required. In R's notation, such as 'marker ~ age * sex'.}
\item{\code{start}}{Makes the formula nonlinear in these parameters, as in 'marker ~ a * exp(b * age)' with a=1,b=0.}
\item{\code{scale_formula}}{Lets the log of the scale follow covariates, as in '~ age'.}
\item{\code{formula_diseased}}{The right side for the diseased, as in '~ age + stage'. The healthy may lack its further covariates.}
\item{\code{auto}}{Choose from the data whatever is not set: the transform, curvature, spread, cut-off and estimator. Recommended.}
\item{\code{direction}}{Which way disease moves the marker: higher or lower. Default: higher.}
\item{\code{transform}}{Scale for the fit: none, auto, log, sqrt or power:L. Default: none.}
\item{\code{marker_shift}}{Added to the marker before the transform. Default: 0.}
\item{\code{marker_levels}}{The order of a marker that is written in words, such as none,mild,severe. It makes ordinal the default estimator.}
\item{\code{estimator}}{Any of robust, classical, hybrid, ordinal, rocglm, robust-rocglm, kernel, robust-kernel, bayes. Default: robust,classical.}
\item{\code{tails}}{One cut-off for both tails, or separate ones for skewed errors. Default: both.}
\item{\code{reference}}{What the cut-off expects of the tails: normal, t:DF, or a law that is fitted. Default: normal.}
\item{\code{errors}}{The curve takes the errors as empirical, normal or smooth. Default: empirical.}
\item{\code{efficiency}}{Efficiency of the robust fit: 0.85, 0.9 or 0.95. Default: 0.95, or 0.9 if nonlinear.}
\item{\code{eta}}{No residual below this many scales is rejected. Default: 2.5.}
\item{\code{weights}}{Weights inside the cut-off: hard or bisquare. Default: hard.}
\item{\code{quantile}}{Quantile rule: inverse, midpoint or prediction. Default: inverse.}
\item{\code{shape_by}}{Lets the shape of the errors change with this numeric covariate; or none.}
\item{\code{roc_slope}}{For rocglm, the covariates of the curve's slope, as in '~ age'. Default: ~ 1.}
\item{\code{roc_points}}{For rocglm, the false positive fractions that it is fitted at. Default: 10.}
\item{\code{roc_baseline}}{For rocglm, the curve's shape: binormal or free. Default: binormal.}
\item{\code{kernel_degree}}{For kernel, whether the local mean is a level, 0, or a line, 1. Default: 1.}
\item{\code{bandwidth}}{For kernel, those of the healthy's mean and scale, and then the diseased's. Default: by cross-validation.}
\item{\code{draws}}{For bayes, the sweeps of all chains together after their burn-in. At most 2000 are kept. Default: 8000.}
\item{\code{burn_in}}{For bayes, the first sweeps of each chain, which are discarded. Default: 2000.}
\item{\code{chains}}{For bayes, the number of chains. Default: 4.}
\item{\code{sample_weight}}{How many people each row of a survey stands for.}
\item{\code{cluster}}{The subject of each row, where rows are repeated visits; in a survey, its primary unit.}
\item{\code{status}}{Required. The column that says who is diseased.}
\item{\code{diseased}}{A status of the diseased; repeat for others. Not needed for 0/1 or true/false.}
\item{\code{healthy}}{A status of the healthy, where more than one is left; repeat for others.}
\item{\code{at}}{A covariate's grid, as age=20:80:5 or sex=F,M; repeat for others. Default: the range and levels common to both groups.}
\item{\code{fpf}}{False positive fractions: a list or a range. Default: 0.01:0.99:0.01.}
\item{\code{tpf}}{Sensitivities to find thresholds for, such as 0.9,0.95.}
\item{\code{partial_auc}}{Also the area over part of the curve: fpf:0.2 or tpf:0.8.}
\item{\code{threshold}}{Fixed thresholds in the marker's units, such as 100,126, to give the accuracy of.}
\item{\code{inclusive}}{A marker that equals a fixed threshold is positive.}
\item{\code{prevalence}}{For predictive values: a fraction, or sample for the data's own.}
\item{\code{cost_ratio}}{The false alarms that one missed case costs; gives the best threshold.}
\item{\code{by}}{One independent analysis for each combination of these columns.}
\item{\code{id}}{A column to carry into the outliers table.}
\item{\code{strategy}}{Fit a cohort in one task (local), over the cluster (distributed), or by its size (auto). Default: auto.}
\item{\code{strata}}{The strata of a survey, within which --cluster names the primary units.}
\item{\code{bootstrap}}{Draws for confidence intervals and tests, such as 1000 (the default of compare).}
\item{\code{level}}{Level of confidence intervals and of credible limits. Default: 0.95.}
\item{\code{subsample}}{Rows of a group that a distributed fit resamples. Default: 10000, or 1000000 in a survey.}
\item{\code{keep_draws}}{Also write the summary and the coefficients of each draw.}
\item{\code{cross_validate}}{Take the calibration table from K folds, each with its own fit and choice.}
\item{\code{keep_residuals}}{Also write each row's fitted value and residual.}
\item{\code{report}}{report.html: full, summary (no patient's data) or none. Default: full.}
\item{\code{where}}{Keep only these rows, as in 'age >= 18 & site != "B"'.}
\item{\code{na}}{More values that mean missing, such as -99,999 or age=99.}
\item{\code{not_na}}{Texts such as NA that are real values here.}
\item{\code{censored}}{For values such as <0.5: take the limit, half of it, or drop the row. Default: refuse.}
\item{\code{sheet}}{The workbook's sheet, by name or number.}
\item{\code{delimiter}}{comma, semicolon, tab, bar or space. Default: detected.}
\item{\code{decimal}}{point or comma. Default: detected.}
\item{\code{encoding}}{Such as UTF-8 or windows-1252. Default: detected.}
\item{\code{skip}}{Lines above the header. Default: detected.}
\item{\code{row_names}}{Whether rows that are a cell longer than the header start with a name.}
\item{\code{output}}{Required. A new folder: a local path or a Hadoop URI.}
\item{\code{overwrite}}{Replace an earlier robroc result, once the new one is complete.}
\item{\code{csv}}{Also write each table as one CSV file.}
\item{\code{seed}}{Seed of all random choices. Default: 1.}
}}
\section{reference, beside those of fit}{\describe{
\item{\code{centiles}}{Those of reference limits; the outermost two are the interval. Default: 2.5,50,97.5, or the model's.}
\item{\code{status}}{The column that says who is diseased. For reference limits, without it all are healthy.}
}}
\section{score}{\describe{
\item{\code{estimator}}{One of the model's estimators. Default: robust, if it has that.}
\item{\code{fpf}}{False positive fraction of the threshold. Default: 0.05.}
\item{\code{centiles}}{Those of reference limits; the outermost two are the interval. Default: 2.5,50,97.5, or the model's.}
\item{\code{where}}{Keep only these rows, as in 'age >= 18 & site != "B"'.}
\item{\code{na}}{More values that mean missing, such as -99,999 or age=99.}
\item{\code{not_na}}{Texts such as NA that are real values here.}
\item{\code{censored}}{For values such as <0.5: take the limit, half of it, or drop the row. Default: refuse.}
\item{\code{sheet}}{The workbook's sheet, by name or number.}
\item{\code{delimiter}}{comma, semicolon, tab, bar or space. Default: detected.}
\item{\code{decimal}}{point or comma. Default: detected.}
\item{\code{encoding}}{Such as UTF-8 or windows-1252. Default: detected.}
\item{\code{skip}}{Lines above the header. Default: detected.}
\item{\code{row_names}}{Whether rows that are a cell longer than the header start with a name.}
\item{\code{output}}{Required. A new folder: a local path or a Hadoop URI.}
\item{\code{overwrite}}{Replace an earlier robroc result, once the new one is complete.}
\item{\code{csv}}{Also write each table as one CSV file.}
\item{\code{seed}}{Seed of all random choices. Default: 1.}
}}
\section{screen, beside those of fit}{\describe{
\item{\code{markers}}{Required. The markers' columns, by name or by a pattern such as 'gene_*'.}
\item{\code{marker_names}}{For a table with one test in each row, the column that names the test. --markers is then the column of values.}
}}
\section{simulate}{\describe{
\item{\code{replications}}{Replications of each scenario. Default: 1000.}
\item{\code{resume}}{Continue the sweep that was stopped, from DIR.unfinished.}
\item{\code{partitions}}{Number of Spark tasks. It changes no result.}
\item{\code{report}}{report.html: full or none. Default: full.}
\item{\code{output}}{Required. A new folder: a local path or a Hadoop URI.}
\item{\code{overwrite}}{Replace an earlier robroc result, once the new one is complete.}
\item{\code{csv}}{Also write each table as one CSV file.}
\item{\code{seed}}{Seed of all random choices. Default: 1.}
}}
\section{validate}{\describe{
\item{\code{status}}{The column that says who is diseased. For reference limits, without it all are healthy.}
\item{\code{diseased}}{A status of the diseased; repeat for others. Not needed for 0/1 or true/false.}
\item{\code{healthy}}{A status of the healthy, where more than one is left; repeat for others.}
\item{\code{sample_weight}}{How many people each row of a survey stands for.}
\item{\code{cluster}}{The subject of each row, where rows are repeated visits; in a survey, its primary unit.}
\item{\code{strata}}{The strata of a survey, within which --cluster names the primary units.}
\item{\code{fpf}}{False positive fractions of the thresholds to try. Default: 0.01,0.05,0.1,0.2.}
\item{\code{threshold}}{Fixed thresholds in the marker's units, such as 100,126, to give the accuracy of.}
\item{\code{inclusive}}{A marker that equals a fixed threshold is positive.}
\item{\code{prevalence}}{For predictive values: a fraction, or sample for the data's own.}
\item{\code{level}}{Level of confidence intervals and of credible limits. Default: 0.95.}
\item{\code{strategy}}{Fit a cohort in one task (local), over the cluster (distributed), or by its size (auto). Default: auto.}
\item{\code{where}}{Keep only these rows, as in 'age >= 18 & site != "B"'.}
\item{\code{na}}{More values that mean missing, such as -99,999 or age=99.}
\item{\code{not_na}}{Texts such as NA that are real values here.}
\item{\code{censored}}{For values such as <0.5: take the limit, half of it, or drop the row. Default: refuse.}
\item{\code{sheet}}{The workbook's sheet, by name or number.}
\item{\code{delimiter}}{comma, semicolon, tab, bar or space. Default: detected.}
\item{\code{decimal}}{point or comma. Default: detected.}
\item{\code{encoding}}{Such as UTF-8 or windows-1252. Default: detected.}
\item{\code{skip}}{Lines above the header. Default: detected.}
\item{\code{row_names}}{Whether rows that are a cell longer than the header start with a name.}
\item{\code{output}}{Required. A new folder: a local path or a Hadoop URI.}
\item{\code{overwrite}}{Replace an earlier robroc result, once the new one is complete.}
\item{\code{csv}}{Also write each table as one CSV file.}
\item{\code{seed}}{Seed of all random choices. Default: 1.}
}}
