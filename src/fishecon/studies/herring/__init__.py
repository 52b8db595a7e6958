"""Conrad, Lopez and Bjørndal (1998): Norwegian spring-spawning herring."""
