"""The parts of `run.py`, in the order that data passes through them.

jobs          what is measured, and the call that does it in each program
programs/     one module a library, from an edge array to a result
experiments   which jobs run on which graphs
weighted      the same for graphs with weights
what_if       the same for the failure oracle's queries
bench         starts a `worker` process for each measurement
commands      times the command line from file to file
streams       times the command line on more edges than it holds
agreement     compares the programs' `answers`
tables, plot  what people see; `page` puts the tables into a document
"""
