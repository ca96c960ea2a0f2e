"""Roles, directives and transforms for docutils. Nothing here knows of Sphinx."""
