"""Units: their words, their grammar and their sizes."""
