"""The stages' parameters. FrontsTest generates this file from their declarations in Java."""

from pyspark.ml.param import Param, Params, TypeConverters

from robroc._values import to_text, to_texts


class EstimatorParams(Params):
    at: Param[list[str]] = Param(
        Params._dummy(),
        "at",
        "A covariate's grid, as age=20:80:5 or sex=F,M; repeat for others. Default: the range and levels common to both groups.",
        to_texts,
    )
    auto: Param[bool] = Param(
        Params._dummy(),
        "auto",
        "Choose from the data whatever is not set: the transform, curvature, spread, cut-off and estimator. Recommended.",
        TypeConverters.toBoolean,
    )
    bandwidth: Param[str] = Param(
        Params._dummy(),
        "bandwidth",
        "For kernel, those of the healthy's mean and scale, and then the diseased's. Default: by cross-validation.",
        to_text,
    )
    bootstrap: Param[int] = Param(
        Params._dummy(),
        "bootstrap",
        "Draws for confidence intervals and tests, such as 1000 (the default of compare).",
        TypeConverters.toInt,
    )
    burnIn: Param[int] = Param(
        Params._dummy(),
        "burnIn",
        "For bayes, the first sweeps of each chain, which are discarded. Default: 2000.",
        TypeConverters.toInt,
    )
    byCols: Param[list[str]] = Param(
        Params._dummy(),
        "byCols",
        "One independent analysis for each combination of these columns.",
        to_texts,
    )
    chains: Param[int] = Param(
        Params._dummy(),
        "chains",
        "For bayes, the number of chains. Default: 4.",
        TypeConverters.toInt,
    )
    cluster: Param[str] = Param(
        Params._dummy(),
        "cluster",
        "The subject of each row, where rows are repeated visits; in a survey, its primary unit.",
        to_text,
    )
    costRatio: Param[float] = Param(
        Params._dummy(),
        "costRatio",
        "The false alarms that one missed case costs; gives the best threshold.",
        TypeConverters.toFloat,
    )
    crossValidate: Param[int] = Param(
        Params._dummy(),
        "crossValidate",
        "Take the calibration table from K folds, each with its own fit and choice.",
        TypeConverters.toInt,
    )
    curveFpf: Param[str] = Param(
        Params._dummy(),
        "curveFpf",
        "False positive fractions: a list or a range. Default: 0.01:0.99:0.01.",
        to_text,
    )
    direction: Param[str] = Param(
        Params._dummy(),
        "direction",
        "Which way disease moves the marker: higher or lower. Default: higher.",
        to_text,
    )
    diseased: Param[str] = Param(
        Params._dummy(),
        "diseased",
        "A status of the diseased; repeat for others. Not needed for 0/1 or true/false.",
        to_text,
    )
    draws: Param[int] = Param(
        Params._dummy(),
        "draws",
        "For bayes, the sweeps of all chains together after their burn-in. At most 2000 are kept. Default: 8000.",
        TypeConverters.toInt,
    )
    efficiency: Param[float] = Param(
        Params._dummy(),
        "efficiency",
        "Efficiency of the robust fit: 0.85, 0.9 or 0.95. Default: 0.95, or 0.9 if nonlinear.",
        TypeConverters.toFloat,
    )
    errors: Param[str] = Param(
        Params._dummy(),
        "errors",
        "The curve takes the errors as empirical, normal or smooth. Default: empirical.",
        to_text,
    )
    estimator: Param[str] = Param(
        Params._dummy(),
        "estimator",
        "Any of robust, classical, hybrid, ordinal, rocglm, robust-rocglm, kernel, robust-kernel, bayes. Default: robust,classical.",
        to_text,
    )
    eta: Param[float] = Param(
        Params._dummy(),
        "eta",
        "No residual below this many scales is rejected. Default: 2.5.",
        TypeConverters.toFloat,
    )
    formula: Param[str] = Param(
        Params._dummy(),
        "formula",
        "Required. In R's notation, such as 'marker ~ age * sex'.",
        to_text,
    )
    formulaDiseased: Param[str] = Param(
        Params._dummy(),
        "formulaDiseased",
        "The right side for the diseased, as in '~ age + stage'. The healthy may lack its further covariates.",
        to_text,
    )
    fpf: Param[float] = Param(
        Params._dummy(),
        "fpf",
        "False positive fraction of the threshold. Default: 0.05.",
        TypeConverters.toFloat,
    )
    handleInvalid: Param[str] = Param(
        Params._dummy(),
        "handleInvalid",
        "For a row without a score: keep it with its problem, skip it, or error, which also fails a fit that would leave out rows. Default: keep.",
        to_text,
    )
    healthy: Param[str] = Param(
        Params._dummy(),
        "healthy",
        "A status of the healthy, where more than one is left; repeat for others.",
        to_text,
    )
    idCol: Param[str] = Param(
        Params._dummy(),
        "idCol",
        "A column to carry into the outliers table.",
        to_text,
    )
    inclusive: Param[bool] = Param(
        Params._dummy(),
        "inclusive",
        "A marker that equals a fixed threshold is positive.",
        TypeConverters.toBoolean,
    )
    keepDraws: Param[bool] = Param(
        Params._dummy(),
        "keepDraws",
        "Also write the summary and the coefficients of each draw.",
        TypeConverters.toBoolean,
    )
    keepResiduals: Param[bool] = Param(
        Params._dummy(),
        "keepResiduals",
        "Also write each row's fitted value and residual.",
        TypeConverters.toBoolean,
    )
    kernelDegree: Param[int] = Param(
        Params._dummy(),
        "kernelDegree",
        "For kernel, whether the local mean is a level, 0, or a line, 1. Default: 1.",
        TypeConverters.toInt,
    )
    level: Param[float] = Param(
        Params._dummy(),
        "level",
        "Level of confidence intervals and of credible limits. Default: 0.95.",
        TypeConverters.toFloat,
    )
    markerLevels: Param[str] = Param(
        Params._dummy(),
        "markerLevels",
        "The order of a marker that is written in words, such as none,mild,severe. It makes ordinal the default estimator.",
        to_text,
    )
    markerShift: Param[float] = Param(
        Params._dummy(),
        "markerShift",
        "Added to the marker before the transform. Default: 0.",
        TypeConverters.toFloat,
    )
    markerTransform: Param[str] = Param(
        Params._dummy(),
        "markerTransform",
        "Scale for the fit: none, auto, log, sqrt or power:L. Default: none.",
        to_text,
    )
    partialAuc: Param[str] = Param(
        Params._dummy(),
        "partialAuc",
        "Also the area over part of the curve: fpf:0.2 or tpf:0.8.",
        to_text,
    )
    prevalence: Param[str] = Param(
        Params._dummy(),
        "prevalence",
        "For predictive values: a fraction, or sample for the data's own.",
        to_text,
    )
    quantile: Param[str] = Param(
        Params._dummy(),
        "quantile",
        "Quantile rule: inverse, midpoint or prediction. Default: inverse.",
        to_text,
    )
    reference: Param[str] = Param(
        Params._dummy(),
        "reference",
        "What the cut-off expects of the tails: normal, t:DF, or a law that is fitted. Default: normal.",
        to_text,
    )
    report: Param[str] = Param(
        Params._dummy(),
        "report",
        "report.html: full, summary (no patient's data) or none. Default: full.",
        to_text,
    )
    rocBaseline: Param[str] = Param(
        Params._dummy(),
        "rocBaseline",
        "For rocglm, the curve's shape: binormal or free. Default: binormal.",
        to_text,
    )
    rocPoints: Param[int] = Param(
        Params._dummy(),
        "rocPoints",
        "For rocglm, the false positive fractions that it is fitted at. Default: 10.",
        TypeConverters.toInt,
    )
    rocSlope: Param[str] = Param(
        Params._dummy(),
        "rocSlope",
        "For rocglm, the covariates of the curve's slope, as in '~ age'. Default: ~ 1.",
        to_text,
    )
    sampleWeight: Param[str] = Param(
        Params._dummy(),
        "sampleWeight",
        "How many people each row of a survey stands for.",
        to_text,
    )
    scaleFormula: Param[str] = Param(
        Params._dummy(),
        "scaleFormula",
        "Lets the log of the scale follow covariates, as in '~ age'.",
        to_text,
    )
    seed: Param[int] = Param(
        Params._dummy(),
        "seed",
        "Seed of all random choices. Default: 1.",
        TypeConverters.toInt,
    )
    shapeBy: Param[str] = Param(
        Params._dummy(),
        "shapeBy",
        "Lets the shape of the errors change with this numeric covariate; or none.",
        to_text,
    )
    start: Param[str] = Param(
        Params._dummy(),
        "start",
        "Makes the formula nonlinear in these parameters, as in 'marker ~ a * exp(b * age)' with a=1,b=0.",
        to_text,
    )
    statusCol: Param[str] = Param(
        Params._dummy(),
        "statusCol",
        "Required. The column that says who is diseased.",
        to_text,
    )
    strata: Param[str] = Param(
        Params._dummy(),
        "strata",
        "The strata of a survey, within which --cluster names the primary units.",
        to_text,
    )
    strategy: Param[str] = Param(
        Params._dummy(),
        "strategy",
        "Fit a cohort in one task (local), over the cluster (distributed), or by its size (auto). Default: auto.",
        to_text,
    )
    subsample: Param[int] = Param(
        Params._dummy(),
        "subsample",
        "Rows of a group that a distributed fit resamples. Default: 10000, or 1000000 in a survey.",
        TypeConverters.toInt,
    )
    tails: Param[str] = Param(
        Params._dummy(),
        "tails",
        "One cut-off for both tails, or separate ones for skewed errors. Default: both.",
        to_text,
    )
    threshold: Param[str] = Param(
        Params._dummy(),
        "threshold",
        "Fixed thresholds in the marker's units, such as 100,126, to give the accuracy of.",
        to_text,
    )
    tpf: Param[str] = Param(
        Params._dummy(),
        "tpf",
        "Sensitivities to find thresholds for, such as 0.9,0.95.",
        to_text,
    )
    weights: Param[str] = Param(
        Params._dummy(),
        "weights",
        "Weights inside the cut-off: hard or bisquare. Default: hard.",
        to_text,
    )


