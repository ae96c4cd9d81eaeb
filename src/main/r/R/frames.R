# Data frames to the program and back. Its class Frames states the format.

escapes <- c("%" = "%25", "\t" = "%09", "\n" = "%0A", "\r" = "%0D", "," = "%2C")

escape <- function(text) {
  cells <- enc2utf8(text)
  for (plain in names(escapes)) cells <- gsub(plain, escapes[[plain]], cells, fixed = TRUE)
  ifelse(is.na(text), "", paste0("'", cells))
}

unescape <- function(cells) {
  text <- substring(cells, 2)
  for (plain in rev(names(escapes))) text <- gsub(escapes[[plain]], plain, text, fixed = TRUE)
  replace(text, !nzchar(cells), NA)
}

is_time <- function(values) inherits(values, c("Date", "POSIXct", "difftime"))

# Long integers that a double would round stay text.
is_number <- function(values) {
  if (inherits(values, "integer64")) {
    return(all(abs(as_number(values)) < 2^53, na.rm = TRUE))
  }
  is.numeric(values) || is_time(values)
}

as_number <- function(values) {
  if (!inherits(values, "integer64")) {
    return(as.numeric(unclass(values)))
  }
  loadNamespace("bit64")
  as.numeric(as.character(values))
}

# Those of haven, without the ones for its tagged NA.
value_labels <- function(values) {
  labels <- if (inherits(values, "haven_labelled")) attr(values, "labels", exact = TRUE)
  labels[!is.na(labels)]
}

unlabelled <- function(values) {
  if (!inherits(values, "haven_labelled")) {
    return(values)
  }
  codes <- as.vector(unclass(values))
  labels <- value_labels(values)
  if (all(codes %in% c(labels, NA))) factor(codes, labels, names(labels)) else codes
}

# SPSS declares some codes to be missing.
cells_of <- function(values) {
  number <- is_number(values)
  plain <- if (inherits(values, "haven_labelled")) as.vector(unclass(values)) else values
  missing <- is.na(plain) | as.vector(unclass(values)) %in% attr(values, "na_values")
  range <- attr(values, "na_range")
  if (!is.null(range)) missing <- missing | (plain >= range[1] & plain <= range[2])
  cells <- if (number) sprintf("%a", as_number(plain)) else escape(as.character(plain))
  replace(cells, missing, "")
}

type_of <- function(values) {
  labels <- value_labels(values)
  type <- if (is_number(values)) "number" else if (length(labels) > 0) "coded" else "text"
  declared <- if (length(labels) > 0) {
    rbind(cells_of(labels), escape(names(labels)))
  } else {
    escape(as.character(levels(values)))
  }
  paste(c(type, declared), collapse = ",")
}

# Times and durations in the units of the columns that were fitted.
in_units_of <- function(fitted, data) {
  for (name in if (is.list(data)) intersect(names(fitted), names(data))) {
    data[[name]] <- in_unit_of(fitted[[name]], data[[name]], name)
  }
  data
}

in_unit_of <- function(old, values, name) {
  alike <- inherits(values, class(old)[1])
  if (!alike && is_time(old) && is_time(values)) {
    fail(
      "units", "'", name, "' is of class ", class(values)[1], " here, and ", class(old)[1],
      " in the data of the fit. Give it the same class."
    )
  }
  if (alike && inherits(old, c("difftime", "units"))) units(values) <- units(old)
  values
}

# A date is a number of days, as in lm(), but text where only `where` compares it.
write_frame <- function(data, path, settings) {
  plain <- vapply(data, function(values) is.atomic(values) && NCOL(values) == 1, NA)
  if (!all(plain) && "." %in% formula_columns(settings[["formula"]])) {
    fail("usage", "'", names(data)[!plain][1], "' is no plain column, so '.' cannot take it.")
  }
  data <- as.list(data)[plain]
  compared <- setdiff(
    formula_columns(settings[["where"]]),
    unlist(lapply(settings[grep("formula", names(settings))], formula_columns))
  )
  dates <- names(data) %in% compared & vapply(data, is_time, NA)
  data[dates] <- lapply(data[dates], as.character)
  types <- vapply(data, type_of, "")
  cells <- lapply(unname(data), cells_of)
  head <- vapply(list(escape(names(data)), types), paste, "", collapse = "\t")
  writeLines(c("robroc-frame", head, do.call(paste, c(cells, sep = "\t"))), path, useBytes = TRUE)
}

as_language <- function(formula) {
  if (is.character(formula)) tryCatch(str2lang(formula), error = function(e) NULL) else formula
}

formula_columns <- function(formula) all.vars(as_language(formula))

read_frame <- function(path) {
  lines <- readLines(path, encoding = "UTF-8")[-1]
  # strsplit() drops one empty last cell.
  cells <- do.call(rbind, strsplit(paste0(lines, "\t"), "\t", fixed = TRUE))
  columns <- lapply(seq_len(ncol(cells)), function(j) {
    own <- cells[-(1:2), j]
    switch(cells[2, j],
      text = unescape(own),
      flag = as.logical(own),
      numbers = lapply(strsplit(own, ",", fixed = TRUE), as.numeric),
      as.numeric(own)
    )
  })
  list2DF(stats::setNames(columns, unescape(cells[1, ])))
}

# Gives the columns that came from the data their classes and levels again.
restore <- function(result, data, columns) {
  is_table <- vapply(result, is.data.frame, NA)
  everywhere <- unlist(lapply(result[is_table], names))
  for (name in intersect(columns, names(data))) {
    own <- if (paste0(name, "_input") %in% everywhere) paste0(name, "_input") else name
    result[is_table] <- lapply(result[is_table], function(table) {
      if (own %in% names(table)) table[[own]] <- like(table[[own]], data[[name]])
      table
    })
  }
  result
}

like <- function(values, original) {
  if (is.factor(original)) {
    codes <- match(values, trimws(levels(original)))
    if (any(is.na(codes) & !is.na(values))) {
      return(values)
    }
    return(factor(levels(original)[codes], levels(original), ordered = is.ordered(original)))
  }
  if (is.logical(original)) {
    return(as.logical(values))
  }
  if (inherits(original, "integer64")) {
    return(bit64::as.integer64(values))
  }
  if (!is_number(original)) {
    return(values)
  }
  numbers <- suppressWarnings(as.numeric(values))
  if (anyNA(numbers[!is.na(values)])) {
    return(values)
  }
  if (is_time(original)) attributes(numbers) <- attributes(unname(original[0]))
  numbers
}
