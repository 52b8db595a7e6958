"""One test for every paper: what an approximate rule loses, against what wrong parameters lose."""
