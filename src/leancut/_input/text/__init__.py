"""From bytes to fields: compression, encodings, line ends, rows and scanning."""
