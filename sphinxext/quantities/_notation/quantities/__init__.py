"""Values and statements, as the ``qty`` role has them."""
