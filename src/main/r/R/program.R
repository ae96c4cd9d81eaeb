# Finding the program, and keeping one process of it for each process of R.
# Its class Server states how the two speak.

# By the id of R's process, since a fork must neither use nor close its parent's pipe.
servers <- new.env()

on_windows <- function() .Platform$OS.type == "windows"

robroc_program <- function() {
  name <- if (on_windows()) "robroc.cmd" else "robroc"
  home <- Sys.getenv("ROBROC_HOME")
  path <- if (nzchar(home)) file.path(home, "scripts", name) else Sys.which(name)
  if (nzchar(path) && file.exists(path)) unname(normalizePath(path)) else NA_character_
}

checked_program <- function() {
  path <- robroc_program()
  if (is.na(path)) {
    fail(
      "no_program", "the robroc program was not found. Unpack its archive, or clone its ",
      "repository, and set ROBROC_HOME to that folder or put its scripts folder on the PATH."
    )
  }
  said <- suppressWarnings(system2(path, "--version", stdout = TRUE, stderr = TRUE))
  wanted <- paste("robroc", utils::packageVersion("robroc"))
  if (!any(startsWith(said, "robroc "))) {
    fail(
      "no_java", path, " did not start: ", paste(said, collapse = " "),
      "\nIt needs Java 17 or later, which your system's packages and https://adoptium.net have."
    )
  }
  if (!wanted %in% said) {
    fail(
      "no_program", "this package needs ", wanted, ", and ", path, " says: ",
      paste(said, collapse = " "), "\nInstall both from the same sources."
    )
  }
  path
}

setup <- function() c(robroc_program(), Sys.getenv(c("JAVA_HOME", "ROBROC_JAVA_OPTS")))

start_server <- function() {
  server <- list(setup = setup(), log = tempfile("robroc-log"), ended = tempfile("robroc-ended"))
  # An interrupt from the keyboard reaches R's children too.
  line <- if (on_windows()) {
    "call %s serve %d >%s 2>&1 & echo.>%s"
  } else {
    "trap '' INT; %s serve %d >%s 2>&1; true 2>/dev/null >%s"
  }
  paths <- shQuote(c(checked_program(), server$log, server$ended))
  server$pipe <- pipe(sprintf(line, paths[1], Sys.getpid(), paths[2], paths[3]), "wb")
  assign(as.character(Sys.getpid()), server, servers)
}

own_server <- function() servers[[as.character(Sys.getpid())]]

stop_server <- function() {
  own <- own_server()$pipe
  # After closeAllConnections(), its number may be that of another connection.
  if (isTRUE(own %in% getAllConnections()) &&
        identical(attr(getConnection(own), "conn_id"), attr(own, "conn_id"))) {
    try(suppressWarnings(close(own)), silent = TRUE)
  }
  assign(as.character(Sys.getpid()), NULL, servers)
}

.onUnload <- function(path) stop_server()

# A pipe that has broken shows in the server's file `ended`.
send <- function(server, cells) {
  line <- paste0(paste(escape(cells), collapse = "\t"), "\n")
  try(silent = TRUE, suppressWarnings({
    writeBin(charToRaw(line), server$pipe)
    flush(server$pipe)
  }))
}

# Whether the answer came before the server ended.
await <- function(server, answer) {
  started <- Sys.time()
  while (!any(file.exists(answer, server$ended))) {
    Sys.sleep(min(0.1, 0.001 + as.numeric(Sys.time() - started, units = "secs") / 50))
  }
  file.exists(answer)
}

# Has the program run a command in a folder, and gives the code of any problem.
ask <- function(folder, call, arguments) {
  # A mistake in the arguments must show before R starts to wait for an answer.
  request <- c(folder, call, arguments)
  server <- own_server()
  fresh <- is.null(server) || file.exists(server$ended) || !identical(server$setup, setup())
  if (fresh) {
    stop_server()
    server <- start_server()
  }
  answer <- file.path(folder, "answer")
  on.exit(if (!any(file.exists(answer, server$ended))) {
    send(server, character())
    await(server, answer)
  })
  send(server, request)
  if (await(server, answer)) {
    return(readLines(answer, warn = FALSE))
  }
  if (!fresh && !file.exists(file.path(folder, "out"))) {
    return(ask(folder, call, arguments))
  }
  fail(
    "crashed", "Java ended in the middle of the job, perhaps for lack of memory. The next call ",
    "starts it again. ", paste(utils::tail(readLines(server$log, warn = FALSE), 5), collapse = "\n")
  )
}
