"""From a tree to a layout, where all conventions are decided, and from the layout to each output."""
