"""One module a file format, behind the tables in `registry`."""
