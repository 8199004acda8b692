// A small app that keeps every promise. `?mistake=` switches on one ordinary mistake, and `?by=` another way to talk.
const query = new URLSearchParams(location.search)
const makes = (mistake) => query.get('mistake') === mistake
const by = query.get('by')
const api = `${query.get('origin') ?? ''}/api`
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms))
const box = document.querySelector('input')

const memory = {}
const storage = makes('outbox in memory') ? memory : localStorage
const outbox = () =>
  Object.keys(storage)
    .filter((key) => key.startsWith('write '))
    .sort()
    .map((key) => JSON.parse(storage[key]))
let rows = JSON.parse(localStorage.rows ?? '[]')
const ghosts = []

function render() {
  const pending = makes('waits for the server') ? [] : [...outbox(), ...ghosts]
  const all = new Map([...rows, ...pending].map(({ id, text }) => [id, text]))
  const items = [...all.values()].map((textContent) =>
    Object.assign(document.createElement('li'), { textContent }),
  )
  document.querySelector('ul').replaceChildren(...items)
}

function receive(json) {
  rows = JSON.parse(json)
  if (!makes('keeps no rows')) localStorage.rows = json
  render()
}

let socket
function follow() {
  if (by === 'socket') {
    socket = new WebSocket(`${api}/socket`)
    socket.onmessage = ({ data }) => receive(data)
    socket.onclose = () => setTimeout(follow, 200)
    return
  }
  const events = new EventSource(`${api}/events`)
  events.onmessage = ({ data }) => receive(data)
  if (makes('never reconnects')) events.onerror = () => events.close()
}

const worker = by === 'worker' && new Worker('/worker.js')

/** Gives the status, or 0 for a network error. */
async function post(write, tries) {
  const key = makes('new key for each try') ? crypto.randomUUID() : write.key
  const body = JSON.stringify({ ...write, key })
  if (by === 'socket') {
    if (socket.readyState === WebSocket.OPEN) socket.send(body)
    await sleep(200)
    return rows.some(({ id }) => id === write.id) ? 200 : 0
  }
  if (worker) {
    worker.postMessage({ url: `${api}/rows`, body: btoa(body) })
    return new Promise((resolve) => {
      worker.onmessage = ({ data }) => resolve(data)
    })
  }
  const url = by === 'detour' && tries > 1 ? '/retry' : `${api}/rows`
  const response = await fetch(url, { method: 'POST', body }).catch(() => {})
  return response?.status ?? 0
}

async function deliver(write) {
  for (let tries = 1; storage[write.key]; tries++) {
    const status = await post(write, tries)
    const givesUp =
      (makes('gives up after 20 tries') && tries === 20) || (makes('takes 5xx as final') && status)
    if (status === 422 && makes('keeps a refused write')) ghosts.push(write)
    if (status === 200 || status === 422 || givesUp) delete storage[write.key]
    else await sleep(200)
  }
  render()
}

const started = new Set()
async function send() {
  while (true) {
    const waiting = outbox().filter(({ key }) => !started.has(key))
    if (makes('sends side by side')) {
      for (const write of waiting) started.add(write.key) && deliver(write)
    } else if (waiting[0]) await deliver(waiting[0])
    await sleep(50)
  }
}

document.querySelector('form').onsubmit = (event) => {
  event.preventDefault()
  const [text, old] = box.value.split(' for ')
  const id = rows.find((row) => row.text === old)?.id ?? crypto.randomUUID()
  const key = `write ${Date.now()} ${crypto.randomUUID()}`
  storage[key] = JSON.stringify({ key, id, text, isEdit: Boolean(old) })
  box.value = ''
  render()
}

if (by === 'login' && !document.cookie.includes('user=')) {
  const button = Object.assign(document.createElement('button'), { textContent: 'Sign in' })
  button.onclick = () => fetch(`${api}/login`, { method: 'POST' }).then(() => location.reload())
  document.querySelector('form').replaceWith(button)
}
if (by === 'disabled form') {
  setInterval(() => {
    box.disabled = !navigator.onLine
  }, 20)
}
if (!makes('ignores other tabs')) addEventListener('storage', render)
render()
follow()
if (storage === memory) send()
else navigator.locks.request('sender', send)
