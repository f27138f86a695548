#set text(size: 9pt, fill: muted)
#set par(justify: false)
#let here-or-before = query(heading.where(level: 1, outlined: true)).filter(
  it => it.location().page() <= here().page(),
)
#let on-this-page = here-or-before.filter(it => it.location().page() == here().page())
#let current = on-this-page.at(0, default: here-or-before.at(-1, default: none))
#grid(
  columns: (3fr, 2fr),
  align: (left + bottom, right + bottom),
  inset: (x, _) => (left: x * 2em, bottom: 5pt),
  stroke: (bottom: 0.4pt + rule),
  {{ title | truncate(110, end="…") }},
  if current != none { current.body },
)
