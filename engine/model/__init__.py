"""What a checked factsheet consists of. Every phase makes or reads this."""
