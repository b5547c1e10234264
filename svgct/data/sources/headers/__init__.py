"""Finding a table's headings among the first rows of a file or a sheet."""