class ReferenceParams(Params):
    at: Param[list[str]] = Param(
        Params._dummy(),
        "at",
        "A covariate's grid, as age=20:80:5 or sex=F,M; repeat for others. Default: the range and levels common to both groups.",
        to_texts,
    )
    auto: Param[bool] = Param(
        Params._dummy(),
        "auto",
        "Choose from the data whatever is not set: the transform, curvature, spread, cut-off and estimator. Recommended.",
        TypeConverters.toBoolean,
    )
    bandwidth: Param[str] = Param(
        Params._dummy(),
        "bandwidth",
        "For kernel, those of the healthy's mean and scale, and then the diseased's. Default: by cross-validation.",
        to_text,
    )
    bootstrap: Param[int] = Param(
        Params._dummy(),
        "bootstrap",
        "Draws for confidence intervals and tests, such as 1000 (the default of compare).",
        TypeConverters.toInt,
    )
    burnIn: Param[int] = Param(
        Params._dummy(),
        "burnIn",
        "For bayes, the first sweeps of each chain, which are discarded. Default: 2000.",
        TypeConverters.toInt,
    )
    byCols: Param[list[str]] = Param(
        Params._dummy(),
        "byCols",
        "One independent analysis for each combination of these columns.",
        to_texts,
    )
    centiles: Param[str] = Param(
        Params._dummy(),
        "centiles",
        "Those of reference limits; the outermost two are the interval. Default: 2.5,50,97.5, or the model's.",
        to_text,
    )
    chains: Param[int] = Param(
        Params._dummy(),
        "chains",
        "For bayes, the number of chains. Default: 4.",
        TypeConverters.toInt,
    )
    cluster: Param[str] = Param(
        Params._dummy(),
        "cluster",
        "The subject of each row, where rows are repeated visits; in a survey, its primary unit.",
        to_text,
    )
    crossValidate: Param[int] = Param(
        Params._dummy(),
        "crossValidate",
        "Take the calibration table from K folds, each with its own fit and choice.",
        TypeConverters.toInt,
    )
    diseased: Param[str] = Param(
        Params._dummy(),
        "diseased",
        "A status of the diseased; repeat for others. Not needed for 0/1 or true/false.",
        to_text,
    )
    draws: Param[int] = Param(
        Params._dummy(),
        "draws",
        "For bayes, the sweeps of all chains together after their burn-in. At most 2000 are kept. Default: 8000.",
        TypeConverters.toInt,
    )
    efficiency: Param[float] = Param(
        Params._dummy(),
        "efficiency",
        "Efficiency of the robust fit: 0.85, 0.9 or 0.95. Default: 0.95, or 0.9 if nonlinear.",
        TypeConverters.toFloat,
    )
    errors: Param[str] = Param(
        Params._dummy(),
        "errors",
        "The curve takes the errors as empirical, normal or smooth. Default: empirical.",
        to_text,
    )
    estimator: Param[str] = Param(
        Params._dummy(),
        "estimator",
        "Any of robust, classical, hybrid, ordinal, rocglm, robust-rocglm, kernel, robust-kernel, bayes. Default: robust,classical.",
        to_text,
    )
    eta: Param[float] = Param(
        Params._dummy(),
        "eta",
        "No residual below this many scales is rejected. Default: 2.5.",
        TypeConverters.toFloat,
    )
    formula: Param[str] = Param(
        Params._dummy(),
        "formula",
        "Required. In R's notation, such as 'marker ~ age * sex'.",
        to_text,
    )
    handleInvalid: Param[str] = Param(
        Params._dummy(),
        "handleInvalid",
        "For a row without a score: keep it with its problem, skip it, or error, which also fails a fit that would leave out rows. Default: keep.",
        to_text,
    )
    healthy: Param[str] = Param(
        Params._dummy(),
        "healthy",
        "A status of the healthy, where more than one is left; repeat for others.",
        to_text,
    )
    idCol: Param[str] = Param(
        Params._dummy(),
        "idCol",
        "A column to carry into the outliers table.",
        to_text,
    )
    keepDraws: Param[bool] = Param(
        Params._dummy(),
        "keepDraws",
        "Also write the summary and the coefficients of each draw.",
        TypeConverters.toBoolean,
    )
    keepResiduals: Param[bool] = Param(
        Params._dummy(),
        "keepResiduals",
        "Also write each row's fitted value and residual.",
        TypeConverters.toBoolean,
    )
    kernelDegree: Param[int] = Param(
        Params._dummy(),
        "kernelDegree",
        "For kernel, whether the local mean is a level, 0, or a line, 1. Default: 1.",
        TypeConverters.toInt,
    )
    level: Param[float] = Param(
        Params._dummy(),
        "level",
        "Level of confidence intervals and of credible limits. Default: 0.95.",
        TypeConverters.toFloat,
    )
    markerLevels: Param[str] = Param(
        Params._dummy(),
        "markerLevels",
        "The order of a marker that is written in words, such as none,mild,severe. It makes ordinal the default estimator.",
        to_text,
    )
    markerShift: Param[float] = Param(
        Params._dummy(),
        "markerShift",
        "Added to the marker before the transform. Default: 0.",
        TypeConverters.toFloat,
    )
    markerTransform: Param[str] = Param(
        Params._dummy(),
        "markerTransform",
        "Scale for the fit: none, auto, log, sqrt or power:L. Default: none.",
        to_text,
    )
    quantile: Param[str] = Param(
        Params._dummy(),
        "quantile",
        "Quantile rule: inverse, midpoint or prediction. Default: inverse.",
        to_text,
    )
    reference: Param[str] = Param(
        Params._dummy(),
        "reference",
        "What the cut-off expects of the tails: normal, t:DF, or a law that is fitted. Default: normal.",
        to_text,
    )
    report: Param[str] = Param(
        Params._dummy(),
        "report",
        "report.html: full, summary (no patient's data) or none. Default: full.",
        to_text,
    )
    sampleWeight: Param[str] = Param(
        Params._dummy(),
        "sampleWeight",
        "How many people each row of a survey stands for.",
        to_text,
    )
    scaleFormula: Param[str] = Param(
        Params._dummy(),
        "scaleFormula",
        "Lets the log of the scale follow covariates, as in '~ age'.",
        to_text,
    )
    seed: Param[int] = Param(
        Params._dummy(),
        "seed",
        "Seed of all random choices. Default: 1.",
        TypeConverters.toInt,
    )
    shapeBy: Param[str] = Param(
        Params._dummy(),
        "shapeBy",
        "Lets the shape of the errors change with this numeric covariate; or none.",
        to_text,
    )
    start: Param[str] = Param(
        Params._dummy(),
        "start",
        "Makes the formula nonlinear in these parameters, as in 'marker ~ a * exp(b * age)' with a=1,b=0.",
        to_text,
    )
    statusCol: Param[str] = Param(
        Params._dummy(),
        "statusCol",
        "The column that says who is diseased. For reference limits, without it all are healthy.",
        to_text,
    )
    strata: Param[str] = Param(
        Params._dummy(),
        "strata",
        "The strata of a survey, within which --cluster names the primary units.",
        to_text,
    )
    strategy: Param[str] = Param(
        Params._dummy(),
        "strategy",
        "Fit a cohort in one task (local), over the cluster (distributed), or by its size (auto). Default: auto.",
        to_text,
    )
    subsample: Param[int] = Param(
        Params._dummy(),
        "subsample",
        "Rows of a group that a distributed fit resamples. Default: 10000, or 1000000 in a survey.",
        TypeConverters.toInt,
    )
    tails: Param[str] = Param(
        Params._dummy(),
        "tails",
        "One cut-off for both tails, or separate ones for skewed errors. Default: both.",
        to_text,
    )
    weights: Param[str] = Param(
        Params._dummy(),
        "weights",
        "Weights inside the cut-off: hard or bisquare. Default: hard.",
        to_text,
    )


