"""Plain docutils, where a document is its own project."""
