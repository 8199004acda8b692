// Loaded into the server. Answers each line on stdin with its memory, in megabytes.
process.stdin.on('data', () => {
  const resident = process.memoryUsage.rss()
  gc()
  const { heapUsed, external } = process.memoryUsage()
  console.log(`memory ${(heapUsed + external) / 2 ** 20} ${resident / 2 ** 20}`)
})
