"""McDonald, Sandal and Steinshamn (2001): southern bluefin tuna."""
