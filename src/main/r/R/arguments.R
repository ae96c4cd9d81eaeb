# R's arguments as settings: bare names, expressions, and the variables of a formula.

column_settings <- c(
  "status", "against", "sample_weight", "cluster", "strata", "id", "by",
  "markers", "base", "marker_names"
)

# Gives the settings, the data with any computed columns, the rows of `subset`, and the arguments
# as a report shows them. `formals` are the arguments in the caller's frame that have names.
gather <- function(data, formals, frame, env) {
  if (!is.data.frame(data) && !(is.character(data) && length(data) == 1)) {
    fail("usage", "`data` must be a data frame or the path of a file.")
  }
  written <- eval(bquote(substitute(list(..(lapply(formals, as.name)), ...)), splice = TRUE), frame)
  written <- as.list(written)[-1]
  names(written) <- c(formals, names(written)[-seq_along(formals)])
  require_named(written)
  promises <- lapply(c(formals, sprintf("..%d", seq_along(written[-seq_along(formals)]))), as.name)
  settings <- Map(function(name, expression, promise) {
    if (is.data.frame(data) && name %in% c(column_settings, "subset", "weights")) {
      among_columns(expression, eval(promise, frame), data, env, name)
    } else {
      eval(promise, frame)
    }
  }, names(written), written, promises)
  formulas <- vapply(settings, inherits, NA, "formula") & names(settings) != "where"
  settings[formulas] <- lapply(settings[formulas], resolved, data, names(settings[["start"]]))
  given <- list(settings = Filter(Negate(is.null), settings), data = data, shown = settings)
  for (name in names(Filter(function(value) inherits(value, "robroc_column"), settings))) {
    given <- with_column(given, name, written[[name]])
  }
  if (!is.null(given$settings[["subset"]])) fail("usage", "for a file, use `where`, not `subset`.")
  given
}

# A string names a column, wherever it is kept. All else is looked for in the data first.
among_columns <- function(expression, value, data, env, setting) {
  plain <- tryCatch(suppressWarnings(value), error = identity)
  bare <- bare_names(expression, data)
  if (names_columns(plain, data, setting) && (is.null(bare) || all(plain %in% names(data)))) {
    return(plain)
  }
  if (!is.null(bare) && setting %in% column_settings) {
    return(bare)
  }
  values <- tryCatch(eval(expression, data, env), error = function(e) {
    if (!inherits(plain, "error")) {
      return(plain)
    }
    fail("unknown_column", "`", setting, "`: ", conditionMessage(e), ". Name a column of `data`.")
  })
  if (!is.null(values)) structure(list(values), class = "robroc_column")
}

# Markers may be more than the rows, and still are no column of values.
names_columns <- function(value, data, setting) {
  is.character(value) && (length(value) < max(2, nrow(data)) || setting %in% c("markers", "base"))
}

bare_names <- function(expression, data) {
  several <- is.call(expression) && identical(expression[[1]], quote(c))
  parts <- if (several) as.list(expression)[-1] else list(expression)
  names <- if (all(vapply(parts, is.name, NA))) vapply(parts, as.character, "")
  if (length(names) > 0 && all(names %in% names(data))) names
}

with_column <- function(given, name, expression) {
  values <- given$settings[[name]][[1]]
  given$shown[[name]] <- if (is.language(expression)) expression else as.name(name)
  given$settings[[name]] <- NULL
  if (name == "subset") {
    given$rows <- chosen_rows(values, given$data)
    return(given)
  }
  if (!is.atomic(values) || length(values) != nrow(given$data)) {
    fail("usage", "`", name, "` must name a column, or have a value for each row of `data`.")
  }
  # As a word, `weights` is the program's way to weigh residuals.
  if (name == "weights") name <- "sample_weight"
  if (!is.null(given$settings[[name]])) fail("usage", "give the weights only once.")
  column <- utils::tail(make.unique(c(names(given$data), name)), 1)
  given$data[[column]] <- values
  given$settings[[name]] <- column
  given$computed <- c(given$computed, column)
  given
}

chosen_rows <- function(subset, data) {
  if (is.logical(subset) && length(subset) == nrow(data)) {
    if (anyNA(subset)) {
      caution("missing_values", "left out ", sum(is.na(subset)), " rows whose `subset` is NA.")
    }
    return(which(subset))
  }
  rows <- if (is.numeric(subset)) seq_len(nrow(data))[subset] else NA
  if (anyNA(rows)) fail("usage", "`subset` must be TRUE or FALSE for each row, or rows' numbers.")
  rows
}

# The formula's text, without the names of packages, and with numbers in place of variables.
resolved <- function(formula, data, parameters) {
  columns <- if (is.data.frame(data)) data
  constants <- if (is.data.frame(data)) constants_of(formula, c(names(data), parameters))
  walk <- function(part, inside) {
    if (is.name(part) && inside && as.character(part) %in% constants) {
      return(call("(", as.numeric(eval(part, environment(formula)))))
    }
    if (!is.call(part)) {
      return(part)
    }
    name <- sub("^(base|stats|splines)::", "", deparse1(part[[1]]))
    operands <- as.list(part)[-1]
    options <- seq_along(operands) > 1 & name %in% c("ns", "bs", "poly", "cut", "relevel")
    operands[options] <- lapply(operands[options], literal, columns, environment(formula))
    operands[!options] <- lapply(operands[!options], walk, inside || grepl("^[[:alpha:]]", name))
    as.call(c(as.name(name), operands))
  }
  as_text(walk(formula, length(parameters) > 0))
}

constants_of <- function(formula, columns) {
  Filter(function(name) {
    value <- get0(name, environment(formula))
    is.numeric(value) && length(value) == 1 && !tolower(name) %in% tolower(columns)
  }, all.vars(formula))
}

literal <- function(expression, data, env) {
  if (all(all.names(expression) %in% c("c", "-", "Inf", "T", "F"))) {
    return(expression)
  }
  value <- unname(eval(expression, data, env))
  if (is.numeric(value)) value <- as.numeric(value)
  if (length(value) == 1) value else as.call(c(quote(c), value))
}

# The columns that a command reads; all of them where that is not plain.
used_columns <- function(settings, data) {
  expressions <- settings[grep("formula|^where$|^roc_slope$", names(settings))]
  wanted <- c(
    setdiff(unlist(lapply(expressions, formula_columns)), c(names(settings[["start"]]), "Inf")),
    unlist(settings[intersect(column_settings, names(settings))])
  )
  is_plain <- is.null(settings[["config"]]) && all(lengths(lapply(expressions, as_language)) > 0) &&
    all(tolower(wanted) %in% tolower(names(data)))
  if (is_plain) data[tolower(names(data)) %in% tolower(wanted)] else data
}

# The code that repeats a run. It never has the data themselves.
shown_call <- function(call, name, arguments) {
  arguments[c("output", "overwrite")] <- NULL
  arguments <- Filter(Negate(is.null), arguments)
  formulas <- grepl("formula|^roc_slope$", names(arguments))
  arguments[formulas] <- lapply(arguments[formulas], function(own) c(as_language(own), own)[[1]])
  inputs <- as.list(call)[intersect(c("object", "data"), names(call))]
  inputs <- Map(function(own, name) {
    if (is.name(own) || is.character(own)) own else as.name(name)
  }, inputs, names(inputs))
  first <- names(arguments) == "formula"
  whole <- as.call(c(as.name(name), unname(arguments[first]), inputs, arguments[!first]))
  paste(deparse(whole, 70), collapse = "\n")
}
