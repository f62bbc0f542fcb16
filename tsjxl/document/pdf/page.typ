// How the document looks. Python defines `fonts` before this, and calls these functions after it.

#let navy = rgb("1f3a5f")
#let red = rgb("9c1010") // dark, so that white on it survives a copier
#let grey = luma(85)
#let tint = rgb("edf1f6")
#let hair = 0.3pt + luma(175)
#let mono = ("DejaVu Sans Mono", ..fonts)

#let report(title, language, footer, body) = {
  set document(title: title)
  // Yu Gothic's regular weight is too faint for small print.
  let weight = if fonts.first() == "Yu Gothic" { 500 } else { 400 }
  set text(font: fonts, size: 8.2pt, lang: language, weight: weight, hyphenate: false, ligatures: false)
  set text(top-edge: 0.8em, bottom-edge: -0.12em, cjk-latin-spacing: none, overhang: false)
  set par(leading: 0.45em, spacing: 0.7em, linebreaks: "simple")
  set block(spacing: 5pt)
  set sub(typographic: false, size: 0.75em)
  set super(typographic: false, size: 0.75em)
  set page(
    paper: "a4",
    margin: (left: 54pt, right: 41.28pt, top: 46pt, bottom: 42pt),
    header: context if here().page() > 1 {
      set text(7pt, grey)
      // The chapter, or the type, in which the page begins.
      let begun = query(selector(heading).after(here())).at(0, default: none)
      let at-the-top = begun != none and begun.location().page() == here().page() and begun.location().position().y < 70pt
      let part = if at-the-top { begun } else { query(selector(heading).before(here())).last() }
      let line-of(side, body) = box(width: 100%, height: 1em, clip: true, align(side, body))
      grid(columns: (1fr, 1fr), gutter: 12pt, line-of(left, title), line-of(right, part.body))
      v(-2pt)
      line(length: 100%, stroke: hair)
    },
    footer: context {
      set text(7pt, grey)
      grid(columns: (1fr, auto, 1fr), footer, text(8pt, black, counter(page).display("1 / 1", both: true)))
    },
  )
  show math.equation: set text(font: ("New Computer Modern Math", ..fonts), size: 7.7pt, weight: 450)
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  show heading.where(level: 1): it => block(
    above: 16pt, below: 7pt, width: 100%, sticky: true, inset: (bottom: 4pt), stroke: (bottom: 1.2pt + navy),
    text(12pt, navy, weight: 700, it.body),
  )
  show heading.where(level: 2): it => block(
    above: 13pt, below: 5pt, width: 100%, sticky: true, fill: navy, inset: (x: 5pt, y: 3.5pt),
    text(9.2pt, white, weight: 700, it.body),
  )
  show outline.entry.where(level: 1): set text(weight: 700)
  show outline.entry: set block(above: 4.5pt)
  body
}

#let subheading(body) = block(above: 8pt, below: 4pt, sticky: true, text(navy, weight: 700, body))
#let lead(body) = block(sticky: true, text(7.6pt, body))
#let small(body) = text(5.7pt, grey, body)
#let remark(body) = block(above: 3pt, below: 3pt, par(leading: 2.2pt, text(6.4pt, grey, body)))
#let together(body) = block(breakable: false, body)
#let bold(body) = text(weight: 700, body)
#let pieces(..parts) = parts.pos().join(h(0pt, weak: false) + box())
#let failed(body) = box(fill: red, inset: (x: 2pt), outset: (y: 1.3pt), text(white, weight: 700, body))
#let doubtful(body) = box(stroke: 0.7pt, inset: (x: 2pt), outset: (y: 1.1pt), context box(width: measure(text(weight: 700, body)).width + 0.1pt, text(weight: 700, body)))
#let part(name, title) = [#heading(level: 2, title)#name]
#let contents(title) = {
  heading(outlined: false, bookmarked: true, title)
  outline(title: none)
}

// Text does not crowd the numbers to its left.
#let indent(aligns, x) = if x > 0 and aligns.at(x) == left and aligns.at(x - 1) == right { 9pt } else { 3pt }

#let ruled(widths, aligns, headings, ..cells) = {
  set text(7.2pt)
  set table.cell(breakable: false)
  table(
    columns: widths,
    align: aligns.map(each => each + horizon),
    inset: (x, _) => (left: indent(aligns, x), right: 3pt, y: 2.4pt),
    stroke: (_, y) => (bottom: hair, top: if y == 0 { 0.6pt + navy } else { hair }),
    fill: (x, y) => if (if headings == () { x } else { y }) == 0 { tint },
    ..if headings != () { (table.header(..headings.map(each => text(navy, weight: 700, each))),) },
    ..cells,
  )
}

#let listing(widths, aligns, headings, ..groups) = {
  set text(7.2pt)
  set par(leading: 2.6pt)
  let insets = range(aligns.len()).map(x => (left: indent(aligns, x), right: 3pt))
  let row(cells) = for (cell, wide, side, inset) in cells.zip(widths, aligns, insets) {
    if cell == "" { h(wide - 0.01pt) } else { box(width: wide - 0.01pt, inset: inset, align(side, cell)) }
  }
  grid(
    columns: 100%,
    inset: (y: 2.1pt),
    stroke: (_, y) => (bottom: hair, top: if y == 0 { 0.6pt + navy } else { hair }),
    grid.header(grid.cell(fill: tint, text(navy, weight: 700, row(headings)))),
    ..groups.pos().map(rows => grid.cell(breakable: rows.len() > 30, rows.map(row).join(linebreak()))),
  )
}

