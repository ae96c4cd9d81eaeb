# R's arguments as the program's flags.

as_flags <- function(command, settings) {
  known <- utils::read.csv(system.file("flags.csv", package = "robroc"))
  known <- rbind(
    known[known$command == command, c("flag", "kind")],
    data.frame(flag = c("engine", "master", "config"), kind = "value")
  )
  kinds <- stats::setNames(known$kind, chartr("-", "_", known$flag))
  if (!all(nzchar(names(settings))) || anyDuplicated(names(settings))) {
    stop("give each setting once, by its name.", call. = FALSE)
  }
  flags <- Map(function(name, value) {
    if (!name %in% names(kinds)) {
      nearest <- names(kinds)[which.min(utils::adist(name, names(kinds)))]
      stop("'", name, "' is no setting here. Did you mean '", nearest, "'?", call. = FALSE)
    }
    as_flag(name, kinds[[name]], value)
  }, names(settings), settings)
  enc2utf8(as.character(unlist(flags, use.names = FALSE)))
}

as_flag <- function(name, kind, value) {
  flag <- paste0("--", chartr("_", "-", name))
  if (is.null(value)) {
    return(NULL)
  }
  if (kind == "switch") {
    if (!isTRUE(value) && !isFALSE(value)) stop(name, " must be TRUE or FALSE.", call. = FALSE)
    return(if (value) flag)
  }
  named <- name %in% c("at", "start", "na") && !is.null(names(value))
  texts <- if (named) {
    unlist(Map(function(key, own) paste0(key, "=", as_text(own)), names(value), as.list(value)))
  } else {
    as_text(value)
  }
  paste0(flag, "=", if (kind == "repeated") texts else paste(texts, collapse = ","))
}

as_text <- function(value) {
  if (is.language(value)) {
    return(deparse1(value, backtick = TRUE, control = "digits17"))
  }
  if (!is_number(value)) {
    return(as.character(value))
  }
  numbers <- as.numeric(value)
  short <- sprintf("%.15g", numbers)
  ifelse(!is.na(numbers) & as.numeric(short) == numbers, short, sprintf("%.17g", numbers))
}
