# Finding and running the program.

checked <- new.env()

robroc_program <- function() {
  home <- Sys.getenv("ROBROC_HOME")
  path <- if (nzchar(home)) file.path(home, "scripts", "robroc") else Sys.which("robroc")
  if (nzchar(path) && file.exists(path)) unname(normalizePath(path)) else NA_character_
}

checked_program <- function() {
  path <- robroc_program()
  if (is.na(path)) {
    stop(
      "the robroc program was not found. Unpack its archive, or clone its repository, and set ",
      "ROBROC_HOME to that folder or put its scripts folder on the PATH. It needs Java 17.",
      call. = FALSE
    )
  }
  if (!identical(checked$path, path)) {
    said <- suppressWarnings(system2(path, "--version", stdout = TRUE, stderr = TRUE))
    wanted <- paste("robroc", utils::packageVersion("robroc"))
    if (!wanted %in% said) {
      stop(
        "this package needs ", wanted, ", and ", path, " says: ", paste(said, collapse = " "),
        "\nInstall both from the same sources.",
        call. = FALSE
      )
    }
    checked$path <- path
  }
  path
}

# Runs a command, and gives its tables, its printout and its other files.
run <- function(command, settings, data = NULL, files = NULL) {
  scratch <- tempfile("robroc")
  dir.create(scratch)
  on.exit(unlink(scratch, recursive = TRUE))
  at <- function(name) file.path(scratch, name)
  if (is.data.frame(data)) {
    write_frame(data, at("data"), settings)
    settings$input <- at("data")
  } else if (is.character(data) && length(data) == 1) {
    settings$input <- path.expand(data)
  } else if (!is.null(data)) {
    stop("the data must be a data frame or the path of a file.", call. = FALSE)
  }
  if (!is.null(files)) {
    settings$model <- write_files(files, at("model"))
  }
  output <- if (is.null(settings[["output"]])) at("output") else path.expand(settings[["output"]])
  settings$output <- output
  code <- system2(
    checked_program(), shQuote(c(command, "--quiet", as_flags(command, settings))),
    stdout = at("out"), stderr = at("err"), env = paste0("ROBROC_FRAMES=", shQuote(scratch))
  )
  said <- readLines(at("err"), encoding = "UTF-8", warn = FALSE)
  if (code != 0) {
    stop(sub("^error: ", "", paste(said, collapse = "\n")), call. = FALSE)
  }
  for (line in grep("^warning: ", said, value = TRUE)) {
    warning(sub("^warning: ", "", line), call. = FALSE)
  }
  frames <- list.files(scratch, "[.]frame$")
  tables <- stats::setNames(lapply(at(frames), read_frame), sub("[.]frame$", "", frames))
  c(tables, list(printout = readLines(at("out"), encoding = "UTF-8"), files = read_files(output)))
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
