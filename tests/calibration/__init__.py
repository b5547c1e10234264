"""The size of every test and the coverage of every interval, by simulation."""
