"""The Sphinx extension. Only this layer imports Sphinx."""
