"""Facts, read from the files in ``data/``."""
