"""The parts of the reader of LaTeX."""
