"""A document that does its own arithmetic: from typed lines to results, and to the trees that print them."""
