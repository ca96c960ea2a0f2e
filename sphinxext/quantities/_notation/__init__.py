"""From text to an immutable tree with source positions. The parser is tolerant; the rules judge what it read."""
