// How text, headings, tables, figures and formulas look.

#let fonts(first) = (first, "Libertinus Serif", "DejaVu Sans", "STIXGeneral")

#set text(font: fonts(body-font), size: 11pt, fill: ink, lang: {{ document.lang }})
#set text(number-type: "lining", costs: (hyphenation: 250%))
#set par(justify: true, leading: 0.68em, spacing: 1.1em)
#set list(indent: 0.4em, body-indent: 0.7em, spacing: 0.8em, marker: text(fill: accent)[•])
#set enum(indent: 0.2em, body-indent: 0.6em, spacing: 0.8em)
#set super(typographic: false, size: 0.68em)
#set sub(typographic: false, size: 0.68em)
#set strong(delta: 200)
#show link: set text(fill: accent)
#show raw: set text(font: fonts(code-font))
#show raw.where(block: true): set par(justify: false)
#show raw.where(block: true): set block(width: 100%, fill: tint, inset: 8pt)

#let lead-in(body) = block(sticky: true, par(body))

#let callout(body) = block(
  width: 100%,
  fill: tint,
  stroke: (left: 2pt + accent),
  inset: (x: 11pt, y: 10pt),
  body,
)

// Headings and contents

#show heading: set text(font: fonts(heading-font), weight: "semibold", fill: accent, hyphenate: false)
#show heading: set par(justify: false)
#show heading.where(level: 1): set text(size: 16pt)
#show heading.where(level: 1): set block(above: 26pt, below: 12pt)
#show heading.where(level: 2): set text(size: 12.5pt)
#show heading.where(level: 2): set block(above: 19pt, below: 10pt)
#show heading.where(level: 3): set text(size: 11pt, style: "italic")
#show heading.where(level: 3): set block(above: 16pt, below: 9pt)
#show heading: it => block(sticky: true, if it.numbering == none { it.body } else {
  grid(columns: 2, column-gutter: 0.75em, (it.numbering)(), it.body)
})

#let section(level, number, anchor, new-page, body) = {
  if new-page { pagebreak(weak: true) }
  [#heading(level: level, numbering: if number != none { (..) => number }, body)#anchor]
}

#set outline(indent: depth => depth * 1.7em)
#set outline.entry(fill: text(fill: muted, repeat(gap: 0.35em)[.]))
#show outline.entry.where(level: 1): set block(above: 0.95em)
#show outline.entry: it => {
  show link: set text(fill: ink)
  link(it.element.location(), it.indented(box(width: 1.2em + 0.5em * (it.level - 1), it.prefix()), it.inner()))
}

// Tables and figures

#show figure: set block(breakable: true, width: 100%)
#show figure.caption: it => block(sticky: it.position == top, width: 100%, align(left, {
  set text(size: 10pt)
  set par(justify: false, leading: 0.55em)
  it.body
}))
#set figure(numbering: none, gap: 0.8em)

#let continued = text(fill: muted, style: "italic", "(" + {{ words.continued }} + ")")

#let caption-of(number, caption, continues: false) = if number != none or caption != none {
  if number != none { text(weight: "semibold", fill: accent, number) + h(0.35em) + " " }
  caption
  if continues [ #continued]
}

#let picture(anchor, path, width, alt, number: none, caption: none) = block(
  breakable: false,
  above: 18pt,
  below: 18pt,
  [#figure(image(path, width: width, alt: alt), caption: caption-of(number, caption))#anchor],
)

#let decimals(width, body) = box(width: width, align(left, box(width: width + 2em, body)))
#let hang(marks) = box(width: 0pt, align(left, box(width: 4em, h(0.06em) + super(marks))))
#let wide(span, body) = table.cell(colspan: span, body)
#let spanner(span, body) = table.cell(colspan: span, align: center + bottom, stroke: (bottom: 0.4pt + accent), body)

