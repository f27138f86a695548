#let body-font = "Libertinus Serif"
#let heading-font = "Libertinus Serif"
#let code-font = "DejaVu Sans Mono"
