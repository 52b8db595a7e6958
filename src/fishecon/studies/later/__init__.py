"""What happened next: each paper's model and rule, tried on the decades since."""
