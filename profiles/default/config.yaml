# The default scheduler needs a solver binary that does not run everywhere.
scheduler: greedy
