"""Where the page draws each node and link, and what its script is told about them."""
