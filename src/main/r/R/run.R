# One command, from its settings to its tables.

# Gives the tables, the printout and the other files. The call is what a report shows.
run <- function(command, settings, data = NULL, files = NULL, call = "") {
  scratch <- tempfile("robroc", tempdir(check = TRUE))
  dir.create(scratch)
  on.exit(unlink(scratch, recursive = TRUE))
  at <- function(name) file.path(scratch, name)
  if (is.data.frame(data)) write_frame(data, at("data"), settings)
  settings$input <- if (is.data.frame(data)) at("data") else data
  if (!is.null(files)) settings$model <- write_files(files, at("model"))
  if (is.null(settings[["output"]])) settings$output <- at("output")
  settings <- with_whole_paths(settings)
  problem <- ask(scratch, call, c(command, "--quiet", as_flags(command, settings)))
  read <- function(name) readLines(at(name), encoding = "UTF-8", warn = FALSE)
  said <- gsub(paste0(" '", at("data"), "'"), "", read("err"), fixed = TRUE)
  if (length(problem)) {
    fail(problem, in_r_words(sub("^error: ", "", paste(said, collapse = "\n"))))
  }
  frames <- list.files(scratch, "[.]frame$")
  tables <- stats::setNames(lapply(at(frames), read_frame), sub("[.]frame$", "", frames))
  problems <- tables[["problems"]]
  for (line in sub("^warning: ", "", grep("^warning: ", said, value = TRUE))) {
    code <- problems$code[endsWith(line, as.character(problems$message))]
    caution(utils::head(code, 1), in_r_words(line))
  }
  if (!is.null(problems)) tables$problems$message <- in_r_words(problems$message)
  c(tables, list(printout = printout_in_r_words(read("out")), files = read_files(settings$output)))
}

# Java does not follow setwd().
with_whole_paths <- function(settings) {
  for (name in intersect(c("input", "output", "config"), names(Filter(length, settings)))) {
    path <- path.expand(settings[[name]])
    whole <- grepl("^([/\\\\]|[A-Za-z][A-Za-z0-9+.-]*:[/\\\\]|table:)", path)
    settings[[name]] <- if (whole) path else file.path(getwd(), path)
  }
  settings
}

# The model and the report, as bytes, so that a result needs no folder.
read_files <- function(folder) {
  names <- grep("[.](json|jsonl|html)$", list.files(folder, recursive = TRUE), value = TRUE)
  read <- function(path) readBin(path, "raw", file.size(path))
  stats::setNames(lapply(file.path(folder, names), read), names)
}

write_files <- function(files, folder) {
  for (name in names(files)) {
    dir.create(dirname(file.path(folder, name)), showWarnings = FALSE, recursive = TRUE)
    writeBin(files[[name]], file.path(folder, name))
  }
  folder
}
