// Runs the client and the server of http-cache-tests, whose folder is the argument. Each request that the client makes
// of the cache is a line of JSON on standard output, and CacheSuite.ps1 answers it on standard input.
import { once } from 'node:events'
import { createServer } from 'node:http'
import { createInterface } from 'node:readline'
import { pathToFileURL } from 'node:url'

const load = (file) => import(pathToFileURL(`${process.argv[2]}/${file}.mjs`))
const { runTests, getResults } = await load('client/runner')
const { default: suites } = await load('tests/index')
const handlers = {}
for (const name of ['config', 'state', 'test']) handlers[name] = (await load(`server/handle-${name}`)).default

// Few enough that no short lifetime runs out while a request waits for its turn.
const testsAtOnce = 20

// Every request header is part of our cache key, so these would make each request a miss.
const labels = ['req-num', 'test-id', 'test-name']
const requestNumbers = new Map()

const server = createServer((request, response) => {
  const [, handler, ...path] = request.url.split('?')[0].split('/')
  request.headers['req-num'] = requestNumbers.get(path[0])
  handlers[handler](path, request, response)
})
await once(server.listen(0, '127.0.0.1'), 'listening')

const waiting = []
createInterface({ input: process.stdin })
  .on('line', (line) => {
    const answer = JSON.parse(line)
    waiting[answer.id](answer)
  })
  .on('close', () => process.exit(1))

async function fetchThroughModule(url, init) {
  const [, handler, uuid] = new URL(url).pathname.split('/')
  if (handler !== 'test') return fetch(url, init)

  const headers = new Headers(init.headers.filter(([name]) => !labels.includes(name.toLowerCase())))
  requestNumbers.set(uuid, init.headers.findLast(([name]) => name === 'Req-Num')[1])

  // What the Fetch standard has a browser send in this mode.
  if (init.cache === 'no-cache') headers.set('Cache-Control', 'max-age=0')

  const parameters = {
    Xri: url.replace('http:', 'xri:'),
    Method: init.method,
    Body: init.body,
    Headers: Object.fromEntries(headers),
  }
  const answer = await new Promise((resolve) => console.log(JSON.stringify({ id: waiting.push(resolve) - 1, parameters })))
  if (answer.error) throw new Error(answer.error)
  return { status: answer.status, headers: new Headers(answer.headers), text: async () => answer.body }
}

const tests = new Map(suites.flatMap((suite) => suite.tests).map((test) => [test.id, test]))
const required = [...tests.values()].filter((test) => (test.kind ?? 'required') === 'required' && !test.browser_skip)
const withDependencies = (test) => [test, ...(test.depends_on ?? []).flatMap((id) => withDependencies(tests.get(id)))]

const selection = [{ tests: [...new Set(required.flatMap(withDependencies))] }]
await runTests(selection, fetchThroughModule, true, `http://127.0.0.1:${server.address().port}`, testsAtOnce)

// As in the suite's own report, a test counts only if those that it depends on pass too.
const results = getResults()
const failures = required.flatMap((test) => {
  const failed = withDependencies(test).find(({ id }) => results[id] !== true)
  if (!failed) return []
  return failed === test ? `${test.id}: ${results[test.id][1]}` : `${test.id}: depends on ${failed.id}`
})
const score = `${required.length - failures.length} of ${required.length} required tests pass.`
process.stdout.write(`${JSON.stringify({ report: [...failures, score] })}\n`, () => process.exit(0))
