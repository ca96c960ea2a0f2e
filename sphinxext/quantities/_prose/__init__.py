"""Finds quantities in running text, and applies the grammar and the rules of the roles to them."""
