// Apart from the bundle, and in ES5, so that it runs in browsers that cannot parse the bundle.
// biome-ignore-all lint/complexity/useArrowFunction: ES5 has no arrow functions.
// biome-ignore-all lint/complexity/useRegexLiterals: a literal would stop this file from parsing.
;(function () {
  var note = document.createElement('p')
  note.className = 'page-note'
  note.setAttribute('role', 'alert')
  note.textContent =
    'This browser is too old for this page, which may not work. It needs Chrome or Edge 111, Firefox 125, Safari 16.4, or later.'

  function warn() {
    document.body.insertBefore(note, document.body.firstChild)
  }

  function isRecent() {
    try {
      return (
        // The newest thing that is needed of Chrome, of Firefox and of Safari, then of all three.
        CSS.supports('color', 'color-mix(in srgb, red, blue)') &&
        Intl.Segmenter &&
        new RegExp('(?<=a)b') &&
        [].findLast &&
        [].toSorted &&
        window.TransformStream &&
        window.BroadcastChannel &&
        window.structuredClone
      )
    } catch (_error) {
      return false
    }
  }

  if (!isRecent()) warn()
  window.addEventListener('error', function (event) {
    var hasStarted = document.getElementById('root').firstChild
    if (event.error instanceof SyntaxError && !hasStarted) warn()
  })
})()
