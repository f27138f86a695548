// Set any of `body-font`, `heading-font` and `code-font` here, with the font files in pdf/assets:
// #let body-font = "Fira Sans"
