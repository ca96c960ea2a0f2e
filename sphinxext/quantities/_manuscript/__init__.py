"""A manuscript outside a build: its settings and files, a reader for each format, checking and fixing."""