// A column is its width, its alignment and the room for marks. A row is its kind and its cells.
#let data-table(
  anchor, columns, header, rows,
  notes: (), number: none, caption: none, scale: 1, short: true, continues: false,
) = context {
  let count = columns.len()
  // The columns were measured for a font as narrow as the built-in one.
  let sample = measure(text(size: 10pt, number-width: "tabular", "Emissie 1234567890")).width
  let size = 9.5pt * scale * calc.min(1, 84pt / sample)
  let kinds = header.map(_ => "head") + rows.map(row => row.first())
  // A table that may break starts with a row that is empty on its first page.
  let reminds = not short and number != none and header != ()
  if reminds { kinds.insert(0, "reminder") }
  let reminder = table.cell(colspan: count, inset: 0pt, align: left, context {
    if here().page() > locate(anchor).page() {
      pdf.artifact(pad(bottom: 8pt, text(size: 10pt, caption-of(number, none) + continued)))
    }
  })
  let group(cells) = table.header(level: 2, repeat: false, table.cell(
    colspan: count,
    align: left,
    inset: (top: 0.75em),
    text(style: "italic", fill: accent, cells.first()),
  ))
  let bold = range(kinds.len()).filter(y => kinds.at(y) in ("head", "total"))
  show selector.or(table.cell.where(y: -1), ..bold.map(y => table.cell.where(y: y))): set text(weight: "semibold")
  show table: set text(size: size, number-width: "tabular", hyphenate: false, overhang: false)
  show table: set par(justify: false, leading: 0.5em)
  let heavy = 0.8pt + accent
  let body = table(
    columns: columns.map(column => column.first()),
    align: (x, y) => columns.at(x).at(1) + if kinds.at(y, default: "") == "head" { bottom } else { top },
    inset: (x, y) => (left: 0.45em, right: 0.45em + columns.at(x).at(2), y: 0.46em),
    fill: (_, y) => if kinds.at(y, default: "") == "head" { tint },
    stroke: (_, y) => {
      let kind = kinds.at(y, default: "notes")
      let before = if y == 0 { "reminder" } else { kinds.at(y - 1) }
      if kind == "reminder" { (:) }
      else if before == "reminder" or kind == "notes" { (top: heavy) }
      else if kind == "head" { (:) }
      else if before == "head" or kind == "total" { (top: 0.5pt + accent) }
      else { (top: 0.25pt + rule) }
    },
    ..if header != () { (table.header(..if reminds { (reminder,) }, ..header.flatten(), table.hline(stroke: 0.5pt + accent)),) },
    ..rows.map(((kind, cells)) => if kind == "group" { group(cells) } else { cells }).flatten(),
    if notes == () { table.hline(stroke: heavy) } else {
      table.footer(repeat: false, table.cell(colspan: count, align: left, inset: (left: 0pt, top: 6pt, bottom: 0pt), {
        text(size: 8.5pt, fill: muted, notes.join(linebreak()))
      }))
    },
  )
  let words = caption-of(number, caption, continues: continues)
  block(breakable: not short, above: 18pt, below: 18pt, [#figure(
    body,
    caption: if words != none { figure.caption(position: top, words) },
  )#anchor])
}

// Formulas

#show math.equation: set text(font: ("New Computer Modern Math", ..fonts(body-font)), weight: 400)
#set math.cases(gap: 0.5em)
#let math-name(name, italic: false) = text(
  font: fonts(body-font),
  style: if italic { "italic" } else { "normal" },
  name,
)

#let formula(anchor, number, alt, body, legend) = {
  let equation = math.equation(block: true, alt: alt, body)
  block(breakable: false, sticky: legend != (), above: 14pt, below: 14pt, [#grid(
    columns: (1fr, 2.6em),
    align: (left + horizon, right + horizon),
    pad(left: 1.5em, layout(room => {
      show math.equation: set align(left)
      // What could not be broken over lines is set smaller.
      let fit = calc.min(1, room.width / calc.max(1pt, measure(equation).width))
      text(size: 1em * fit, equation)
    })),
    if number != none [(#number)],
  )#anchor])
  if legend != () {
    set text(size: 10pt)
    set par(justify: false, leading: 0.5em)
    block(sticky: true, below: 5pt, {{ words.where }})
    block(breakable: legend.len() > 10, below: 14pt, inset: (left: 1.65em), table(
      columns: 3,
      stroke: none,
      inset: (left: 0pt, right: 1.3em, y: 3pt),
      ..legend.map(((name, meaning, unit)) => (name, meaning, text(fill: muted, unit))).flatten(),
    ))
  }
}

#let works(entries) = {
  set par(justify: false)
  set enum(numbering: "[1]", indent: 0pt, body-indent: 0.9em, spacing: 1em)
  enum(..entries.map(((number, anchor, body)) => enum.item(number, [#metadata(none)#anchor#body])))
}
