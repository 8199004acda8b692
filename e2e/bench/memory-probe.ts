// Loaded into the server. Answers each line on stdin with the memory that a collection leaves.
process.stdin.on('data', () => {
  gc()
  const { heapUsed, external } = process.memoryUsage()
  console.log(`memory ${(heapUsed + external) / 2 ** 20}`)
})
