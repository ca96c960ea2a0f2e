"""The quick way for the commonest texts: a symbol or none, and a value, a tolerance, a range or a list.

Only the digits of these are new each time. The symbol, the unit and the signs between the numbers each go through the
whole grammar and all rules once. If they are clean, they become frames into which other digits can be put. Nothing here
decides how a text is set, and ``tests/_engine/test_frames.py`` holds each result to that of the whole grammar.
"""
