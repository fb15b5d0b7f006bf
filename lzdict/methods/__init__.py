"""One compiled dictionary per method, behind one interface and one registry."""
