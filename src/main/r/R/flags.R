# R's arguments as the program's flags.

known_flags <- local({
  known <- NULL
  function() {
    if (is.null(known)) {
      file <- system.file("flags.csv", package = "robroc")
      known <<- utils::read.csv(file, colClasses = "character")
      known[nrow(known) + 1:3, ] <<- list(
        "any", c("engine", "master", "config"), "value", c("auto local spark", "", "")
      )
    }
    known
  }
})

require_named <- function(settings) {
  names <- c(names(settings), character(length(settings)))[seq_along(settings)]
  if (anyNA(names) || !all(nzchar(names)) || anyDuplicated(names)) {
    fail("usage", "give each setting once, by its name.")
  }
}

as_flags <- function(command, settings) {
  known <- known_flags()[known_flags()$command %in% c(command, "any"), ]
  kinds <- stats::setNames(known$kind, chartr("-", "_", known$flag))
  require_named(settings)
  settings <- Filter(Negate(is.null), settings)
  flags <- Map(function(name, value) {
    if (!name %in% names(kinds)) {
      nearest <- names(kinds)[which.min(utils::adist(name, names(kinds)))]
      fail("usage", "'", name, "' is no setting here. Did you mean '", nearest, "'?")
    }
    as_flag(name, kinds[[name]], value)
  }, names(settings), settings)
  enc2utf8(as.character(unlist(flags, use.names = FALSE)))
}

as_flag <- function(name, kind, value) {
  flag <- paste0("--", chartr("_", "-", name))
  if (kind == "switch") {
    if (!isTRUE(value) && !isFALSE(value)) fail("usage", "`", name, "` must be TRUE or FALSE.")
    return(if (value) flag)
  }
  named <- name %in% c("at", "start", "na") && !is.null(names(value))
  texts <- if (named) {
    unlist(Map(function(key, own) paste0(key, "=", as_text(own)), names(value), as.list(value)))
  } else {
    as_text(value)
  }
  if (grepl("^(threshold|markers|base)$|marker_levels$", name)) texts <- with_own_commas(texts)
  paste0(flag, "=", if (kind == "repeated") texts else paste(texts, collapse = ","))
}

# One text may be a whole list, unless it is an interval.
with_own_commas <- function(words) {
  if (length(words) > 1 || grepl("^[[(][^,]*,[^,]*$", words)) gsub(",", "\\\\,", words) else words
}

as_text <- function(value) {
  if (is.language(value)) {
    return(deparse1(value, backtick = TRUE, control = "digits17"))
  }
  if (!is_number(value)) {
    return(as.character(value))
  }
  numbers <- as_number(value)
  short <- sprintf("%.15g", numbers)
  ifelse(!is.na(numbers) & as.numeric(short) == numbers, short, sprintf("%.17g", numbers))
}
