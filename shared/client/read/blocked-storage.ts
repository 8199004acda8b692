// Where site data is blocked, merely naming `localStorage` throws. The Electric client does so as
// it loads, which would take the whole page down. Import this first.
try {
  void globalThis.localStorage
} catch {
  Object.defineProperty(globalThis, 'localStorage', { value: undefined })
}
