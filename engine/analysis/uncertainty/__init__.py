"""95% intervals by error propagation or Monte Carlo, and the inputs that cause them."""
