"""TeX math, as authors write it. What is not known is opaque, and nothing is an error but a limit."""
