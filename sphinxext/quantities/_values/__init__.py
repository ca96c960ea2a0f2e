"""From a tree to the tree that the options ask for: converted, rounded, with another exponent or form of unit."""
