"""What a tree comes to: its dimension, and where it is known, its value."""