// A calculation: name, equation, result and source, under bands that name its sections.
#let band(body, span: 4) = table.header(table.cell(colspan: span, fill: tint, text(navy, weight: 700, body)))
#let across(body) = table.cell(colspan: 4, body)
#let worked(..cells) = {
  set text(7.2pt)
  set par(leading: 2pt)
  set table.cell(breakable: false)
  table(
    columns: (114pt, 271pt, 56pt, 59pt),
    align: (left + horizon, left + horizon, right + horizon, left + horizon),
    inset: (x: 2.5pt, y: 1.7pt),
    stroke: (x: none, y: hair),
    ..cells,
  )
}
#let given(title, ..cells) = {
  set text(7.2pt)
  set par(leading: 2pt)
  table(
    columns: (1fr, auto, auto) * 2,
    align: (left + horizon, left + horizon, right + horizon) * 2,
    inset: (x: 3pt, y: 1.4pt),
    stroke: (x, _) => (y: hair, left: if x == 3 { hair }),
    band(title, span: 6),
    ..cells,
  )
}
#let limits(title, abreast, ..cells) = {
  set text(7.2pt)
  set par(leading: 2pt)
  together(table(
    columns: (4fr, 5.5fr, auto) * abreast,
    align: left + horizon,
    inset: (x: 3pt, y: 1.5pt),
    stroke: (x, _) => (y: hair, left: if x == 3 { hair }),
    band(title, span: 3 * abreast),
    ..cells,
  ))
}
#let plies(columns, ..cells) = table(
  columns: columns,
  column-gutter: if columns < 7 { 24pt } else { 1fr },
  align: right + horizon,
  inset: (x: 2pt, y: 1.2pt),
  stroke: (_, y) => if y == 0 { (bottom: hair) },
  ..cells.pos().map(text.with(6.6pt)),
)
#let reason(body) = text(6.6pt, grey, body)
#let equation(..parts) = par(hanging-indent: 14pt, parts.pos().map(part => if part == linebreak() { part } else { box(part) }).join(" "))
#let beside(widths, ..parts) = grid(columns: widths, column-gutter: 8pt, ..parts)

// Figures. Lengths are in points from the top left corner.
#let canvas(wide, high, ..parts) = box(width: wide * 1pt, height: high * 1pt, align(top + left, parts.pos().join()))
#let strokes(pen, fill: none, ..lines) = place(curve(
  stroke: pen,
  fill: fill,
  ..for points in lines.pos() {
    points.chunks(2).enumerate().map(((n, (x, y))) => (if n == 0 { curve.move } else { curve.line })((x * 1pt, y * 1pt)))
  },
))
#let dot(x, y, radius, fill, pen: none) = place(
  dx: (x - radius) * 1pt, dy: (y - radius) * 1pt, circle(radius: radius * 1pt, fill: fill, stroke: pen),
)
#let words(x, y, side, body, size: 6.2pt, turned: 0deg) = place(
  dx: (x - if side == center { 200 } else if side == right { 400 } else { 0 }) * 1pt,
  dy: (y - 20) * 1pt,
  box(width: 400pt, height: 40pt, align(side + horizon, rotate(turned, reflow: true, text(size, body)))),
)
#let tag(x, y, wide, size, state, body) = place(dx: x * 1pt, dy: y * 1pt, box(
  width: wide * 1pt,
  height: 7.2pt,
  inset: (left: 1.2pt, top: 1pt, right: -20pt),
  fill: if state == "NG" { red } else { white },
  stroke: if state == "?" { 0.6pt },
  text(size * 1pt, if state == "NG" { white } else { black }, font: mono, weight: if state == "OK" { 400 } else { 700 }, body),
))
#let titled(title, body) = box(inset: (bottom: 5pt), stack(spacing: 3pt, text(7.4pt, navy, weight: 700, title), body))
#let sketches(..figures) = block(width: 100%, align(center, figures.pos().join(h(12pt, weak: true))))
#let side-by-side(..figures) = {
  set text(costs: (widow: 0%, orphan: 0%))
  par(leading: 3pt, figures.pos().join(h(7.9pt, weak: true)))
}

// The cover.
#let masthead(title, subtitle) = {
  set align(center)
  show heading: it => text(25pt, navy, weight: 700, tracking: if text.lang == "ja" { 8pt } else { 0pt }, it.body)
  line(length: 100%, stroke: 2pt + navy)
  v(14pt)
  heading(outlined: false, bookmarked: true, title)
  v(4pt)
  text(11pt, grey, subtitle)
  v(10pt)
  line(length: 100%, stroke: 0.6pt + navy)
}
#let particulars(..cells) = table(
  columns: (90pt, 1fr),
  align: horizon,
  inset: 6.5pt,
  stroke: (x: none, y: hair),
  ..cells.pos().enumerate().map(((n, cell)) => if calc.even(n) { text(9pt, grey, cell) } else { text(10.5pt, cell) }),
)
#let conditions(title, ..items) = block(
  width: 100%, inset: 7pt, stroke: 1.2pt, text(9pt)[#bold(title)#list(..items)],
)
#let verdict(state, word, ..figures) = block(above: 12pt, below: 8pt, grid(
  columns: (138pt, ..(1fr,) * figures.pos().len()),
  rows: 52pt,
  align: center + horizon,
  stroke: 0.6pt + navy,
  grid.cell(
    fill: if state == "fail" { red } else if state == "pass" { tint },
    stroke: 2pt + if state == "fail" { red } else { navy },
    context text(if text.lang == "ja" { 19pt } else { 14pt }, if state == "fail" { white } else { navy }, weight: 700, word),
  ),
  ..figures.pos().map(((name, value)) => stack(spacing: 6pt, text(7pt, grey, name), text(13pt, weight: 700, value))),
))
