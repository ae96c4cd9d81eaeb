# Writes splines.tsv. SplineTest builds the same values; the points reach beyond them.
library(splines)
x <- (1:40 * 7) %% 23 + sqrt(1:40)
points <- c(-3, min(x), 9.5, median(x), 21, max(x), 40)
terms <- c("bs(x)", "bs(x, df = 5)", "bs(x, df = 6, degree = 2)", "bs(x, 4, degree = 1)", "ns(x)", "ns(x, df = 2)",
           "ns(x, 3)", "ns(x, df = 4)", "ns(x, df = 9)")
rows <- lapply(terms, function(term) {
  basis <- suppressWarnings(predict(eval(str2lang(term)), points))
  names <- colnames(model.matrix(reformulate(term)))[-1]
  c(term, paste(names, collapse = ";"), paste(sprintf("%.17g", basis), collapse = " "))
})
write.table(do.call(rbind, rows), "splines.tsv", sep = "\t", quote = FALSE, row.names = FALSE, col.names = FALSE)
