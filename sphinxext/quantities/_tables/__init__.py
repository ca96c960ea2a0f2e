"""Tables of values: from separated text to columns that are ready to be typeset."""
