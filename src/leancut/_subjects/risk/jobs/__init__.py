"""From a graph and the probabilities of its failures to a `Risk`."""
