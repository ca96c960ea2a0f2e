"""The ``qty`` command."""
