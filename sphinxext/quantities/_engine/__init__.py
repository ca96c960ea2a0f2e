"""Parse, check and lay out one text. Every front end goes through here."""
