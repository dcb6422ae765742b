"""One module for each check. Each takes the members' `State`, and gives a `Check`."""
