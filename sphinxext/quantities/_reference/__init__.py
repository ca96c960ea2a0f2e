"""The standards' tables, as they are printed."""
