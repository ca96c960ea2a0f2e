"""Declared symbols, and the list of them under an equation."""
