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

is_number <- function(values) {
  (is.numeric(values) && !inherits(values, "integer64")) || is_time(values)
}

# A date is a number of days, as in lm(), but text where only `where` compares it.
write_frame <- function(data, path, settings) {
  plain <- vapply(data, function(values) is.atomic(values) && NCOL(values) == 1, NA)
  if (!all(plain) && "." %in% formula_columns(settings[["formula"]])) {
    stop("'", names(data)[!plain][1], "' is no plain column, so '.' cannot take it.", call. = FALSE)
  }
  data <- as.list(data)[plain]
  compared <- setdiff(
    formula_columns(settings[["where"]]),
    unlist(lapply(settings[grep("formula", names(settings))], formula_columns))
  )
  dates <- names(data) %in% compared & vapply(data, is_time, NA)
  data[dates] <- lapply(data[dates], as.character)
  types <- vapply(data, function(values) {
    declared <- escape(as.character(levels(values)))
    if (is_number(values)) "number" else paste(c("text", declared), collapse = ",")
  }, "")
  cells <- lapply(unname(data), function(values) {
    if (!is_number(values)) {
      return(escape(as.character(values)))
    }
    replace(sprintf("%a", as.numeric(values)), is.na(values), "")
  })
  head <- vapply(list(escape(names(data)), types), paste, "", collapse = "\t")
  writeLines(c("robroc-frame", head, do.call(paste, c(cells, sep = "\t"))), path, useBytes = TRUE)
}

formula_columns <- function(formula) {
  if (is.character(formula)) formula <- tryCatch(str2lang(formula), error = function(e) NULL)
  all.vars(formula)
}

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
