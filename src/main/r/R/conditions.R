# Errors and warnings, with classes and in R's words.

condition <- function(kind, code, ...) {
  classes <- c(sprintf("robroc_%s", c(code, kind)), kind, "condition")
  structure(list(message = paste0(...), call = NULL), class = classes)
}

fail <- function(code, ...) stop(condition("error", code, ...))

caution <- function(code, ...) warning(condition("warning", code, ...))

commands_in_r <- c(
  "robroc score" = "predict()", "robroc fit" = "robroc()", "robroc reference" = "robroc_reference()"
)

# Each flag becomes its argument, with the value that follows it, if that is one.
in_r_words <- function(text) {
  for (name in names(commands_in_r)) text <- gsub(name, commands_in_r[[name]], text, fixed = TRUE)
  pattern <- "(?<![\\w'-])--[a-z][a-z-]*[a-z]( ('[^']*'|[\\w.:,=-]*\\w))?"
  found <- gregexpr(pattern, text, perl = TRUE)
  regmatches(text, found) <- lapply(regmatches(text, found), vapply, as_argument, "")
  text
}

as_argument <- function(text) {
  flag <- sub("^--([^ ]+).*", "\\1", text)
  rest <- substring(text, nchar(flag) + 3)
  known <- known_flags()[known_flags()$flag == flag, ]
  if (nrow(known) == 0) {
    return(text)
  }
  name <- switch(flag, input = "data", model = "object", chartr("-", "_", flag))
  value <- trimws(rest)
  words <- unlist(strsplit(known$words, " "))
  is_value <- known$kind[1] != "switch" && nzchar(value) &&
    (grepl("^['0-9-]|[:=]", value) || all(strsplit(value, ",")[[1]] %in% words))
  if (is_value) sprintf("`%s = %s`", name, as_code(flag, value)) else paste0("`", name, "`", rest)
}

as_code <- function(flag, value) {
  quoted <- startsWith(value, "'")
  if (quoted) value <- substr(value, 2, nchar(value) - 1)
  if (grepl("~", value) && grepl("formula|slope", flag)) {
    return(value)
  }
  items <- if (quoted) value else strsplit(value, ",")[[1]]
  numbers <- suppressWarnings(as.numeric(items))
  deparse1(if (anyNA(numbers)) items else numbers)
}

# The choices stand in two columns.
printout_in_r_words <- function(lines) {
  choice <- startsWith(lines, "  --")
  reasons <- sub("^  --.*?   +", "", lines[choice], perl = TRUE)
  lines[choice] <- sub("(?<=\\S)   .*", "", lines[choice], perl = TRUE)
  # Here a bare word is always the flag's value.
  lines[choice] <- sub(" ([[:alpha:]][^ ,']*)$", " '\\1'", lines[choice])
  lines <- in_r_words(lines)
  arguments <- gsub("^  `|`$", "", lines[choice])
  lines[choice] <- sprintf("  %s   %s", format(arguments), in_r_words(reasons))
  lines
}
