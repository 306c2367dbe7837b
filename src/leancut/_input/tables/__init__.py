"""Edge lists and CSV: the heuristics that tell a table's layout, and refuse its lookalikes."""
