"""Checking and typesetting the TeX math that authors already write."""