class ScreenParams(Params):
    auto: Param[bool] = Param(
        Params._dummy(),
        "auto",
        "Choose from the data whatever is not set: the transform, curvature, spread, cut-off and estimator. Recommended.",
        TypeConverters.toBoolean,
    )
    bandwidth: Param[str] = Param(
        Params._dummy(),
        "bandwidth",
        "For kernel, those of the healthy's mean and scale, and then the diseased's. Default: by cross-validation.",
        to_text,
    )
    burnIn: Param[int] = Param(
        Params._dummy(),
        "burnIn",
        "For bayes, the first sweeps of each chain, which are discarded. Default: 2000.",
        TypeConverters.toInt,
    )
    byCols: Param[list[str]] = Param(
        Params._dummy(),
        "byCols",
        "One independent analysis for each combination of these columns.",
        to_texts,
    )
    chains: Param[int] = Param(
        Params._dummy(),
        "chains",
        "For bayes, the number of chains. Default: 4.",
        TypeConverters.toInt,
    )
    cluster: Param[str] = Param(
        Params._dummy(),
        "cluster",
        "The subject of each row, where rows are repeated visits; in a survey, its primary unit.",
        to_text,
    )
    diseased: Param[str] = Param(
        Params._dummy(),
        "diseased",
        "A status of the diseased; repeat for others. Not needed for 0/1 or true/false.",
        to_text,
    )
    draws: Param[int] = Param(
        Params._dummy(),
        "draws",
        "For bayes, the sweeps of all chains together after their burn-in. At most 2000 are kept. Default: 8000.",
        TypeConverters.toInt,
    )
    efficiency: Param[float] = Param(
        Params._dummy(),
        "efficiency",
        "Efficiency of the robust fit: 0.85, 0.9 or 0.95. Default: 0.95, or 0.9 if nonlinear.",
        TypeConverters.toFloat,
    )
    errors: Param[str] = Param(
        Params._dummy(),
        "errors",
        "The curve takes the errors as empirical, normal or smooth. Default: empirical.",
        to_text,
    )
    estimator: Param[str] = Param(
        Params._dummy(),
        "estimator",
        "Any of robust, classical, hybrid, ordinal, rocglm, robust-rocglm, kernel, robust-kernel, bayes. Default: robust,classical.",
        to_text,
    )
    eta: Param[float] = Param(
        Params._dummy(),
        "eta",
        "No residual below this many scales is rejected. Default: 2.5.",
        TypeConverters.toFloat,
    )
    formula: Param[str] = Param(
        Params._dummy(),
        "formula",
        "Required. In R's notation, such as 'marker ~ age * sex'.",
        to_text,
    )
    healthy: Param[str] = Param(
        Params._dummy(),
        "healthy",
        "A status of the healthy, where more than one is left; repeat for others.",
        to_text,
    )
    idCol: Param[str] = Param(
        Params._dummy(),
        "idCol",
        "A column to carry into the outliers table.",
        to_text,
    )
    kernelDegree: Param[int] = Param(
        Params._dummy(),
        "kernelDegree",
        "For kernel, whether the local mean is a level, 0, or a line, 1. Default: 1.",
        TypeConverters.toInt,
    )
    level: Param[float] = Param(
        Params._dummy(),
        "level",
        "Level of confidence intervals and of credible limits. Default: 0.95.",
        TypeConverters.toFloat,
    )
    markerNamesCol: Param[str] = Param(
        Params._dummy(),
        "markerNamesCol",
        "For a table with one test in each row, the column that names the test. --markers is then the column of values.",
        to_text,
    )
    markerShift: Param[float] = Param(
        Params._dummy(),
        "markerShift",
        "Added to the marker before the transform. Default: 0.",
        TypeConverters.toFloat,
    )
    markerTransform: Param[str] = Param(
        Params._dummy(),
        "markerTransform",
        "Scale for the fit: none, auto, log, sqrt or power:L. Default: none.",
        to_text,
    )
    markers: Param[str] = Param(
        Params._dummy(),
        "markers",
        "Required. The markers' columns, by name or by a pattern such as 'gene_*'.",
        to_text,
    )
    reference: Param[str] = Param(
        Params._dummy(),
        "reference",
        "What the cut-off expects of the tails: normal, t:DF, or a law that is fitted. Default: normal.",
        to_text,
    )
    sampleWeight: Param[str] = Param(
        Params._dummy(),
        "sampleWeight",
        "How many people each row of a survey stands for.",
        to_text,
    )
    scaleFormula: Param[str] = Param(
        Params._dummy(),
        "scaleFormula",
        "Lets the log of the scale follow covariates, as in '~ age'.",
        to_text,
    )
    seed: Param[int] = Param(
        Params._dummy(),
        "seed",
        "Seed of all random choices. Default: 1.",
        TypeConverters.toInt,
    )
    shapeBy: Param[str] = Param(
        Params._dummy(),
        "shapeBy",
        "Lets the shape of the errors change with this numeric covariate; or none.",
        to_text,
    )
    statusCol: Param[str] = Param(
        Params._dummy(),
        "statusCol",
        "Required. The column that says who is diseased.",
        to_text,
    )
    strata: Param[str] = Param(
        Params._dummy(),
        "strata",
        "The strata of a survey, within which --cluster names the primary units.",
        to_text,
    )
    tails: Param[str] = Param(
        Params._dummy(),
        "tails",
        "One cut-off for both tails, or separate ones for skewed errors. Default: both.",
        to_text,
    )
    weights: Param[str] = Param(
        Params._dummy(),
        "weights",
        "Weights inside the cut-off: hard or bisquare. Default: hard.",
        to_text,
    )


class ModelParams(Params):
    centiles: Param[str] = Param(
        Params._dummy(),
        "centiles",
        "Those of reference limits; the outermost two are the interval. Default: 2.5,50,97.5, or the model's.",
        to_text,
    )
    estimator: Param[str] = Param(
        Params._dummy(),
        "estimator",
        "One of the model's estimators. Default: robust, if it has that.",
        to_text,
    )
    fpf: Param[float] = Param(
        Params._dummy(),
        "fpf",
        "False positive fraction of the threshold. Default: 0.05.",
        TypeConverters.toFloat,
    )
    handleInvalid: Param[str] = Param(
        Params._dummy(),
        "handleInvalid",
        "For a row without a score: keep it with its problem, skip it, or error, which also fails a fit that would leave out rows. Default: keep.",
        to_text,
    )
