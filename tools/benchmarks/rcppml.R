# Times RcppML's NMF for peers.py. Prints seconds and relative error, for R and for its transpose.
# Arguments: a file of row indices, column indices and values; rows, columns, nonzeros; rank; repeats.
suppressMessages(library(Matrix))
suppressMessages(library(RcppML))
arguments <- commandArgs(trailingOnly = TRUE)
size <- as.integer(arguments[-1])
input <- file(arguments[1], "rb")
i <- readBin(input, "integer", size[3])
j <- readBin(input, "integer", size[3])
x <- readBin(input, "double", size[3])
data <- sparseMatrix(i, j, x = x, dims = size[1:2], index1 = FALSE)
if (size[3] > prod(size[1:2]) / 4) data <- as.matrix(data)

setRcppMLthreads(1)
for (oriented in list(data, t(data))) {
  seconds <- Inf
  for (attempt in seq_len(size[5])) {
    begun <- Sys.time()
    model <- nmf(oriented, size[4], seed = 1, verbose = FALSE)
    seconds <- min(seconds, as.numeric(Sys.time() - begun, units = "secs"))
  }
  w <- model$w %*% diag(model$d, size[4])
  fit <- sum(crossprod(w) * tcrossprod(model$h))
  overlap <- sum(as.matrix(t(w) %*% oriented) * model$h)
  cat(seconds, sprintf("%.15g", sqrt(1 + (fit - 2 * overlap) / sum(x^2))), "\n")
}
