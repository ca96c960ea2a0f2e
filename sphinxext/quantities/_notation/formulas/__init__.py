"""Formulas and displayed equations."""
