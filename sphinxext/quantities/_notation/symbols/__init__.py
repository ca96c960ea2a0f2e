"""Symbols of quantities, and their indices."""
