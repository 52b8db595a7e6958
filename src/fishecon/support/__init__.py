"""What belongs to no subject: errors, validation, progress, threads and the compiler."""
