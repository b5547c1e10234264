from svgct.cli import console

console()
