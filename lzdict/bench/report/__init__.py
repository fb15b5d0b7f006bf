"""A result as sentences, tables, charts and files. The app, the HTML report and the terminal share them."""
